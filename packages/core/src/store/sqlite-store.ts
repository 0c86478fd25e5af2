import { messageOf, StoreError, UsageError } from "../errors.js";
import { randomToken } from "../util/bytes.js";
import { AFTER_ALL, checkName, decodeRows, encodeKey, encodeValue } from "./sql-text.js";
import { checkChanges, checkPrefix, type Store, type StoreChange } from "./store.js";
import { Turns } from "./turns.js";
import { checkFormat } from "./version.js";

const VERSION = 1;
const BUSY_MS = 10_000;
const BUSY_POLL_MS = 20;

const SCHEMA = `
  CREATE TABLE IF NOT EXISTS anyxmpp_stores (name TEXT PRIMARY KEY, version INTEGER NOT NULL, revision TEXT NOT NULL);
  CREATE TABLE IF NOT EXISTS anyxmpp_entries (
    store TEXT NOT NULL, key TEXT NOT NULL, value TEXT NOT NULL, PRIMARY KEY (store, key)
  )`;

/** What the store needs of a database from `node:sqlite`, `bun:sqlite` or better-sqlite3. */
export interface SqliteDatabase {
  exec(sql: string): unknown;
  prepare(sql: string): { run(...values: string[]): unknown; all(...values: string[]): unknown[] };
}

/** Options for `new SqliteStore()`. */
export interface SqliteStoreOptions {
  /** Keeps this store apart from others in the database. Give each process its own. Default: `default`. */
  name?: string | undefined;
}

/** The revision of each store that a handle last saw. A write from any other revision rests on stale reads. */
const revisions = new WeakMap<SqliteDatabase, Map<string, string>>();

/** A store in two tables of a SQLite database that you open and close. */
export class SqliteStore implements Store {
  readonly #database: SqliteDatabase;
  readonly #name: string;
  readonly #subject: string;
  readonly #turns: Turns;
  readonly #revisions: Map<string, string>;
  #statements: Statements | undefined;

  constructor(database: SqliteDatabase, { name = "default" }: SqliteStoreOptions = {}) {
    if (typeof database?.exec !== "function" || typeof database.prepare !== "function") {
      throw new UsageError(
        "SqliteStore needs an open database of node:sqlite, bun:sqlite or better-sqlite3.",
      );
    }
    this.#database = database;
    this.#name = encodeKey(checkName("SqliteStore", name));
    this.#subject = `The SQLite store "${name}"`;
    this.#turns = new Turns(this.#subject);
    this.#revisions = revisions.get(database) ?? new Map();
    revisions.set(database, this.#revisions);
  }

  async read(prefix: string): Promise<Map<string, string>> {
    const from = encodeKey(checkPrefix(prefix));
    return this.#use(({ select }) => decodeRows(select.all(this.#name, from, from + AFTER_ALL)));
  }

  async write(changes: readonly StoreChange[]): Promise<void> {
    const latest = new Map(checkChanges(changes));
    return this.#use((statements) => {
      const revision = randomToken(9);
      this.#transaction(() => {
        if (this.#revision(statements) !== this.#revisions.get(this.#name)) {
          const advice = "Run one process for each name, and restart this one.";
          throw new StoreError(
            "locked",
            `${this.#subject} was written by another process meanwhile. ${advice}`,
          );
        }
        statements.revise.run(this.#name, revision);
        for (const [key, value] of latest) {
          if (value === undefined) statements.remove.run(this.#name, encodeKey(key));
          else statements.put.run(this.#name, encodeKey(key), encodeValue(value));
        }
      });
      this.#revisions.set(this.#name, revision);
    });
  }

  /** Waits, without blocking the event loop, while another transaction has the database or this handle. */
  #use<T>(work: (statements: Statements) => T): Promise<T> {
    return this.#turns.take(async () => {
      for (const deadline = performance.now() + BUSY_MS; ; ) {
        try {
          this.#statements ??= this.#open();
          return work(this.#statements);
        } catch (error) {
          const isBusy = /database is locked|within a transaction/.test(messageOf(error));
          if (!isBusy || performance.now() > deadline) throw error;
        }
        await new Promise((resolve) => setTimeout(resolve, BUSY_POLL_MS));
      }
    });
  }

  #open(): Statements {
    // Otherwise used keys and handled messages would stay in the file's free space.
    this.#database.exec("PRAGMA secure_delete = ON");
    this.#transaction(() => this.#database.exec(SCHEMA));
    const statements = prepare(this.#database);
    const revision = this.#revision(statements);
    if (!this.#revisions.has(this.#name)) this.#revisions.set(this.#name, revision);
    return statements;
  }

  #revision({ describe }: Statements): string {
    const [row] = describe.all(this.#name) as { version: number | bigint; revision: string }[];
    checkFormat(this.#subject, Number(row?.version ?? VERSION), VERSION);
    return row?.revision ?? "";
  }

  #transaction(work: () => void): void {
    this.#database.exec("BEGIN IMMEDIATE");
    try {
      work();
      this.#database.exec("COMMIT");
    } catch (error) {
      try {
        this.#database.exec("ROLLBACK");
      } catch {
        // After some failures, such as a full disk, SQLite has rolled back by itself.
      }
      throw error;
    }
  }
}

type Statements = ReturnType<typeof prepare>;

function prepare(database: SqliteDatabase) {
  return {
    describe: database.prepare("SELECT version, revision FROM anyxmpp_stores WHERE name = ?"),
    revise: database.prepare(`INSERT OR REPLACE INTO anyxmpp_stores VALUES (?, ${VERSION}, ?)`),
    select: database.prepare(
      "SELECT key, value FROM anyxmpp_entries WHERE store = ? AND key >= ? AND key < ?",
    ),
    put: database.prepare("INSERT OR REPLACE INTO anyxmpp_entries VALUES (?, ?, ?)"),
    remove: database.prepare("DELETE FROM anyxmpp_entries WHERE store = ? AND key = ?"),
  };
}
