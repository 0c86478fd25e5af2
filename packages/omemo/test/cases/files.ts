import { createDecipheriv, randomBytes } from "node:crypto";
import { Readable } from "node:stream";
import { uploads } from "@anyxmpp/im";
import { expect, test } from "vitest";
import { expectNoSecret, failure, LEGACY, privateRoom } from "../support/users.js";

const content = randomBytes(100_000);
const details = { name: "secret plan.png", contentType: "image/secret", size: content.length };

/** As XEP-0454 has it, but for the test server's plain HTTP. */
async function download(link) {
  const [, path, iv, key] = /^aesgcm:(.*)#([\da-f]{24})([\da-f]{64})$/.exec(link);
  const stored = Buffer.from(await (await fetch(`http:${path}`)).arrayBuffer());
  const cipher = createDecipheriv("aes-256-gcm", Buffer.from(key, "hex"), Buffer.from(iv, "hex")).setAuthTag(
    stored.subarray(-16),
  );
  return Buffer.concat([cipher.update(stored.subarray(0, -16)), cipher.final()]);
}

export function files({ server, device }) {
  test("a file follows the chat or the room, and neither its name nor its key is in clear", async () => {
    const [alice, bob] = await Promise.all([device(), device(LEGACY)]);
    await bob.send(alice, "hello");
    await alice.got("hello");
    const file = await uploads(alice.im).send(bob.jid, Readable.from([content]), details);
    expect(file).toMatchObject({ ...details, url: expect.stringMatching(/^aesgcm:.*\.png#/) });
    const { attachments, encryption } = await bob.got(file.url);
    expect([attachments[0].url, encryption.kind]).toEqual([file.url, "omemo"]);
    expect(content.equals(await download(file.url))).toBe(true);

    const room = await privateRoom(alice, []);
    const shared = await uploads(alice.im).send(room, content, { ...details, encrypt: true });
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
