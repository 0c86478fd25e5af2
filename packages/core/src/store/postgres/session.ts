import { messageOf } from "../../errors.js";
import { after, ignore } from "../../util/async.js";

/** What the store needs of a `Pool` from `pg`. */
export interface PostgresPool {
  connect(): Promise<{
    query(text: string, values?: unknown[]): Promise<{ rows: unknown[] }>;
    on(event: "error", listener: (error: Error) => void): unknown;
    release(destroy?: boolean): void;
  }>;
}

type Client = Awaited<ReturnType<PostgresPool["connect"]>>;

/** SQLSTATE classes that pass: the connection, a deadlock, resources, a shutdown, and a primary that became a replica. */
const PASSING = /^(?:08|40|53|57|25006)/;

/** A failure of the database. It leaves out the driver's error, whose details can quote a row. */
export class DatabaseFailure extends Error {
  readonly code: string | undefined;
  /** Whether the same request may work later. */
  readonly isPassing: boolean;

  constructor(cause: unknown) {
    const { code, severity } = Object(cause) as { code?: string; severity?: string };
    super(messageOf(cause) || code);
    this.code = code;
    this.isPassing = severity === undefined || PASSING.test(code ?? "");
  }
}

/** One connection out of the pool, on which nothing waits for longer than `timeoutMs`. */
export class Session {
  #client: Client | undefined;
  readonly #timeoutMs: number;

  private constructor(client: Client, timeoutMs: number) {
    this.#client = client;
    this.#timeoutMs = timeoutMs;
    client.on("error", () => this.end());
  }

  static async start(pool: PostgresPool, timeoutMs: number): Promise<Session> {
    const connecting = pool.connect();
    try {
      return new Session(await within(timeoutMs, connecting, "The pool gave no connection"), timeoutMs);
    } catch (error) {
      connecting.then((late) => late.release()).catch(ignore);
      throw error;
    }
  }

  get isOpen(): boolean {
    return this.#client !== undefined;
  }

  async query<Row>(text: string, values?: unknown[]): Promise<Row[]> {
    if (!this.#client) throw new DatabaseFailure("The connection was lost.");
    const { rows } = await within(this.#timeoutMs, this.#client.query(text, values), "No answer came");
    return rows as Row[];
  }

  /** Closes the connection, so that neither its lock nor its settings return to the pool. */
  end(): void {
    const client = this.#client;
    this.#client = undefined;
    client?.release(true);
  }
}

function within<T>(timeoutMs: number, work: Promise<T>, problem: string): Promise<T> {
  return new Promise((resolve, reject) => {
    const fail = (cause: unknown) => reject(new DatabaseFailure(cause));
    const timer = after(timeoutMs, () => fail(`${problem} within ${timeoutMs} ms.`));
    work.then(resolve, fail).finally(() => clearTimeout(timer));
  });
}
