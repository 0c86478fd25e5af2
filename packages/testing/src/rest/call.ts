import type { ServiceState } from "./state.js";
import type { RestAccountState, RestReply, RestRequest } from "./types.js";

/** Handlers by `"METHOD /path"`, where a `*` stands for one segment. Returning nothing answers `{}`. */
export type Routes = Record<string, (call: Call) => RestReply | undefined>;

/** Ends a request with an error reply. Only code 22 is documented, so the others repeat the status. */
export class Refusal extends Error {
  readonly reply: RestReply;

  constructor(status: number, message: string, code = status) {
    super(message);
    this.reply = { status, body: { code, message } };
  }
}

interface FieldTypes {
  string: string;
  number: number;
  boolean: boolean;
  object: object;
}

/** One request, with the checks that the routes share. Each throws a {@link Refusal}. */
export class Call {
  constructor(
    readonly state: ServiceState,
    readonly request: RestRequest,
    readonly query: URLSearchParams,
    /** The decoded segment at the route's `*`. */
    readonly parameter: string,
  ) {}

  /** The signed-in account. */
  get me(): RestAccountState {
    const sessionId = /^Grindr3 (\S+)$/.exec(this.request.headers.authorization ?? "")?.[1];
    const account = this.state.bySession(sessionId ?? "");
    if (!account) throw new Refusal(401, "The session is missing or has expired");
    account.seen = Date.now();
    return account;
  }

  /** The account that the path names. */
  get target(): RestAccountState {
    const account = this.state.accounts.get(this.parameter);
    if (!account) throw new Refusal(404, "No such profile");
    return account;
  }

  get payload(): Record<string, unknown> {
    const { headers, json } = this.request;
    if (!headers["content-type"]?.startsWith("application/json")) throw new Refusal(415, "Expected JSON");
    if (typeof json !== "object" || json === null) throw new Refusal(400, "Expected a JSON object");
    return json as Record<string, unknown>;
  }

  field<Type extends keyof FieldTypes>(name: string, type: Type): FieldTypes[Type] {
    const value = this.payload[name];
    if (typeof value !== type || value === null) throw new Refusal(400, `${name} must be a ${type}`);
    return value as FieldTypes[Type];
  }

  text(name: string): string {
    const value = this.field(name, "string");
    if (!value) throw new Refusal(400, `${name} must not be empty`);
    return value;
  }

  list<Type extends keyof FieldTypes>(name: string, type: Type): FieldTypes[Type][] {
    const value = this.payload[name];
    if (Array.isArray(value) && value.every((item) => typeof item === type)) return value;
    throw new Refusal(400, `${name} must be a list of ${type}s`);
  }

  /** The signed-in account, on a route that takes no payload. */
  meWithoutPayload(): RestAccountState {
    const { me } = this;
    const { headers, body } = this.request;
    if (body.length > 0 || headers["content-type"] !== undefined || headers["transfer-encoding"]) {
      throw new Refusal(400, "This route takes no payload and no Content-Type");
    }
    return me;
  }

  requireFlag(name: string): void {
    if (this.query.get(name) !== "true") throw new Refusal(400, `Expected ${name}=true`);
  }
}
