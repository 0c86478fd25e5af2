import type { Delivery } from "../delivery/delivery.js";
import type { Entry, Receiver } from "../delivery/entry.js";
import { ConnectionError, messageOf, UsageError, XmppError } from "../errors.js";
import { Outcome } from "../events/outcome.js";
import { Jid } from "../jid/jid.js";
import { duration, type Settings } from "../settings/settings.js";
import { abortReason, ignore, onAbort } from "../util/async.js";
import type { Element } from "../xml/element.js";
import type { Composer } from "./composer.js";
import type { IqTracker } from "./iq-tracker.js";
import {
  type IqOptions,
  iqElement,
  type MessageOptions,
  type PresenceOptions,
  presenceElement,
  type SendOptions,
} from "./stanzas.js";

/**
 * Sends stanzas. Each promise resolves with the stanza's id once the server has acknowledged it, or,
 * without stream management, once it is written. The failure of one that nobody awaits goes to `error`.
 */
export interface Sender {
  /** Sends any element, and leaves it unchanged. */
  send(element: Element, options?: SendOptions): Promise<string>;
  sendMessage(options: MessageOptions): Promise<string>;
  sendPresence(options?: PresenceOptions): Promise<string>;
  /** Resolves with the `<iq/>` result, or rejects with a `StanzaError`. */
  sendIq(options: IqOptions): Promise<Element>;
}

export interface SenderParts {
  readonly composer: Composer;
  readonly delivery: Delivery;
  readonly iqs: IqTracker;
  readonly settings: Settings;
  report(error: unknown): void;
}

export function notConnected(): ConnectionError {
  return new ConnectionError("not-connected", "The connection is closed. Call connect() before sending.");
}

type Compose<Input> = (composer: Composer, input: Input, receiver: Receiver, inTurn: boolean) => Entry;

const composeElement: Compose<Element> = (composer, element, receiver, inTurn) =>
  composer.element(element, receiver, inTurn);
const composeMessage: Compose<MessageOptions> = (composer, options, receiver, inTurn) =>
  composer.message(options, receiver, inTurn);
const composePresence: Compose<PresenceOptions> = (composer, options, receiver) =>
  composer.element(presenceElement(options), receiver, false);

/** Puts sends into the outbox. It never throws: every failure is a rejection. */
export class OutboxSender implements Sender {
  readonly #parts: SenderParts;
  readonly #admit: (entry: Entry) => void;
  readonly #inTurn: boolean;

  /** `admit` marks an entry with its scope, or throws to refuse it. A session's own sends are not `inTurn`. */
  constructor(parts: SenderParts, admit: (entry: Entry) => void, inTurn = false) {
    this.#parts = parts;
    this.#inTurn = inTurn;
    this.#admit = admit;
  }

  send(element: Element, options?: SendOptions): Promise<string> {
    return this.#submit(composeElement, element, options);
  }

  sendMessage(options: MessageOptions): Promise<string> {
    return this.#submit(composeMessage, options, options);
  }

  sendPresence(options: PresenceOptions = {}): Promise<string> {
    return this.#submit(composePresence, options, options);
  }

  sendIq(options: IqOptions): Promise<Element> {
    const { composer, iqs, report, settings } = this.#parts;
    const outcome = new Outcome<Element>(report);
    try {
      const timeoutMs = duration("timeoutMs", options.timeoutMs, settings.iqTimeoutMs);
      const receiver: Receiver = { resolve: ignore, reject: (error) => iqs.fail(entry.id, error) };
      const entry = composer.element(iqElement(options), receiver, false);
      iqs.checkUnused(entry.id);
      if (options.overtake === undefined) entry.dueAt = performance.now() + timeoutMs;
      this.#enqueue(entry, options);
      iqs.add(
        entry,
        options.to === undefined ? undefined : Jid.parseLenient(options.to),
        outcome,
        timeoutMs,
        options.signal,
      );
    } catch (error) {
      outcome.reject(typed(error));
    }
    return outcome.promise;
  }

  #submit<Input>(compose: Compose<Input>, input: Input, options: SendOptions | undefined): Promise<string> {
    const outcome = new Outcome<string>(this.#parts.report);
    try {
      const entry = compose(this.#parts.composer, input, outcome, this.#inTurn && !options?.overtake);
      this.#enqueue(entry, options);
      if (options?.signal) this.#withdrawOnAbort(entry, options.signal);
    } catch (error) {
      outcome.reject(typed(error));
    }
    return outcome.promise;
  }

  #withdrawOnAbort(entry: Entry, signal: AbortSignal): void {
    const { receiver } = entry;
    const unwatch = onAbort(signal, (reason) => this.#parts.delivery.withdraw(entry, reason));
    entry.receiver = {
      isAwaited: true,
      resolve(id) {
        unwatch();
        receiver.resolve(id);
      },
      reject(error) {
        unwatch();
        receiver.reject(error);
      },
    };
  }

  #enqueue(entry: Entry, options: SendOptions | undefined): void {
    if (options?.signal?.aborted) throw abortReason(options.signal);
    if (options?.overtake) entry.priority = "overtaking";
    this.#admit(entry);
    this.#parts.delivery.enqueue(entry);
  }
}

function typed(cause: unknown): XmppError {
  return cause instanceof XmppError
    ? cause
    : new UsageError(`The send's arguments are wrong: ${messageOf(cause)}`, { cause });
}
