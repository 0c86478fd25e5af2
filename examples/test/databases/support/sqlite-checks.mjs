// Runs the checks of SqliteStore on the driver that the arguments name, and prints each outcome.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { SqliteStore } from "@anyxmpp/core";
import { storeChecks } from "../../../../packages/testing/dist/stores/suite.js";

const [driver, packageFolder, nativeBinding] = process.argv.slice(2);
const require = createRequire(import.meta.url);
const open = {
  "node:sqlite": (path) => new (require(driver).DatabaseSync)(path),
  "bun:sqlite": (path) => new (require(driver).Database)(path),
  "better-sqlite3": (path) => new (require(packageFolder))(path, { nativeBinding, timeout: 0 }),
}[driver];

const folder = mkdtempSync(join(tmpdir(), "anyxmpp-sqlite-"));
let files = 0;

function storeAt(path = join(folder, `${files++}.db`), options = {}) {
  const database = open(path);
  return Object.assign(new SqliteStore(database, options), { database, path });
}

const contents = async (store) => Object.fromEntries(await store.read(""));

const own = {
  async "refuses a write that rests on reads from before another handle's write"() {
    const first = storeAt();
    await first.write([["a", "1"]]);
    const second = storeAt(first.path);
    await second.read("");
    await first.write([["a", "2"]]);
    await assert.rejects(second.write([["a", "3"]]), { name: "StoreError", condition: "locked" });
    await new SqliteStore(first.database).write([["b", "4"]]);
    await first.write([["c", "5"]]);
    assert.deepEqual(await contents(first), { a: "2", b: "4", c: "5" });
  },

  async "keeps names apart"() {
    const first = storeAt();
    const second = storeAt(first.path, { name: "other" });
    for (const value of ["1", "2"])
      await Promise.all([first.write([["a", value]]), second.write([["b", value]])]);
    assert.deepEqual([await contents(first), await contents(second)], [{ a: "2" }, { b: "2" }]);
  },

  async "waits for a transaction, on its own handle or another, and takes no part in it"() {
    const store = storeAt();
    await store.read("");
    for (const [key, database] of Object.entries({ own: store.database, other: open(store.path) })) {
      database.exec("BEGIN IMMEDIATE");
      const written = store.write([[key, "1"]]);
      await delay(50);
      database.exec("ROLLBACK");
      await written;
    }
    assert.deepEqual(await contents(store), { own: "1", other: "1" });
  },

  async "applies nothing of a write that does not fit, and goes on"() {
    const store = storeAt();
    await store.read("");
    store.database.exec("PRAGMA max_page_count = 20");
    const tooLarge = Object.entries({ small: "1", large: "x".repeat(1e6) });
    await assert.rejects(store.write(tooLarge), { condition: "io", message: /full/ });
    await store.write([["a", "1"]]);
    assert.deepEqual(await contents(store), { a: "1" });
  },

  async "erases deleted values from the file"() {
    const store = storeAt();
    await store.write(Object.entries({ key: "a used secret".repeat(1000), kept: "1" }));
    await store.write([["key", undefined]]);
    assert.equal(readFileSync(store.path).includes("secret"), false);
  },

  async "opens format 1, and refuses a newer one"() {
    const { database, path } = storeAt();
    database.exec(`
      CREATE TABLE anyxmpp_stores (name TEXT PRIMARY KEY, version INTEGER NOT NULL, revision TEXT NOT NULL);
      CREATE TABLE anyxmpp_entries (store TEXT NOT NULL, key TEXT NOT NULL, value TEXT NOT NULL, PRIMARY KEY (store, key));
      INSERT INTO anyxmpp_stores VALUES ('default', 1, 'r'), ('later', 2, 'r');
      INSERT INTO anyxmpp_entries VALUES ('default', 'a' || char(1) || '0000', 'é')`);
    assert.deepEqual(await contents(storeAt(path)), { "a\0": "é" });
    await assert.rejects(storeAt(path, { name: "later" }).read(""), { condition: "newer-version" });
  },

  async "types the error of a closed database"() {
    const store = storeAt();
    store.database.close();
    await assert.rejects(store.write([["a", "1"]]), { name: "StoreError", condition: "io" });
  },
};

const shared = storeChecks({
  create: () => storeAt(),
  reopen: ({ path }) => storeAt(path),
  close: ({ database }) => database.close(),
});

const outcomes = {};
for (const [name, run] of [...shared.map(({ name, run }) => [name, run]), ...Object.entries(own)]) {
  outcomes[name] = await run().then(() => "passed", String);
}
rmSync(folder, { recursive: true });
console.log(JSON.stringify(outcomes));
