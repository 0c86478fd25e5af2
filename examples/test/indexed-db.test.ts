import { once } from "node:events";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { storeChecks } from "@anyxmpp/testing";
import * as esbuild from "esbuild";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { LAUNCH_TIMEOUT_MS, launchChromium, problemsOf } from "./support/browser.js";
import { BUNDLER_NAMES, bundle } from "./support/bundlers.mjs";

const PROGRAM = `
  import { IndexedDbStore } from "@anyxmpp/core";
  import { storeChecks } from "../../packages/testing/src/stores/suite.ts";
  const outcome = (promise) => promise.then(() => "done", (error) => error.condition);
  Object.assign(window, { IndexedDbStore, storeChecks, outcome, store: new IndexedDbStore() });`;

let browser;
let server;

beforeAll(async () => {
  const stdin = { contents: PROGRAM, resolveDir: fileURLToPath(new URL(".", import.meta.url)) };
  const { outputFiles } = await esbuild.build({ stdin, bundle: true, write: false });
  server = createServer((_, response) =>
    response.end(`<!doctype html><script>${outputFiles[0].text}</script>`),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  browser = await launchChromium();
}, LAUNCH_TIMEOUT_MS);

afterAll(async () => {
  await browser?.close();
  server?.close();
});

/** Tabs of one new profile. */
async function tabs(count) {
  const context = await browser.newContext();
  onTestFinished(() => context.close());
  const open = async () => {
    const page = await context.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    return page;
  };
  return Promise.all(Array.from({ length: count }, open));
}

const contents = (page) => page.evaluate(async () => Object.fromEntries(await store.read("")));

test("IndexedDbStore passes the conformance suite", async () => {
  const [page] = await tabs(1);
  const problems = problemsOf(page);
  const passed = await page.evaluate(async () => {
    const named = (name) => Object.assign(new IndexedDbStore(name), { name });
    const checks = window.storeChecks({
      create: () => named(crypto.randomUUID()),
      reopen: ({ name }) => named(name),
      close: (each) => each.close(),
    });
    for (const { run } of checks) await run();
    return checks.map(({ name }) => name);
  });
  expect(passed).toEqual(storeChecks({ create() {}, reopen() {} }).map(({ name }) => name));
  expect(problems).toEqual([]);
}, 90_000);

test("a second tab is locked out, and takes over when the first closes", async () => {
  const [first, second] = await tabs(2);
  await first.evaluate(() => store.write([["a", "1"]]));
  expect(await second.evaluate(() => outcome(store.write([["a", "2"]])))).toBe("locked");
  const waits = await second.evaluate(async () => [
    await outcome(store.acquire({ signal: AbortSignal.timeout(10) })),
    (await Promise.all([outcome(store.acquire()), store.close()]))[0],
  ]);
  expect(waits).toEqual(["aborted", "aborted"]);
  const acquired = second.evaluate(() => store.acquire());
  await first.evaluate(() => store.write([["b", "3"]]));
  await first.close();
  await acquired;
  expect(await contents(second)).toEqual({ a: "1", b: "3" });
});

test("a reload keeps the entries, and gets the lock", async () => {
  const [page] = await tabs(1);
  await page.evaluate(() => store.write([["a", "1"]]));
  await page.reload();
  expect(await contents(page)).toEqual({ a: "1" });
});

test("a database of format 1 opens, and a newer one is refused", async () => {
  const [page] = await tabs(1);
  const upgrade = (version) =>
    new Promise((resolve) => {
      const request = indexedDB.open("anyxmpp", version);
      request.onupgradeneeded = () =>
        version === 1 && request.result.createObjectStore("entries").put("1", "a");
      request.onsuccess = () => resolve(request.result.close());
    });
  await page.evaluate(upgrade, 1);
  expect(await contents(page)).toEqual({ a: "1" });
  await page.evaluate(upgrade, 2);
  expect(await page.evaluate(() => outcome(store.read("")))).toBe("newer-version");
});

test.each(BUNDLER_NAMES)(
  "%s leaves the store and idb out of a program that does not use them",
  async (bundler) => {
    const { code, imports } = await bundle(bundler, "@anyxmpp/core", ["Connection", "MemoryStore"]);
    expect([code.match(/indexedDB|IDB[A-Z]\w+|anyxmpp_entries/g), imports]).toEqual([null, []]);
  },
);
