import { readFile, stat, writeFile } from "node:fs/promises";
import { FileStore, MemoryStore } from "@anyxmpp/core";
import { expect, test } from "vitest";
import { failure } from "./support/fixture.js";
import { runProgram, temporaryFile } from "./support/process.js";

async function contents(path) {
  const store = new FileStore(path);
  return Object.fromEntries(await store.read("").finally(() => store.close()));
}

async function filled(...batches) {
  const path = await temporaryFile();
  const store = new FileStore(path);
  for (const batch of batches) await store.write(batch);
  await store.close();
  return path;
}

test.each(["memory", "file"])("the %s store applies writes in order and reads by prefix", async (kind) => {
  const store = kind === "file" ? new FileStore(await temporaryFile()) : new MemoryStore();
  store.write([
    ["a/1", "x"],
    ["a/2", "y"],
    ["b/1", "z"],
  ]);
  await store.write([
    ["a/1", undefined],
    ["a/2", "é\n\ud83d"],
  ]);
  expect([...(await store.read("a/"))]).toEqual([["a/2", "é\n\ud83d"]]);
});

test("the file is private", async () => {
  expect((await stat(await filled([["a", "1"]]))).mode & 0o777).toBe(0o600);
});

test("a file of format 1 opens", async () => {
  const path = await temporaryFile();
  await writeFile(
    path,
    'anyxmpp-store 1\n5f13efef7cdd95e7 [["a","1"],["b","2"]]\n2332e5ca7b5c5f37 [["a",null]]\n',
  );
  expect(await contents(path)).toEqual({ b: "2" });
});

test("a write that was cut short at any byte is dropped whole", async () => {
  const path = await filled(
    [["a", "1"]],
    [
      ["a", "é"],
      ["b", "3"],
    ],
  );
  const data = await readFile(path);
  for (let end = data.lastIndexOf("\n", -2) + 1; end < data.length; end += 3) {
    await writeFile(path, data.subarray(0, end));
    const store = new FileStore(path);
    await store.write([["c", "4"]]);
    await store.close();
    expect(await contents(path)).toEqual({ a: "1", c: "4" });
  }
});

test.each([
  ["changed in the middle", (text) => text.replace('"1"', '"7"'), "damaged"],
  ["changed in its last write", (text) => text.replace('"2"', '"7"'), "damaged"],
  ["followed by something else", (text) => `${text}notes`, "damaged"],
  ["of another kind", () => '{"some":"json"}', "damaged"],
  ["from a newer release", (text) => text.replace("store 1", "store 2"), "newer-version"],
])("a file %s is refused and left as it is", async (_, change, condition) => {
  const path = await filled([["a", "1"]], [["b", "2"]]);
  const text = change(await readFile(path, "utf8"));
  await writeFile(path, text);
  const error = await failure(new FileStore(path).write([["c", "3"]]));
  expect(error).toMatchObject({ name: "StoreError", condition, message: expect.stringContaining(path) });
  expect(await readFile(path, "utf8")).toBe(text);
});

test("a write appends only its own changes, and garbage is collected", async () => {
  const path = await filled(Array.from({ length: 5000 }, (_, i) => [`kept${i}`, "x"]));
  const store = new FileStore(path);
  const before = await stat(path);
  await store.write([["a", "1"]]);
  expect((await stat(path)).size - before.size).toBeLessThan(40);
  for (let i = 0; i < 40; i++) await store.write([["a", "x".repeat(100_000)]]);
  await store.close();
  expect((await stat(path)).size).toBeLessThan(1_500_000);
  expect(Object.keys(await contents(path))).toHaveLength(5001);
});

test("another process is locked out until the owner dies, and then only one takes over", async () => {
  const path = await temporaryFile();
  const owner = runProgram(
    `await new core.FileStore(input).write([["a", "1"]]); console.log("open"); process.stdin.resume();`,
    path,
  );
  await owner.line();
  expect(await failure(contents(path))).toMatchObject({ condition: "locked" });
  await owner.kill();
  const results = await Promise.allSettled([1, 2, 3, 4].map(() => new FileStore(path).read("")));
  expect(results.map(({ value, reason }) => value?.get("a") ?? reason.condition).sort()).toEqual([
    "1",
    "locked",
    "locked",
    "locked",
  ]);
});
