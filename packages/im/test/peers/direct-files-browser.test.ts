import { expect, onTestFinished, test } from "vitest";
import {
  keyHashOf,
  LAUNCH_TIMEOUT_MS,
  launchChromium,
  problemsOf,
} from "../../../../examples/test/support/browser.js";
import { bundle } from "../../../../examples/test/support/bundlers.mjs";
import { bytesOf, listen, sha256, withFiles } from "../support/files.js";
import { useServer } from "../support/fixture.js";

const fixture = useServer();

test("a page that does not import directFiles has none of it", async () => {
  const { code } = await bundle("esbuild", "@anyxmpp/im", "ImConnection, uploads");
  expect([code.includes("jabber:iq:roster"), /urn:xmpp:jingle|protocol\/ibb/.test(code)]).toEqual([
    true,
    false,
  ]);
});

test("a page takes a file in-band, and sends it back", { timeout: LAUNCH_TIMEOUT_MS }, async () => {
  const { code, warnings } = await bundle("esbuild", "@anyxmpp/im", "ImConnection, directFiles");
  expect(warnings).toEqual([]);
  const { port } = await listen((socket) =>
    socket.once("data", () => socket.end("HTTP/1.0 200 OK\r\ncontent-type: text/html\r\n\r\n<p>")),
  );
  const browser = await launchChromium({ trustedKeys: [await keyHashOf(fixture.server)] });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const problems = problemsOf(page);
  await page.goto(`http://127.0.0.1:${port}/`);
  await page.addScriptTag({ type: "module", content: code });
  await page.waitForFunction(() => window.anyxmpp);

  const { jid, password, service } = await fixture.account({ transport: "websocket" });
  const address = await page.evaluate(
    async (account) => {
      const im = new anyxmpp.ImConnection(account);
      const files = anyxmpp.directFiles(im);
      files.on("offer", async (offer) => {
        const parts = [];
        await offer.acceptInto(new WritableStream({ write: (bytes) => void parts.push(bytes) }));
        await files.send(offer.from, new File(parts, offer.name));
      });
      await im.connect();
      return String(im.jid);
    },
    { jid, password, service },
  );

  const [user, bytes] = [await withFiles(fixture), bytesOf(100_000)];
  const returned = user.files.waitFor("offer").then((offer) => offer.accept());
  const file = { name: "a.bin", transport: "in-band", hash: { value: sha256(bytes) } };
  expect(await user.files.send(address, bytes, { name: "a.bin" })).toMatchObject(file);
  expect(await returned).toMatchObject({ ...file, verified: true });
  expect(problems).toEqual([]);
});
