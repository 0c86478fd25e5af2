import type { Jid } from "../jid/jid.js";
import { ignore } from "../util/async.js";
import { xml } from "../xml/element.js";
import type { IqRoute } from "./iq-handlers.js";
import type { Sender } from "./sender.js";

export const RESEND: IqRoute = { type: "set", name: "resend", xmlns: "urn:anyxmpp:resend:0" };

/** Those who wrote this long before or after we learn of the loss are asked. */
const AROUND_MS = 60_000;
const MAX_SENDERS = 1000;

/**
 * When the server has dropped messages for us, asks the anyxmpp clients that are writing to send theirs again.
 * A request shows that we are online, so none follows from anything that a sender could make up.
 */
export class ResendRequests {
  readonly #sender: Sender;
  /** By full address, since each device has its own messages. */
  #heard: Map<string, { readonly from: Jid; atMs: number }> | undefined;
  #asking: { readonly untilMs: number; readonly asked: Set<string> } | undefined;

  constructor(sender: Sender) {
    this.#sender = sender;
  }

  /** Call for each numbered message. A process that inherited the session knows its senders only from now on. */
  heard(from: Jid): void {
    const atMs = performance.now();
    const known = this.#heard?.get(from.key);
    if (known) known.atMs = atMs;
    else {
      if (!this.#heard || this.#heard.size >= MAX_SENDERS) this.#heard = new Map();
      this.#heard.set(from.key, { from, atMs });
    }
    if (this.#asking && atMs > this.#asking.untilMs) this.#asking = undefined;
    this.#ask(from);
  }

  begin(): void {
    const nowMs = performance.now();
    this.#asking = { untilMs: nowMs + AROUND_MS, asked: new Set() };
    for (const { from, atMs } of this.#heard?.values() ?? []) if (atMs > nowMs - AROUND_MS) this.#ask(from);
  }

  #ask(to: Jid): void {
    const asked = this.#asking?.asked;
    if (!asked || asked.has(to.key) || asked.size >= MAX_SENDERS) return;
    asked.add(to.key);
    const payload = xml(RESEND.name, RESEND.xmlns);
    this.#sender.sendIq({ type: "set", to, payload, overtake: true }).catch(ignore);
  }
}
