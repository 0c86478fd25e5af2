import { platform } from "#platform";
import { ConnectionError, QueueFullError, StreamError, UsageError, type XmppError } from "../errors.js";
import type { Jid } from "../jid/jid.js";
import type { Settings } from "../settings/settings.js";
import type { StoreChange } from "../store/store.js";
import type { Established, Resumption } from "../stream/established.js";
import type { Link } from "../stream/link.js";
import { abortable, ignore } from "../util/async.js";
import type { Element } from "../xml/element.js";
import { NS } from "../xml/namespaces.js";
import { CapacityWaiters } from "./capacity.js";
import { Entry } from "./entry.js";
import { Journal, type Recovered } from "./journal.js";
import { Outbox } from "./outbox.js";
import { ackOf, Pump, type PumpHooks, parseCount, refuseCount } from "./pump.js";
import { Received } from "./received.js";
import { RepeatFilter } from "./repeat-filter.js";

/** The stream errors that a stanza of ours can cause. */
const CAUSED_BY_STANZA = new Set([
  "bad-format",
  "bad-namespace-prefix",
  "improper-addressing",
  "invalid-from",
  "invalid-xml",
  "not-well-formed",
  "policy-violation",
  "restricted-xml",
  "unsupported-stanza-type",
]);

function isCausedByStanza(reason: XmppError): boolean {
  // ejabberd also says `policy-violation` when it has sent more than we have acknowledged.
  return (
    reason instanceof StreamError &&
    CAUSED_BY_STANZA.has(reason.condition) &&
    !reason.text?.includes("unacked")
  );
}

export interface DeliveryEvents {
  drained(): void;
  /** A message from the store failed, and no promise is left to carry that. */
  report(error: XmppError): void;
  storeFailed(error: XmppError): void;
}

