import { mkdir, readdir, readFile, rm, rmdir, stat, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { FileStore } from "@anyxmpp/core";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { runContained } from "./support/container.js";
import { runProgram, temporaryFile } from "./support/process.js";

async function opened(options, path) {
  path ??= await temporaryFile();
  const store = new FileStore(path, options);
  onTestFinished(() => store.close());
  await store.write(Object.entries({ key: "a used secret", kept: "1" }));
  return { path, store, text: () => readFile(path, "utf8") };
}

const contents = async (store) => Object.fromEntries(await store.read(""));

describe("a deleted or replaced value leaves the file", () => {
  test("after 60 s, however many writes follow", async () => {
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    onTestFinished(() => vi.useRealTimers());
    const { store, text } = await opened();
    await store.write([["key", "new"]]);
    vi.advanceTimersByTime(59_000);
    await store.write([["key", "newer"]]);
    expect(await text()).toContain("secret");
    vi.advanceTimersByTime(1000);
    expect(await contents(store)).toEqual({ key: "newer", kept: "1" });
    expect(await text()).not.toContain("secret");
  });

  test("after eraseAfterMs", async () => {
    const { store, text } = await opened({ eraseAfterMs: 1 });
    await store.write([["key", undefined]]);
    await expect.poll(text).not.toContain("secret");
  });

  test("on closing, which leaves nothing but the file", async () => {
    const { path, store, text } = await opened();
    await store.write([["key", undefined]]);
    await store.close();
    expect(await text()).not.toContain("secret");
    expect(await readdir(dirname(path))).toEqual(["state"]);
  });

  test("on opening after a crash, with the rewrite that the crash cut short", async () => {
    const { path, store, text } = await opened();
    await store.write([["key", undefined]]);
    const crashed = await text();
    await store.close();
    await Promise.all([writeFile(path, crashed), writeFile(`${path}.new`, crashed)]);
    expect(await contents(store)).toEqual({ kept: "1" });
    expect(await text()).not.toContain("secret");
    expect(await readdir(dirname(path))).not.toContain("state.new");
  });

  test("once a rewrite that failed can succeed, with one warning", async () => {
    const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    const { path, store, text } = await opened({ eraseAfterMs: 0 });
    await mkdir(`${path}.new`);
    await store.write([["key", undefined]]);
    await vi.waitUntil(() => warn.mock.calls.length, { timeout: 20_000 });
    await rmdir(`${path}.new`);
    await expect.poll(text).not.toContain("secret");
    expect(warn.mock.calls).toEqual([[expect.stringContaining("cannot be rewritten"), "StoreWarning"]]);
  });
});

describe("on a full disk", () => {
  async function onSmallDisk(code) {
    const path = await temporaryFile();
    const prelude = `
      import { readdirSync } from "node:fs";
      process.removeAllListeners("warning");
      const store = new core.FileStore(input);
      const outcome = (promise) => promise.then(() => "done", (error) => error.condition);
      const report = async (...outcomes) => {
        const files = readdirSync(${JSON.stringify(dirname(path))}).filter((name) => name.startsWith("state"));
        await store.close();
        const sizes = [...(await store.read(""))].map(([key, value]) => [key, value.length]);
        console.log(JSON.stringify({ outcomes, files, sizes: Object.fromEntries(sizes) }));
      };`;
    const setUp = `mount -t tmpfs -o size=7m tmpfs '${dirname(path)}'`;
    return JSON.parse(await runContained(prelude + code, path, setUp).line());
  }

  test("a write that fits succeeds although its compaction does not, and no draft stays", async () => {
    const result = await onSmallDisk(`
      await store.write([["old", "x".repeat(4_500_000)], ["kept", "x".repeat(2_000_000)]]);
      await report(await outcome(store.write([["old", undefined], ["sent", "x"]])), await outcome(store.write([["next", "x"]])));`);
    expect(result).toEqual({
      outcomes: ["done", "done"],
      files: ["state", "state.lock"],
      sizes: { kept: 2_000_000, sent: 1, next: 1 },
    });
  });

  test("a write that does not fit leaves no trace, and costs neither the lock nor later writes", async () => {
    const result = await onSmallDisk(`
      await report(
        await outcome(store.write([["small", "x"], ["large", "x".repeat(8_000_000)]])),
        await outcome(new core.FileStore(input).read("")),
        await outcome(store.write([["next", "x"]])),
      );`);
    expect(result).toMatchObject({ outcomes: ["io", "locked", "done"] });
    expect(result.sizes).toEqual({ next: 1 });
  });
});

test.each([
  ["deleted", (path) => rm(path)],
  ["emptied", (path) => writeFile(path, "")],
])("a file that is %s while open refuses writes instead of losing them", async (_, change) => {
  const { path, store } = await opened();
  await change(path);
  await expect(store.write([["a", "1"]])).rejects.toThrow(/changed or removed while it was open/);
});

test.each([
  ["a byte order mark and CRLF", (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`],
  ["an empty last line", (text) => `${text}\n`],
  ["no line end after a rewrite", (text) => text.trimEnd()],
])("a copy with %s opens whole", async (_, change) => {
  const { path, store, text } = await opened();
  await store.write([["key", "é"]]);
  await store.close();
  await writeFile(path, change(await text()));
  await store.write([["more", "2"]]);
  await store.close();
  expect(await contents(store)).toEqual({ key: "é", kept: "1", more: "2" });
});

test("the file stays small under changes, and every value is found after each rewrite", async () => {
  const { path, store } = await opened();
  const expected = await contents(store);
  for (let round = 0; round < 40; round++) {
    const changes = Array.from({ length: 60 }, (_, i) => [
      `k${(round * 31 + i * (round % 3 || 7)) % 400}`,
      `é"]${round}`.repeat(i * 20),
    ]);
    await store.write(changes);
    Object.assign(expected, Object.fromEntries(changes));
  }
  expect((await stat(path)).size).toBeLessThan(6_500_000);
  expect(await contents(store)).toEqual(expected);
  await store.close();
  expect(await contents(store)).toEqual(expected);
});

test("a read does not see the writes that were called after it", async () => {
  const { store } = await opened();
  const [, found] = await Promise.all([
    store.write([["a", "1"]]),
    store.read("a"),
    store.write([["a", "2"]]),
  ]);
  expect(found.get("a")).toBe("1");
});

test("values stay on the disk, not in memory", async () => {
  const path = await temporaryFile();
  const program = runProgram(
    `const store = new core.FileStore(input);
    for (let i = 0; i < 30; i++) await store.write([["k" + i, "x".repeat(1e6) + i]]);
    await store.close();
    await store.read("k7");
    gc();
    console.log(process.memoryUsage().heapUsed);`,
    path,
    ["--expose-gc"],
  );
  expect(Number(await program.line())).toBeLessThan((await stat(path)).size);
});
