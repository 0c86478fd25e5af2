import { FileStore, IndexedDbStore, MemoryStore } from "@anyxmpp/core";
import { storeChecks } from "@anyxmpp/testing";
import { describe, expect, test, vi } from "vitest";
import { SortedMap } from "../src/store/sorted-map.js";
import { temporaryFile } from "./support/process.js";

const fileAt = (path) => Object.assign(new FileStore(path), { path });

describe.each(
  Object.entries({
    MemoryStore: { create: () => new MemoryStore() },
    FileStore: {
      create: async () => fileAt(await temporaryFile()),
      reopen: ({ path }) => fileAt(path),
      close: (store) => store.close(),
    },
  }),
)("%s", (_, subject) => {
  for (const { name, run } of storeChecks(subject)) test(name, run);

  test("names a mistaken argument", async () => {
    const store = await subject.create();
    for (const changes of [undefined, { a: "1" }, ["a", "1"], [["a", 1]], [[1, "a"]]]) {
      await expect(store.write(changes)).rejects.toMatchObject({ name: "UsageError" });
    }
    await expect(store.read()).rejects.toMatchObject({ name: "UsageError" });
  });

  test("looks at no keys but those it returns, and the next", async () => {
    const store = await subject.create();
    await store.write(Array.from({ length: 10_000 }, (_, i) => [`chat/${i % 1000}/${i}`, "x"]));
    const startsWith = vi.spyOn(String.prototype, "startsWith");
    const found = await store.read("chat/500/");
    const looks = startsWith.mock.calls.filter(([prefix]) => prefix === "chat/500/").length;
    startsWith.mockRestore();
    await subject.close?.(store);
    expect([found.size, looks]).toEqual([10, 11]);
  });
});

const mapValues = (changes, change) => changes.map(([key, value]) => [key, value && change(value)]);

test.each([
  ["folds case", /literally/, (inner) => ({ read: (prefix) => inner.read(prefix.toLowerCase()) })],
  [
    "stores UTF-8",
    /exactly/,
    (inner) => ({ write: (c) => inner.write(mapValues(c, (v) => v.toWellFormed())) }),
  ],
  [
    "pages",
    /thousands/,
    (inner) => ({ read: async (p) => new Map([...(await inner.read(p))].slice(0, 1000)) }),
  ],
  [
    "writes side by side",
    /order/,
    (inner) => ({
      async write(changes) {
        for (const _ of changes) await undefined;
        await inner.write(changes);
      },
    }),
  ],
  [
    "has no transactions",
    /half|refuses/,
    (inner) => ({
      async write(changes) {
        for (const change of changes) await inner.write([change]);
      },
    }),
  ],
  ["forgets", /opened again/, () => ({})],
])("the suite fails a store that %s", async (_, failing, fault) => {
  const create = () => {
    const inner = new MemoryStore();
    return {
      read: (prefix) => inner.read(prefix),
      write: (changes) => inner.write(changes),
      ...fault(inner),
    };
  };
  const checks = storeChecks({ create, reopen: create }).filter(({ name }) => failing.test(name));
  expect(checks).not.toEqual([]);
  for (const { run } of checks) await expect(run()).rejects.toThrow(/read/);
});

test("the sorted map agrees with a plain one under random changes", () => {
  let seed = 1;
  const random = (below) => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed % below;
  };
  const [sorted, plain] = [new SortedMap(), new Map()];
  for (let step = 0; step < 60_000; step++) {
    const key = random(3000).toString(7);
    const isGrowing = Math.floor(step / 15_000) % 2 === 0;
    for (const map of [sorted, plain]) {
      if (isGrowing && step % 4 > 0) map.set(key, step);
      else map.delete(key);
    }
    if (step % 500 > 0) continue;
    const prefix = key.slice(0, random(4));
    const keys = [...plain.keys()].filter((each) => each.startsWith(prefix)).sort();
    expect([...sorted.withPrefix(prefix)].join()).toBe(keys.map((each) => [each, plain.get(each)]).join());
  }
});

test("IndexedDbStore says what it needs outside a browser", async () => {
  await expect(new IndexedDbStore().read("")).rejects.toThrow(/needs IndexedDB and Web Locks/);
});