/** Keeps sends and stream management's counts (XEP-0198) in step across links, sessions and restarts. */
export class Delivery implements PumpHooks {
  readonly #settings: Settings;
  readonly #events: DeliveryEvents;
  readonly #waiters = new CapacityWaiters();
  readonly #outbox = new Outbox((entry) => this.#changed(entry));
  readonly received = new Received(() => this.#pump?.countRose());
  readonly filter: RepeatFilter;
  readonly #journal: Journal | undefined;
  #commitScheduled = false;
  #pump: Pump | undefined;
  #session: { jid: Jid; managed: boolean; resumeId: string | undefined } | undefined;
  /** Entries from the store, until the server has said how many it got. */
  #recovered: Entry[] | undefined;
  /** A session that the server may still hold, with messages for us, though we have stopped. */
  #abandoned: Resumption | undefined;

  constructor(settings: Settings, events: DeliveryEvents) {
    this.#settings = settings;
    this.#events = events;
    const { store, jid, limits } = settings;
    this.filter = new RepeatFilter(limits, this.received);
    this.#journal = store && new Journal(store, jid, this.received, this.filter, () => this.resumption);
  }

  get queuedBytes(): number {
    return this.#outbox.bytes;
  }

  get settingUp(): boolean {
    return this.#outbox.held;
  }

  get resumption(): Resumption | undefined {
    const session = this.#session;
    return session?.resumeId
      ? { id: session.resumeId, jid: session.jid, received: this.received.handled }
      : undefined;
  }

  /** Takes back what an earlier process left in the store, or else an earlier `connect()` here. */
  async open(): Promise<void> {
    if (!this.#journal) return this.#recover({ resumption: this.#abandoned, messages: [] });
    await this.#journal.open((recovered) => this.#recover(recovered));
  }

  /** Throws if there is no room. */
  enqueue(entry: Entry): void {
    const limit = this.#settings.limits.sendQueueBytes;
    // What a session needs goes in regardless, or a full queue could never empty.
    if (this.#outbox.bytes + entry.bytes > limit && !entry.urgent) {
      throw new QueueFullError(
        `The send queue has no room for ${entry.bytes} more bytes. Await waitForRoom(), or raise limits.sendQueueBytes (${limit}).`,
      );
    }
    this.#outbox.add(entry);
    this.#pump?.schedule();
  }

  withdraw(entry: Entry, reason?: XmppError): void {
    this.#outbox.settle(entry, reason);
  }

  /** Resolves when `bytes` more would fit. */
  async room(bytes: number, signal: AbortSignal | undefined): Promise<void> {
    const limit = this.#settings.limits.sendQueueBytes;
    if (!(bytes <= limit)) throw new UsageError(`${bytes} bytes can never fit. Raise limits.sendQueueBytes.`);
    if (this.#outbox.bytes + bytes > limit) await this.#waiters.wait(limit - bytes, signal);
  }

  /** Resolves when every send has settled. */
  async emptied(signal: AbortSignal | undefined): Promise<void> {
    if (this.#outbox.inFlight > 0) this.probe();
    if (this.#outbox.bytes > 0) await this.#waiters.wait(0, signal);
  }

  /** Resolves when the stream can end with nothing left over, in either direction. */
  async finished(signal: AbortSignal): Promise<void> {
    await this.received.idle();
    await this.emptied(signal);
    await this.stored();
  }

  async stored(): Promise<void> {
    await this.#journal?.commit();
  }

  persist(changes: readonly StoreChange[]): Promise<void> {
    if (!this.#journal) return Promise.reject(new UsageError("persist() needs the store option."));
    const written = this.#journal.persist(changes);
    this.#commitSoon();
    return written;
  }

  /** Applies what the server said of the earlier session. Returns false if that is impossible, which ends the link. */
  reconcile(link: Link, { resumed, handled: h }: Established): boolean {
    const handled = parseCount(h);
    const recovered = this.#recovered;
    this.#recovered = undefined;
    for (const entry of recovered ?? []) {
      if (entry.sequence === undefined) continue;
      if (handled !== undefined && (handled - entry.sequence) >>> 0 < 2 ** 31) this.#outbox.settle(entry);
      else this.#outbox.unnumber(entry);
    }
    const isPossible =
      handled !== undefined && (recovered !== undefined || this.#outbox.acknowledge(handled));
    if (resumed && isPossible) this.#outbox.rewind(handled);
    else if (resumed) refuseCount(link, h, this.#outbox.sentCount);
    return isPossible || !resumed;
  }

  attach(link: Link, { resumed, jid, managed }: Established, told: Resumption | undefined): void {
    if (resumed && told) this.received.resume(told.received);
    else {
      this.#session = { jid, managed: managed !== undefined, resumeId: managed?.resumeId };
      this.received.restart(0);
      this.#journal?.restartCount();
    }
    this.#pump = new Pump(link, this.#outbox, this.#session?.managed ?? false, this);
    this.#pump.schedule();
    this.whenStored(ignore);
  }

  /** The session is set up, so what waited for it may go. */
  release(): void {
    this.#outbox.held = false;
    this.#pump?.schedule();
  }

  detach(reason: XmppError): void {
    if (this.#pump && isCausedByStanza(reason)) this.#outbox.blame(reason);
    this.#pump?.stop();
    this.#pump = undefined;
  }

  endSession(error: XmppError): void {
    this.#session = undefined;
    this.#outbox.endSession(error);
  }

  /** Counts a stanza, and returns whether it is new to us. */
  countReceived(): boolean {
    // With no acknowledgement to store the repeat filter for, nothing else would.
    if (!this.#session?.managed) this.#commitSoon();
    return this.received.count();
  }

  /** Returns whether `element` belongs to stream management. */
  handle(element: Element): boolean {
    if (element.getNS() !== NS.sm) return false;
    if (!this.#session?.managed) return true;
    if (element.getName() === "a") this.#pump?.acknowledge(element.attrs.h);
    else if (element.getName() === "r") this.#pump?.answer();
    return true;
  }

  /** Before our end of the stream, so that the server does not deliver again what we have. */
  sendLastAck(): void {
    if (this.#session?.managed)
      this.#pump?.link.write([ackOf(this.#journal?.countLimit ?? this.received.handled)]);
  }

  /** Asks for a sign of life, if stream management can. */
  probe(): boolean {
    if (this.#session?.managed) this.#pump?.requestAck();
    return this.#session?.managed ?? false;
  }

  /** Fails every unsettled send. Messages stay in the store, if there is one. */
  async close(reason: XmppError, sessionClosed: boolean, deadline: AbortSignal): Promise<void> {
    const journal = this.#journal;
    if (sessionClosed && this.#session) {
      this.#session = undefined;
      this.#outbox.rewind(0);
    }
    this.#waiters.fail(reason);
    if (this.received.isHolding) await abortable(this.received.idle(), deadline).catch(ignore);
    await journal?.close();
    const kept = new ConnectionError(
      "stored",
      "The connection closed first. The message is in the store and goes out after the next connect(): do not send it again.",
      { cause: reason },
    );
    this.#outbox.clear((entry) => (journal?.holds(entry) ? kept : reason));
    this.#abandoned = this.resumption;
    this.#session = undefined;
    this.#recovered = undefined;
  }

  #recover({ resumption, messages }: Recovered): void {
    const receiver = {
      resolve: ignore,
      reject: (error: XmppError) => error.condition === "stored" || this.#events.report(error),
    };
    this.#recovered = messages.map(({ id, xml, key, sequence }) =>
      Object.assign(new Entry("message", id, xml, platform.byteLength(xml), receiver), { key, sequence }),
    );
    this.#outbox.restore(this.#recovered);
    const { jid, streamManagement } = this.#settings;
    // Bind 2 extends the resource that was asked for.
    if (resumption && streamManagement && resumption.jid.resource?.startsWith(jid.resource ?? "")) {
      this.#session = { jid: resumption.jid, managed: true, resumeId: resumption.id };
      // If the session is as we left it, we still know which stanzas beyond its count we have had.
      const left = this.#abandoned;
      if (left?.id !== resumption.id || left.received !== resumption.received)
        this.received.restart(resumption.received);
    }
  }

  drained(): void {
    this.#events.drained();
  }

  #changed(entry: Entry): void {
    if (entry.settled) this.#waiters.update(this.#outbox.bytes);
    this.#journal?.note(entry);
    this.#commitSoon();
  }

  #commitSoon(): void {
    if (!this.#journal || this.#commitScheduled) return;
    this.#commitScheduled = true;
    platform.defer(() => {
      this.#commitScheduled = false;
      this.whenStored(ignore);
    });
  }

  whenStored(then: () => void): void {
    if (this.#journal) this.#journal.commit().then(then, (error) => this.#events.storeFailed(error));
    else then();
  }
}
