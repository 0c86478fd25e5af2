import { createDecipheriv, randomBytes } from "node:crypto";
import { once } from "node:events";
import { request } from "node:https";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { uploads } from "@anyxmpp/im";
import { expect, test } from "vitest";
import { expectNoSecret, failure, LEGACY, privateRoom } from "../support/users.js";

const content = randomBytes(100_000);
const details = { name: "secret plan.png", contentType: "image/secret", size: content.length };

/** As much of `fetch` as these tests need, trusting a test server's authority. */
const fetchWith =
  (ca) =>
  async (url, { method = "GET", headers = [], body = undefined } = {}) => {
    const sent = request(url, { ca, method, headers: Object.fromEntries(headers), family: 4 });
    const [response] = await once(sent.end(body && (await buffer(body))), "response");
    return new Response(await buffer(response), { status: response.statusCode });
  };

/** As XEP-0454 has it, with none of our code. */
async function download(link, fetch) {
  const [, path, iv, key] = /^aesgcm:(.*)#([\da-f]{24})([\da-f]{64})$/.exec(link);
  const stored = Buffer.from(await (await fetch(`https:${path}`)).arrayBuffer());
  const cipher = createDecipheriv("aes-256-gcm", Buffer.from(key, "hex"), Buffer.from(iv, "hex"));
  cipher.setAuthTag(stored.subarray(-16));
  return Buffer.concat([cipher.update(stored.subarray(0, -16)), cipher.final()]);
}

export function files({ server, device }) {
  test("a file follows the chat or the room, and neither its name nor its key is in clear", async () => {
    const [alice, bob] = await Promise.all([device(), device(LEGACY)]);
    const { ca } = server.server;
    const fetch = fetchWith(ca);
    await bob.send(alice, "hello");
    await alice.got("hello");
    const file = await uploads(alice.im).send(bob.jid, Readable.from([content]), { ...details, fetch });
    expect(file).toMatchObject({ ...details, url: expect.stringMatching(/^aesgcm:.*\.png#/) });
    const { attachments, encryption } = await bob.got(file.url);
    expect([attachments[0].url, encryption.kind]).toEqual([file.url, "omemo"]);
    for (const got of [
      await download(file.url, fetch),
      await attachments[0].download({ allowPrivate: true, ca }),
    ])
      expect(content.equals(got)).toBe(true);

    const room = await privateRoom(alice, []);
    const shared = await uploads(alice.im).send(room, content, { ...details, fetch, encrypt: true });
    await expect.poll(() => alice.own.at(-1).attachments[0].url).toBe(shared.url);
    expect(alice.wire.join("")).not.toMatch(new RegExp(`aesgcm|${file.url.slice(-64)}`));
    expectNoSecret(alice, bob);
  });

  test("a file that cannot be encrypted is not uploaded", async () => {
    const [alice, plain] = await Promise.all([device({ policy: "require" }), server.online()]);
    expect(await failure(uploads(alice.im).send(plain.jid, content, details))).toMatchObject({
      condition: "no-devices",
    });
    expect(alice.sent.join("")).not.toContain("<request");
    expect(
      (await failure(uploads(plain).send(alice.jid, content, { ...details, encrypt: true }))).message,
    ).toContain("omemo(im)");
  });

  test("a stream that stalls before it is encrypted can be aborted", async () => {
    const alice = await device();
    const abort = new AbortController();
    const stalled = new Readable({ read: () => abort.abort() });
    const sent = uploads(alice.im).send(alice.jid, stalled, {
      ...details,
      encrypt: true,
      signal: abort.signal,
    });
    expect([(await failure(sent)).name, stalled.destroyed]).toEqual(["AbortError", true]);
  });
}
