import { type CheckedStore, expectEntries } from "./expect.js";

type Change = [string, string | undefined];
type Check = (store: CheckedStore) => Promise<void>;

/** Text that a query language, a collation or an encoding may take for something else. */
export const AWKWARD = [
  ...["", " ", "a", "A", "a ", "a/", "a0", "a%", "a_", "a*", "a?", "a.", "a\\", "a[", "a'", 'a"', "a\n"],
  ...["a\0", "a\0b", "a\u00010000", "a\u00e9", "ae\u0301", "a\u{1f600}", "a\ud83d", "a\uffff", "a\uffffz"],
  ...["\ufeffa", "1", "01", "1.0", "null", "NULL", "__proto__", "constructor", '{"v": 1.0, "a": "\\u0000"}'],
];

const numbered = (count: number, value: string | undefined): Change[] =>
  Array.from({ length: count }, (_, i) => [`n/${i}`, value]);

/** What every store must do. Each check gets an empty one. */
export const CHECKS: Record<string, Check> = {
  async "sets, replaces and deletes values"(store) {
    await expectEntries(store, "", []);
    await store.write(Object.entries({ a: "1", b: "2", c: "3" }));
    await store.write(Object.entries({ a: "4", b: undefined, absent: undefined }));
    await store.write([]);
    await expectEntries(store, "", Object.entries({ a: "4", c: "3" }));
  },

  async "lets the last change of a key in one write win"(store) {
    await store.write([
      ...["1", "2"].map((value): Change => ["a", value]),
      ...["1", undefined].map((value): Change => ["b", value]),
      ...[undefined, "3"].map((value): Change => ["c", value]),
    ]);
    await expectEntries(store, "", Object.entries({ a: "2", c: "3" }));
  },

  async "keeps any text exactly, and matches a prefix literally"(store) {
    const entries = AWKWARD.map((text): Change => [text, text]);
    await store.write(entries);
    for (const prefix of AWKWARD) await expectEntries(store, prefix, entries);
  },

  async "holds long keys and large values"(store) {
    // Varied, so that compression cannot make it short.
    const long = Array.from({ length: 3000 }, (_, i) =>
      String.fromCharCode(0x4e00 + ((i * i) % 20_011)),
    ).join("");
    const entries = Object.entries({ [`${long}a`]: "1", [`${long}b`]: "2", large: long.repeat(400) });
    await store.write(entries);
    for (const prefix of ["", long, `${long}a`]) await expectEntries(store, prefix, entries);
  },

  async "takes thousands of changes in one write, and returns them all"(store) {
    await store.write(numbered(3000, "x"));
    await expectEntries(store, "n/", numbered(3000, "x"));
    await store.write(numbered(2000, undefined));
    await expectEntries(store, "n/2", numbered(3000, "x").slice(2000));
  },

  async "applies writes in the order of their calls, awaited or not"(store) {
    // The larger ones come first, so that they would finish last if writes ran side by side.
    const counts = [1000, 300, 100, 30, 10, 3, 1];
    await Promise.all(counts.map((count) => store.write([...numbered(count, "x"), ["last", `${count}`]])));
    await expectEntries(store, "last", [["last", "1"]]);
  },

  async "shows a read the writes that were called before it"(store) {
    const entries = numbered(200, "x");
    await Promise.all([store.write(entries), expectEntries(store, "", entries)]);
  },

  async "never shows half of a write"(store) {
    await store.write(numbered(50, "0"));
    const writing = Promise.all(["1", "2", "3"].map((value) => store.write(numbered(50, value))));
    const reading = (async () => {
      for (let i = 0; i < 10; i++) {
        const found = await store.read("");
        if (found.size !== 50 || new Set(found.values()).size !== 1)
          throw new Error("A read saw part of a write.");
      }
    })();
    await Promise.all([writing, reading]);
  },

  async "applies nothing of a write that it refuses, and goes on working"(store) {
    const changes = [...numbered(3, "x"), ["bad", Symbol("not text")]] as Change[];
    try {
      await store.write(changes);
    } catch {
      await expectEntries(store, "", []);
    }
    await store.write([["a", "1"]]);
    await expectEntries(store, "a", [["a", "1"]]);
  },

  async "returns a copy from each read"(store) {
    await store.write([["a", "1"]]);
    (await store.read("")).clear();
    const earlier = await expectEntries(store, "", [["a", "1"]]);
    await store.write([["a", "2"]]);
    if (earlier.get("a") !== "1") throw new Error("A write changed the result of an earlier read.");
  },
};
