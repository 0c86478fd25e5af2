import { after, type Timer } from "../../util/async.js";
import { Queue } from "../../util/queue.js";
import type { XmlAttributes } from "../../xml/element.js";
import { type Body, writeBody } from "./body.js";
import { Exchange, HEAD_START_MS, type Route, type Terms } from "./exchange.js";

/** Servers and proxies apply their size limit to a whole request, so stanzas share one only up to here. */
const BATCH_CHARACTERS = 16 << 10;
const OVERDUE_MS = 1000;
const SEE_NEXT = /^(item-not-found|other-request)$/;

/** An element to send, or with `attrs` a request of its own: a restart, or the end of the session. */
export interface Outgoing {
  readonly text: string;
  readonly attrs?: XmlAttributes;
  readonly written?: (() => void) | undefined;
}

interface Request {
  readonly sentAt: number;
  readonly isPoll: boolean;
  readonly isLast: boolean;
  readonly exchange: Exchange;
  readonly length: number;
  /** How many of the older request and this one were repeated for being overdue. */
  repeats: number;
  response?: Body;
}

export interface ResponseHandler {
  /** In the order of the requests. `isLast` marks the answer to the one that ends the session. */
  onResponse(body: Body, isLast: boolean): void;
  onFailure(error: unknown): void;
}

/** Decides when a session makes a request, and what goes in it (XEP-0124 §10 to §14). */
export class Requests {
  readonly #route: Route;
  readonly #terms: Terms;
  readonly #sid: string;
  readonly #handler: ResponseHandler;
  readonly #outgoing = new Queue<Outgoing>();
  /** From the oldest unanswered one on: one that the server holds, and one that carries what we send. */
  readonly #window: Request[] = [];
  #rid: number;
  #mode: "reading" | "paused" | "terminated" = "reading";
  #answeredAt = performance.now();
  #nextPollAt = 0;
  #timer: Timer | undefined;

  constructor(route: Route, terms: Terms, session: { sid: string; rid: number }, handler: ResponseHandler) {
    this.#route = route;
    this.#terms = terms;
    this.#sid = session.sid;
    this.#rid = session.rid;
    this.#handler = handler;
    route.signal.addEventListener("abort", () => clearTimeout(this.#timer));
    this.#advance();
  }

  send(items: readonly Outgoing[]): void {
    for (const item of items) this.#outgoing.push(item);
    this.#advance();
  }

  /** While paused, it asks only as often as keeps the session alive. */
  setPaused(paused: boolean): void {
    if (this.#mode !== (paused ? "reading" : "paused")) return;
    this.#mode = paused ? "paused" : "reading";
    this.#advance();
  }

  /** Does what is due, and sets the one timer for what is due next. */
  #advance(): void {
    clearTimeout(this.#timer);
    if (this.#route.signal.aborted) return;
    const [older, newer] = this.#window;
    const { requests, inactivityMs, roundTripMs } = this.#terms;
    const canSend = this.#outgoing.length > 0 && this.#mode !== "terminated";
    if (!older) {
      if (canSend) this.#request(this.#takeBatch());
      else if (this.#mode !== "terminated") {
        const keepAliveAt = this.#mode === "paused" ? this.#answeredAt + inactivityMs / 2 : 0;
        // Never at once, so that a reply to what has just arrived can go in place of an empty request.
        this.#at(Math.max(this.#nextPollAt, keepAliveAt), () => this.#request([]));
      }
    } else if (newer) {
      // The server must now release the older. If it does not, one of the two is stuck, so each is repeated once.
      const stuck = [older, newer][newer.repeats];
      // A server that limits our rate may take a millisecond for each few characters.
      const overdueMs = OVERDUE_MS + 3 * roundTripMs + (older.length + newer.length) / 2;
      if (!stuck) return;
      this.#at(newer.sentAt + overdueMs * (newer.repeats + 1), () => {
        newer.repeats++;
        stuck.exchange.repeat();
        this.#advance();
      });
    } else if (canSend && requests > 1) {
      this.#at(older.sentAt + HEAD_START_MS, () => this.#request(this.#takeBatch()));
    }
  }

  #at(time: number, action: () => unknown): void {
    this.#timer = after(Math.max(0, Math.ceil(time - performance.now())), action);
  }

  #takeBatch(): Outgoing[] {
    const batch: Outgoing[] = [];
    let length = 0;
    for (let next = this.#outgoing.peek(); next; next = this.#outgoing.peek()) {
      length += next.text.length;
      if (batch.length > 0 && (next.attrs || batch[0]?.attrs || length > BATCH_CHARACTERS)) break;
      batch.push(next);
      this.#outgoing.shift();
    }
    return batch;
  }

  #request(batch: readonly Outgoing[]): void {
    const attrs = batch[0]?.attrs;
    const isLast = attrs?.type === "terminate";
    const payload = batch.map(({ text }) => text).join("");
    const text = writeBody({ ...attrs, rid: this.#rid++, sid: this.#sid }, payload);
    const exchange = new Exchange(this.#route, this.#terms, text, this.#window[0]?.exchange);
    const request: Request = {
      exchange,
      sentAt: performance.now(),
      isPoll: batch.length === 0,
      isLast,
      length: text.length,
      repeats: 0,
    };
    if (isLast) this.#mode = "terminated";
    this.#window.push(request);
    exchange.response
      .then((response) => {
        request.response = response;
        this.#deliver();
      })
      .catch((error) => this.#handler.onFailure(error));
    for (const { written } of batch) if (written) queueMicrotask(written);
    this.#advance();
  }

  #deliver(): void {
    for (
      let first = this.#window[0];
      first?.response && !this.#route.signal.aborted;
      first = this.#window[0]
    ) {
      // The next response tells how the session ended, or that it has not: Prosody says `item-not-found` of a
      // request that broke while it was held, once the next has come.
      const isMoot = this.#window.length > 1 && SEE_NEXT.test(first.response.attrs.condition ?? "");
      const response = isMoot ? { attrs: {}, payload: "" } : first.response;
      this.#window.shift();
      this.#answeredAt = performance.now();
      const { pollingMs } = this.#terms;
      const wasIdle = first.isPoll && !response.payload && this.#answeredAt - first.sentAt < pollingMs;
      this.#nextPollAt = wasIdle ? this.#answeredAt + pollingMs : 0;
      this.#handler.onResponse(response, first.isLast);
    }
    this.#advance();
  }
}
