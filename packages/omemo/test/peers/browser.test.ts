import { once } from "node:events";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import {
  keyHashOf,
  LAUNCH_TIMEOUT_MS,
  launchChromium,
  problemsOf,
} from "../../../../examples/test/support/browser.js";
import { bundle } from "../../../../examples/test/support/bundlers.mjs";
import { LEGACY, startDevice, useServer } from "../support/users.js";

const fixture = useServer();

test("a bundle without OMEMO has none of it", async () => {
  const { modules } = await bundle("esbuild", "@anyxmpp/im");
  expect(modules.filter((path) => /packages\/omemo|@noble\+(curves|ciphers)/.test(path))).toEqual([]);
});

test("a page talks to Node in both versions, and keeps its keys in IndexedDB", {
  timeout: LAUNCH_TIMEOUT_MS,
}, async () => {
  const { code, warnings } = await bundle(
    "esbuild",
    fileURLToPath(new URL("support/page.mjs", import.meta.url)),
  );
  expect(warnings).toEqual([]);
  const site = createServer((request, response) => {
    const isScript = request.url === "/main.js";
    response.setHeader("content-type", `text/${isScript ? "javascript" : "html"}; charset=utf-8`);
    response.end(isScript ? code : '<script type="module" src="/main.js"></script>');
  }).listen(0, "127.0.0.1");
  await once(site, "listening");
  onTestFinished(() => site.close().closeAllConnections());
  const browser = await launchChromium({ trustedKeys: [await keyHashOf(fixture.server)] });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const problems = problemsOf(page);

  const { jid, password, service } = await fixture.account({ transport: "websocket" });
  async function load() {
    await page.goto(`http://127.0.0.1:${site.address().port}/`);
    return page.evaluate(
      async (account) => {
        const { ImConnection, IndexedDbStore, omemo } = window.anyxmpp;
        window.im = new ImConnection({ ...account, store: new IndexedDbStore("chat") });
        window.e2e = omemo(im, { sealingKey: new Uint8Array(32).fill(7) });
        im.on("message", (message) => message.reply(`${message.text} in a page`));
        await im.connect();
        await e2e.ready();
        return (await e2e.ownDevice()).fingerprint;
      },
      { jid, password, service },
    );
  }

  const fingerprint = await load();
  const [starter, answerer] = [
    await startDevice(await fixture.account()),
    await startDevice(await fixture.account(), LEGACY),
  ];
  await starter.send(jid, "secret 1");
  await page.evaluate((to) => im.sendMessage({ to, body: "secret 2", encrypt: true }), answerer.jid);
  await Promise.all([starter.got("secret 1 in a page"), answerer.got("secret 2")]);

  await page.evaluate(() => im.disconnect());
  expect(await load()).toBe(fingerprint);
  for (const device of [starter, answerer]) {
    await device.send(jid, "secret 3");
    expect((await device.got("secret 3 in a page")).encryption.fingerprint).toBe(fingerprint);
  }
  expect(problems).toEqual([]);
});
