/// <reference lib="esnext.disposable" preserve="true" />
import { AbortError, StoreError, UsageError } from "../errors.js";
import { abortable, ignore, sleep } from "../util/async.js";
import { randomToken } from "../util/bytes.js";
import { DatabaseFailure, type PostgresPool, Session } from "./postgres/session.js";
import * as sql from "./postgres/sql.js";
import { AFTER_ALL, checkName, decodeRows, encodeKey, encodeValue } from "./sql-text.js";
import { checkChanges, checkPrefix, type Store, type StoreChange } from "./store.js";
import { Turns } from "./turns.js";
import { checkFormat } from "./version.js";

const POLL_MS = 250;

/** Options for `new PostgresStore()`. */
export interface PostgresStoreOptions {
  /** What one process at a time holds, usually the account's address. Replicas give the same name. */
  name: string;
  /** How long reads and writes wait for a database that is down, before they reject. Default: 60 s. */
  outageMs?: number | undefined;
  /** How long one request may go unanswered before its connection is replaced. Default: 20 s. */
  timeoutMs?: number | undefined;
}

/** Our term as the holder. It outlasts a lost connection, unless another process takes the store meanwhile. */
interface Term {
  readonly id: number;
  readonly token: string;
}

interface StoreRow {
  id: number;
  version: number;
  holder: string | null;
}

/**
 * A store in two tables of a PostgreSQL database, for one process at a time. Its first use waits
 * until no other process holds it. It keeps one connection of the pool until `close()`.
 */
export class PostgresStore implements Store {
  readonly #pool: PostgresPool;
  readonly #name: string;
  readonly #subject: string;
  readonly #outageMs: number;
  readonly #timeoutMs: number;
  readonly #turns: Turns;
  #closing = new AbortController();
  #term: Term | undefined;
  #session: Session | undefined;
  /** The present outage, which the operations in the queue wait out together. */
  #outage: { since: number; lastTry: number } | undefined;

  constructor(pool: PostgresPool, options: PostgresStoreOptions) {
    // A single Client has connect() too, and `escapeLiteral` besides.
    if (typeof pool?.connect !== "function" || "escapeLiteral" in pool) {
      throw new UsageError("PostgresStore needs a Pool of the pg package.");
    }
    this.#name = encodeKey(checkName("PostgresStore", options?.name));
    const { name, outageMs = 60_000, timeoutMs = 20_000 } = options;
    if (typeof outageMs !== "number" || typeof timeoutMs !== "number" || !(outageMs >= 0 && timeoutMs > 0)) {
      throw new UsageError(
        "outageMs and timeoutMs must be numbers of milliseconds, and timeoutMs more than 0.",
      );
    }
    this.#pool = pool;
    this.#subject = `The PostgreSQL store "${name}"`;
    this.#outageMs = outageMs;
    this.#timeoutMs = timeoutMs;
    this.#turns = new Turns(this.#subject);
  }

  /** Waits until no other process holds the store, and takes it. The first read or write does so too. */
  acquire({ signal }: { signal?: AbortSignal | undefined } = {}): Promise<void> {
    return abortable(
      this.#use(async () => {}, signal),
      signal,
    );
  }

  async read(prefix: string): Promise<Map<string, string>> {
    const from = encodeKey(checkPrefix(prefix));
    return this.#use(async (session, { id }) =>
      decodeRows(await session.query(sql.READ, [id, from, AFTER_ALL])),
    );
  }

  async write(changes: readonly StoreChange[]): Promise<void> {
    const latest = new Map(checkChanges(changes));
    const keys = [...latest.keys()].map(encodeKey);
    const values = [...latest.values()].map((value) => (value === undefined ? null : encodeValue(value)));
    return this.#use(async (session, { id, token }) => {
      if ((await session.query(sql.WRITE, [id, token, keys, values])).length === 0) throw this.#lost();
    });
  }

  /** Finishes the writes that need no waiting, and hands the store to a standby. The pool stays open. */
  close(): Promise<void> {
    this.#closing.abort(new AbortError("The store was closed."));
    this.#closing = new AbortController();
    return this.#turns.take(async () => {
      if (this.#term) await this.#session?.query(sql.UNLOCK, [this.#term.id]).catch(ignore);
      this.#session?.end();
      this.#term = undefined;
      this.#outage = undefined;
    });
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** Repeats `work` through an outage. A write that had taken effect is harmless to repeat, as no other came between. */
  #use<T>(work: (session: Session, term: Term) => Promise<T>, signal?: AbortSignal): Promise<T> {
    const stop = signal ? AbortSignal.any([signal, this.#closing.signal]) : this.#closing.signal;
    const calledAt = performance.now();
    return this.#turns.take(async () => {
      // A call made after the last failure starts a wait of its own.
      if (this.#outage && calledAt > this.#outage.lastTry) this.#outage = undefined;
      for (;;) {
        const triedAt = performance.now();
        try {
          if (!this.#session?.isOpen) await this.#connect(stop);
          const result = await work(this.#session as Session, this.#term as Term);
          this.#outage = undefined;
          return result;
        } catch (error) {
          if (!(error instanceof DatabaseFailure && error.isPassing)) throw error;
          this.#session?.end();
          const lastTry = performance.now();
          this.#outage = {
            since: this.#outage?.since ?? Math.max(triedAt, lastTry - this.#timeoutMs),
            lastTry,
          };
          if (lastTry - this.#outage.since >= this.#outageMs || stop.aborted) throw error;
        }
        await sleep(POLL_MS, stop);
      }
    });
  }

  async #connect(stop: AbortSignal): Promise<void> {
    const session = await Session.start(this.#pool, this.#timeoutMs);
    try {
      await session.query(sql.CONFIGURE);
      if (this.#term) await this.#regain(session, this.#term);
      else this.#term = await this.#take(session, stop);
      this.#session = session;
    } catch (error) {
      session.end();
      throw error;
    }
  }

  async #take(session: Session, stop: AbortSignal): Promise<Term> {
    // Asked first, since even CREATE … IF NOT EXISTS needs the right to create.
    if ((await session.query(sql.HAS_SCHEMA)).length === 0) await session.query(sql.CREATE_SCHEMA);
    await session.query(sql.REGISTER, [this.#name]);
    const { id } = await this.#describe(session);
    // A query that blocked instead would hold back vacuuming, and meet the server's statement_timeout.
    while ((await session.query(sql.TRY_LOCK, [id])).length === 0) {
      this.#outage = undefined;
      await sleep(POLL_MS, stop);
    }
    // The holder that we waited for may have been a newer release.
    await this.#describe(session);
    const token = randomToken(12);
    await session.query(sql.TAKE, [id, token]);
    return { id, token };
  }

  /** What this process has in memory is still right only if nobody has held the store since. */
  async #regain(session: Session, { id, token }: Term): Promise<void> {
    const isLocked = (await session.query(sql.TRY_LOCK, [id])).length > 0;
    if ((await this.#describe(session)).holder !== token) throw this.#lost();
    if (!isLocked) throw new DatabaseFailure("The server has not yet ended our earlier connection.");
  }

  async #describe(session: Session): Promise<StoreRow> {
    const [row] = await session.query<StoreRow>(sql.DESCRIBE, [this.#name]);
    if (!row) throw this.#lost();
    checkFormat(this.#subject, row.version, sql.VERSION);
    return row;
  }

  #lost(): StoreError {
    this.#session?.end();
    return new StoreError(
      "locked",
      `${this.#subject} was taken over by another process, so restart this one.`,
    );
  }
}
