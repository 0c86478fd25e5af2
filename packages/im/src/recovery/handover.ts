import type { Jid } from "@anyxmpp/core";
import type { PathHost, View } from "../message/host.js";
import type { Inbound } from "../message/inbound.js";
import type { Message } from "../message/message.js";

/** A held acknowledgement keeps back all later ones, and ejabberd ends a session that has 5,000. */
const MAX_UNACKNOWLEDGED = 2000;

/**
 * Takes held and recovered messages onto the path, so that none is lost or doubled on the way.
 * The repeat filter notes a message on arrival, so one that is not delivered then is marked there as owed.
 */
export class Handover {
  recovered = 0;
  readonly #host: PathHost;
  readonly #inbound: Inbound;
  readonly #acks = new Set<() => void>();
  #sinceFirstHold = 0;
  #isOwed: (() => boolean) | undefined;

  constructor(host: PathHost, inbound: Inbound) {
    this.#host = host;
    this.#inbound = inbound;
  }

  /** Call for each message stanza. */
  count(): void {
    if (this.#acks.size === 0 || ++this.#sinceFirstHold < MAX_UNACKNOWLEDGED) return;
    for (const release of this.#acks) release();
    this.#acks.clear();
  }

  /** Makes the message that is being dispatched safe to wait. Returns what to call once it is on the path. */
  keep(archive: Jid, id: string | undefined, from: Jid): () => void {
    const release = this.#host.holdAck();
    if (this.#acks.size === 0) this.#sinceFirstHold = 0;
    this.#acks.add(release);
    this.owe(archive, id);
    const done = () => {
      this.#acks.delete(release);
      release();
      return undefined;
    };
    // The store takes a message that has to wait for a stage.
    return () => (this.#host.storesMessages ? done() : this.#inbound.inTurn(from, done));
  }

  /** Lets the archive's copy of the message pass the filter. Returns whether that was not so before. */
  owe(archive: Jid, id: string | undefined): boolean {
    return id === undefined || this.#host.firstSight(`owed ${archive.key}`, id);
  }

  /** Whether the message that is being recovered was never delivered, though the filter knows its origin-id. */
  isOwed(): boolean {
    return this.#isOwed?.() ?? false;
  }

  /** Without `archive`, the message is known to be new. */
  recover(message: Message, view: View, archive?: Jid): void {
    this.#isOwed = () => !archive || !this.owe(archive, message.stanzaId);
    this.#inbound.accept(message, (delivered) => {
      this.recovered++;
      view(delivered);
    });
    this.#isOwed = undefined;
  }

  /** Calls `then` when the messages that have gone onto the path can no longer be lost there. */
  whenSafe(room: Jid | undefined, then: () => undefined): void {
    if (room) this.#inbound.inTurn(room, then);
    else if (this.#host.storesMessages) then();
    else this.#inbound.idle().then(then);
  }
}
