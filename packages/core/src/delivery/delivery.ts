import { ConnectionError, StreamError, UsageError, type XmppError } from "../errors.js";
import type { Settings } from "../settings/settings.js";
import type { StoreChange } from "../store/store.js";
import type { Established, Resumption } from "../stream/established.js";
import type { Link } from "../stream/link.js";
import { abortable, ignore } from "../util/async.js";
import type { Element } from "../xml/element.js";
import { NS } from "../xml/namespaces.js";
import { Acknowledger, type AcknowledgerParts } from "./acknowledger.js";
import { suspectBytes } from "./blame.js";
import { Capacity } from "./capacity.js";
import { covers, parseCount, refuseCount } from "./counts.js";
import type { Entry } from "./entry.js";
import { Journal, type JournalParts } from "./journal.js";
import { Numbering } from "./numbering.js";
import { Outbox } from "./outbox.js";
import { Received } from "./received.js";
import { RepeatFilter } from "./repeat-filter.js";
import { Resender, type ResenderParts } from "./resender.js";
import { SendWindow } from "./send-window.js";
import { SessionState } from "./session-state.js";
import { SizeLimit } from "./size-limit.js";
import { Writer, type WriterParts } from "./writer.js";

export interface DeliveryEvents {
  drained(): void;
  /** A message from the store failed, and no promise is left to carry that. */
  report(error: XmppError): void;
  storeFailed(error: XmppError): void;
}

