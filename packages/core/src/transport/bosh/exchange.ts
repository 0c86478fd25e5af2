import { ConnectionError, TlsError, XmppError } from "../../errors.js";
import { abortable, after, onAbort, sleep } from "../../util/async.js";
import { decodeUtf8 } from "../../util/bytes.js";
import { notUtf8, tooLarge } from "../../xml/references.js";
import { describe } from "../endpoint.js";
import { frameTooLarge, httpRefusal, linkLost, unreachable } from "../failures.js";
import type { Endpoint, TransportSettings } from "../transport.js";
import { type Body, readBody } from "./body.js";
import { type HttpClient, type HttpResponse, maxResponseBytes } from "./http.js";

/** Every server takes a stanza of this size (RFC 6120 §13.12). */
const ALWAYS_FITS = 10_000;
const MAX_PAUSE_MS = 1000;
/** Two requests travel on two connections, so the first gets at least this long to arrive first. */
export const HEAD_START_MS = 20;
const HELD_MS = 2000;

/** What the requests of one session share. */
export interface Route {
  readonly http: HttpClient;
  readonly endpoint: Endpoint;
  readonly settings: TransportSettings;
  readonly signal: AbortSignal;
}

/** The limits that the server set for a session, and its pace. */
export interface Terms {
  readonly requests: number;
  readonly waitMs: number;
  readonly pollingMs: number;
  readonly inactivityMs: number;
  /** How long the session took to create. */
  readonly roundTripMs: number;
}

/** Sends the request that creates a session. It is never repeated, as that would create another. */
export async function create(route: Route, text: string): Promise<Body> {
  const response = await route.http.post(text, route.signal).catch((cause) => {
    throw cause instanceof XmppError ? cause : unreachable(route.endpoint, cause);
  });
  const outcome = read(route, text, response);
  if (outcome instanceof XmppError) throw outcome;
  return outcome;
}

/** One request, repeated unchanged while the session may still be there (XEP-0124 §14.3). */
export class Exchange {
  readonly response: Promise<Body>;
  /** When the server can be taken to have it: never between two attempts, and 0 once it has answered. */
  arrivesAt = Infinity;
  #attempt: AbortController | undefined;

  /** No attempt starts until `older` has arrived, because ejabberd never reads a request that overtook a held one. */
  constructor(route: Route, terms: Terms, text: string, older: Exchange | undefined) {
    this.response = this.#run(route, terms, text, older);
  }

  /** Gives up on the current attempt, and makes another. */
  repeat(): void {
    this.#attempt?.abort();
  }

  async #run(route: Route, terms: Terms, text: string, older: Exchange | undefined): Promise<Body> {
    const { waitMs, inactivityMs, roundTripMs } = terms;
    let headStartMs = HEAD_START_MS + roundTripMs / 8;
    let failingSince = 0;
    for (let failures = 0; ; failures++) {
      while (older && performance.now() < older.arrivesAt) await sleep(HEAD_START_MS / 2, route.signal);
      const startedAt = performance.now();
      this.arrivesAt = startedAt + headStartMs;
      const outcome = await this.#try(route, text, waitMs + inactivityMs / 2);
      this.arrivesAt = outcome instanceof XmppError ? Infinity : 0;
      if (!(outcome instanceof XmppError)) return outcome;
      // A repeat needs a new connection first.
      headStartMs = 4 * HEAD_START_MS + 3 * roundTripMs;
      const now = performance.now();
      // One that was held for a while had reached the server, as when a proxy cuts long requests.
      if (now - startedAt > HELD_MS && now - startedAt < waitMs) failures = 0;
      if (failures === 0) failingSince = now;
      else if (now - failingSince > inactivityMs) throw outcome;
      else await sleep(Math.min(10 * 2 ** failures, MAX_PAUSE_MS), route.signal);
    }
  }

  async #try(route: Route, text: string, timeoutMs: number): Promise<Body | XmppError> {
    const attempt = new AbortController();
    this.#attempt = attempt;
    const timer = after(timeoutMs, () => attempt.abort());
    const unwatch = onAbort(route.signal, () => attempt.abort());
    let response: HttpResponse;
    try {
      response = await abortable(route.http.post(text, attempt.signal), attempt.signal);
    } catch (cause) {
      if (route.signal.aborted || cause instanceof TlsError) throw cause;
      if (cause instanceof ConnectionError) return cause;
      return linkLost(route.endpoint, attempt.signal.aborted ? "a request went unanswered" : cause);
    } finally {
      clearTimeout(timer);
      unwatch();
    }
    return read(route, text, response);
  }
}

/** Returns an error that repeating may cure, and throws any other. */
function read(
  { endpoint, settings }: Route,
  text: string,
  { status, bytes }: HttpResponse,
): Body | XmppError {
  // ejabberd says 403 for that.
  if (status === 413 || (status === 403 && text.length > ALWAYS_FITS))
    throw frameTooLarge(endpoint, `HTTP ${status}`);
  if (status >= 500 || status === 408 || status === 429) return httpRefusal(endpoint, status, "bosh");
  if (status !== 200) throw httpRefusal(endpoint, status, "bosh");
  if (!bytes) throw tooLarge(maxResponseBytes(settings.limits));
  const decoded = decodeUtf8(bytes);
  if (decoded === undefined) throw notUtf8();
  const body = readBody(decoded);
  if (body && body.attrs.type !== "error") return body;
  const what = body ? "a recoverable BOSH error" : "something other than BOSH. Check the path of service";
  return new ConnectionError("unreachable", `${describe(endpoint)} answered with ${what}.`);
}
