import type { Delivery } from "../delivery/delivery.js";
import type { Entry } from "../delivery/entry.js";
import { TimeoutError, UsageError, type XmppError } from "../errors.js";
import type { Outcome } from "../events/outcome.js";
import { Jid } from "../jid/jid.js";
import { stanzaErrorOf } from "../stream/conditions.js";
import { after, ignore, onAbort, type Timer } from "../util/async.js";
import type { Element } from "../xml/element.js";

interface Pending {
  readonly entry: Entry;
  readonly to: Jid | undefined;
  readonly outcome: Outcome<Element>;
  readonly timer: Timer;
  unwatch(): void;
}

/** Matches IQ replies to requests, by id and by sender. */
export class IqTracker {
  readonly #pending = new Map<string, Pending>();
  readonly #delivery: Pick<Delivery, "withdraw">;

  constructor(delivery: Pick<Delivery, "withdraw">) {
    this.#delivery = delivery;
  }

  checkUnused(id: string): void {
    if (this.#pending.has(id))
      throw new UsageError(`An IQ with the id "${id}" is still pending. Leave id out.`);
  }

  add(
    entry: Entry,
    to: Jid | undefined,
    outcome: Outcome<Element>,
    timeoutMs: number,
    signal: AbortSignal | undefined,
  ): void {
    const timer = after(timeoutMs, () => {
      const what = entry.written
        ? `${to ?? "The server"} did not answer the IQ within ${timeoutMs} ms.`
        : `The IQ to ${to ?? "the server"} was still waiting to be sent after ${timeoutMs} ms, as the link was down or the queue long.`;
      this.fail(entry.id, new TimeoutError(`${what} To wait longer, raise timeoutMs or iqTimeoutMs.`));
    });
    const pending = { entry, to, outcome, timer, unwatch: ignore };
    this.#pending.set(entry.id, pending);
    pending.unwatch = onAbort(signal, (error) => this.fail(entry.id, error));
  }

  /** Settles the request that `reply` answers, if it comes from who was asked. */
  resolve(reply: Element, self: Jid, refusal?: XmppError): void {
    const id = reply.attrs.id ?? "";
    const pending = this.#pending.get(id);
    if (!pending?.entry.written || !mayAnswer(reply.attrs.from, pending.to, self)) return;
    if (refusal || reply.attrs.type === "error") this.fail(id, refusal ?? stanzaErrorOf(reply));
    else {
      this.#take(id)?.outcome.resolve(reply);
      this.#delivery.withdraw(pending.entry);
    }
  }

  fail(id: string, error: XmppError): void {
    const pending = this.#take(id);
    if (!pending) return;
    pending.outcome.reject(error);
    this.#delivery.withdraw(pending.entry, error);
  }

  /** Fails the requests that have left. Their replies were addressed to a session that is gone. */
  failSent(error: XmppError): void {
    for (const [id, { entry }] of this.#pending) if (entry.written) this.fail(id, error);
  }

  #take(id: string): Pending | undefined {
    const pending = this.#pending.get(id);
    this.#pending.delete(id);
    clearTimeout(pending?.timer);
    pending?.unwatch();
    return pending;
  }
}

/** RFC 6120 §8.1.2.1. Our server answers for our account, and servers differ in which address they use. */
function mayAnswer(from: string | undefined, to: Jid | undefined, self: Jid): boolean {
  // Servers answer from the address as they fold it.
  const is = (jid: Jid | undefined, other: Jid | undefined) =>
    jid?.key === other?.key || !!jid?.equals(other);
  const server = Jid.tryParse(self.domain);
  const isForAccount = to === undefined || is(to, self.bare);
  if (from === undefined) return isForAccount || is(to, server);
  const sender = Jid.tryParse(from);
  if (!sender) return false;
  return isForAccount ? [self.bare, self, server].some((own) => is(own, sender)) : is(to, sender);
}