/** Keeps sends and stream management's counts (XEP-0198) in step across links, sessions and restarts. */
export class Delivery implements AcknowledgerParts, JournalParts, ResenderParts, WriterParts {
  readonly session = new SessionState();
  readonly outbox = new Outbox((entry, error) => this.#changed(entry, error));
  readonly window = new SendWindow();
  readonly numbering = new Numbering();
  readonly received = new Received(() => this.#acknowledger?.released());
  readonly filter: RepeatFilter;
  readonly sizeLimit: SizeLimit;
  readonly capacity: Capacity;
  /** Only on a server that can lose what it has acknowledged. */
  resender: Resender | undefined;
  readonly #settings: Settings;
  readonly #events: DeliveryEvents;
  readonly #journal: Journal | undefined;
  #writer: Writer | undefined;
  #acknowledger: Acknowledger | undefined;

  constructor(settings: Settings, events: DeliveryEvents) {
    this.#settings = settings;
    this.#events = events;
    this.filter = new RepeatFilter(settings.limits, this.received);
    this.sizeLimit = new SizeLimit(settings.limits);
    this.capacity = new Capacity(settings.limits, this.outbox);
    this.#journal = settings.store && new Journal(settings.store, settings.jid, this);
  }

  get hasStore(): boolean {
    return this.#journal !== undefined;
  }

  get resumption(): Resumption | undefined {
    const { jid, resumeId } = this.session.binding ?? {};
    return jid && resumeId ? { id: resumeId, jid, received: this.received.handled } : undefined;
  }

  /** Takes back what an earlier process left in the store, or else an earlier `connect()` here. */
  async open(signal: AbortSignal): Promise<void> {
    if (!this.#journal) return this.#inherit(this.resumption, []);
    const reject = (error: XmppError) => error.condition === "stored" || this.#events.report(error);
    await this.#journal.open({ resolve: ignore, reject }, (...left) => this.#inherit(...left), signal);
  }

  /** Throws if there is no room. */
  enqueue(entry: Entry): void {
    if (entry.bytes > this.sizeLimit.bytes) throw this.sizeLimit.refusal(entry.bytes);
    // What a session needs goes in regardless, or a full queue could never empty.
    if (entry.priority !== "setUp") this.capacity.check(entry.bytes);
    if (entry.numberedFor) this.numbering.advance(entry.numberedFor, entry.isKept);
    this.outbox.add(entry);
    this.#writer?.schedule();
    this.#journal?.outbox.add(entry);
    this.#journal?.commitSoon();
  }

  withdraw(entry: Entry, reason?: XmppError): void {
    this.outbox.settle(entry, reason);
  }

  /** Resolves when every send has settled. */
  async emptied(signal: AbortSignal | undefined): Promise<void> {
    if (this.outbox.inFlight > 0) this.probe();
    if (this.outbox.bytes > 0) await this.capacity.wait(0, signal);
  }

  async stored(): Promise<void> {
    await this.#journal?.commit();
  }

  async persist(changes: readonly StoreChange[]): Promise<void> {
    if (!this.#journal) throw new UsageError("persist() needs the store option.");
    await this.#journal.persist(changes);
  }

  /** Applies what the server said of the earlier session. Returns false if that is impossible, which ends the link. */
  reconcile(link: Link, { resumed, handled: h }: Established): boolean {
    const handled = parseCount(h);
    this.outbox.reconcileRestored(handled);
    const isPossible =
      handled !== undefined && (this.session.name === "inherited" || this.outbox.acknowledge(handled));
    if (resumed && isPossible) this.outbox.rewind(handled);
    else if (resumed) refuseCount(link, h, this.outbox.sentCount);
    return isPossible || !resumed;
  }

  /** `told` is what we asked to resume. */
  attach(link: Link, { resumed, jid, managed, handled }: Established, told: Resumption | undefined): void {
    if (resumed && told) {
      this.session.resume();
      this.received.resume(told.received);
    } else {
      this.session.bind({ jid, managed: managed !== undefined, resumeId: managed?.resumeId });
      this.received.restart(0);
      // ejabberd remembers the count of a session that has timed out, unless it was restarted.
      if (told && handled === undefined) this.#resendAfterRestart();
    }
    if (this.session.isResumable && link.server === "ejabberd") this.resender ??= new Resender(this);
    this.#refuseTooLarge();
    this.#acknowledger = this.session.isManaged ? new Acknowledger(link, this) : undefined;
    this.#writer = new Writer(link, this);
    this.#writer.schedule();
    this.whenStored(ignore);
  }

  learnLimits(features: Element): void {
    this.sizeLimit.learn(features);
    if (this.#writer) this.#refuseTooLarge();
  }

  /** Lets go what waited for the session to be set up. */
  finishSetUp(): void {
    this.session.finishSetUp();
    this.#writer?.schedule();
  }

  detach(reason: XmppError): void {
    // An ack does not clear the server, which sends one as it closes. A stanza that is at fault shows in the next session.
    const mayBeMisread = this.#writer?.doubted !== "no" && reason instanceof StreamError;
    if (this.#writer && !mayBeMisread) this.outbox.blame(reason, suspectBytes(reason));
    if (this.#writer) this.resender?.linkEnded(reason);
    this.#writer?.stop();
    this.#acknowledger?.stop();
    this.#writer = undefined;
    this.#acknowledger = undefined;
  }

  loseSession(error: XmppError): void {
    this.session.lose();
    this.outbox.endSession(error);
  }

  /** Counts a stanza, and returns whether it is new to us. */
  countReceived(): boolean {
    // With no ack to store the repeat filter for, nothing else would.
    if (this.#acknowledger) this.#acknowledger.arrived();
    else this.#journal?.commitLater();
    return this.received.count();
  }

  /** Returns whether `element` belongs to stream management. */
  handle(element: Element): boolean {
    if (element.getNS() !== NS.sm) return false;
    if (!this.session.isManaged) return true;
    if (element.getName() === "a") this.#writer?.acknowledge(element.attrs.h);
    else if (element.getName() === "r") this.#acknowledger?.requested();
    return true;
  }

  sendLastAck(): void {
    this.#acknowledger?.tellLast(this.received.handledUpTo(this.#journal?.safePosition ?? Infinity));
  }

  /** The server may misread this link until it has answered an ack request, and no stanza is to blame for that. */
  doubt(): void {
    this.#writer?.doubt();
  }

  get isInDoubt(): boolean {
    return this.#writer?.doubted === "unanswered";
  }

  /** Asks for a sign of life, if stream management can. */
  probe(): boolean {
    if (this.session.isManaged) this.#writer?.requestAck();
    return this.session.isManaged;
  }

  /** Waits for holds until `deadline`, and fails every unsettled send. Messages stay in the store, if there is one. */
  async close(reason: XmppError, deadline: AbortSignal): Promise<void> {
    const journal = this.#journal;
    if (this.session.name === "closed") this.outbox.rewind(0);
    this.session.stop();
    this.resender = undefined;
    this.capacity.fail(reason);
    if (this.received.isHolding) await abortable(this.received.idle(), deadline).catch(ignore);
    await journal?.close();
    const kept = new ConnectionError(
      "stored",
      "The connection closed first. The message is in the store and goes out after the next connect(): do not send it again.",
      { cause: reason },
    );
    this.outbox.clear((entry) => (journal?.outbox.holds(entry) ? kept : reason));
    journal?.outbox.forget();
  }

  drained(): void {
    this.#events.drained();
  }

  storeFailed(error: XmppError): void {
    this.#events.storeFailed(error);
  }

  whenStored(then: () => void): void {
    if (this.#journal) this.#journal.whenStored(then);
    else then();
  }

  #inherit(left: Resumption | undefined, entries: readonly Entry[]): void {
    const { jid, streamManagement } = this.#settings;
    const own = this.resumption;
    this.outbox.restore(entries);
    // Bind 2 extends the resource that was asked for.
    const isUsable = left && streamManagement && left.jid.resource?.startsWith(jid.resource ?? "");
    this.session.start(isUsable ? { jid: left.jid, managed: true, resumeId: left.id } : undefined);
    // If nobody else has used the session since, we still know which stanzas beyond its count we have had.
    if (isUsable && !(own?.id === left.id && covers(own.received, left.received)))
      this.received.restart(left.received);
  }

  #resendAfterRestart(): void {
    const entries = this.resender?.takeAfterRestart() ?? [];
    this.outbox.addFirst(entries);
    for (const entry of entries) this.#journal?.outbox.add(entry);
  }

  /** Some were queued before the server's limit was known. */
  #refuseTooLarge(): void {
    for (const entry of this.outbox.waitingLargerThan(this.sizeLimit.bytes))
      this.outbox.settle(entry, this.sizeLimit.refusal(entry.bytes));
  }

  #changed(entry: Entry, error: XmppError | undefined): void {
    if (entry.settled) this.capacity.update();
    if (error && entry.numberedFor) this.numbering.retract(entry.numberedFor);
    else if (entry.settled && !error) this.resender?.acknowledged(entry);
    if (!entry.group) return;
    this.#journal?.outbox.change(entry);
    if (error) this.#journal?.commitSoon();
    else this.#journal?.commitLater();
  }
}
