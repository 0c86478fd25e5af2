import { type Connection, type Element, Jid, type XmppError } from "@anyxmpp/core";
import { delayOf } from "../../message/delay.js";
import { messages } from "../../message/messages.js";
import { stanzaIdOf } from "../../message/stamps.js";
import { BoundedMap } from "../../util/bounded-map.js";
import { Wait } from "../../util/wait.js";
import { unwrap } from "../forwarded.js";
import { isSubjectChange } from "../rooms/elements.js";
import { ArchivedMessage } from "./message.js";

const MAX_LIVE = 1000;

/** Notices from live traffic that an archive has grown. */
export class Watch {
  readonly #connection: Connection;
  readonly #archive: Jid;
  #live = new BoundedMap<string, ArchivedMessage>(MAX_LIVE);
  #hasNews = false;
  #end: { error: XmppError | undefined } | undefined;
  #wait: Wait | undefined;

  constructor(connection: Connection, archive: Jid) {
    this.#connection = connection;
    this.#archive = archive;
    connection.on("stanza", this.#onStanza).on("sessionReady", this.#wake).on("offline", this.#onOffline);
  }

  /** Resolves when there is news, with the live copies since the last call, or with nothing once offline. */
  async next(signal: AbortSignal | undefined): Promise<ArchivedMessage[] | undefined> {
    if (!this.#hasNews) {
      this.#wait = new Wait({ signal });
      await this.#wait.promise;
    }
    if (this.#end?.error) throw this.#end.error;
    if (this.#end) return undefined;
    const live = [...this.#live.values()];
    this.#live.clear();
    this.#hasNews = false;
    return messages(this.#connection).inbound.open(live);
  }

  /** The archive has served this one. */
  forget(archiveId: string): void {
    this.#live.delete(archiveId);
  }

  stop(): void {
    this.#connection
      .off("stanza", this.#onStanza)
      .off("sessionReady", this.#wake)
      .off("offline", this.#onOffline);
  }

  readonly #wake = (): void => {
    this.#hasNews = true;
    this.#wait?.resolve();
  };

  readonly #onOffline = (error: XmppError | undefined): void => {
    this.#end = { error };
    this.#wake();
  };

  readonly #onStanza = (stanza: Element): void => {
    if (!stanza.is("message") || stanza.attrs.type === "error") return;
    const archive = this.#archive;
    const own = this.#connection.jid.bare;
    const isRoom = archive.key !== own.key;
    const carbon = own.equals(stanza.attrs.from) && (stanza.getChild("sent") ?? stanza.getChild("received"));
    const message = (carbon && unwrap(carbon)?.message) || stanza;
    const from = Jid.tryParse(message.attrs.from);
    if (!from || (message.attrs.type === "groupchat") !== isRoom || (isRoom && archive.key !== from.bare.key))
      return;
    const archiveId = stanzaIdOf(message, archive);
    // A room sends its subject after each rejoin.
    if (archiveId || (isRoom && isSubjectChange(message))) this.#wake();
    // One that was held may be from before the cursor.
    if (!archiveId || delayOf(message)) return;
    const entry = { archive, archiveId, stamp: new Date() };
    this.#live.set(archiveId, new ArchivedMessage(this.#connection, message, from, entry));
  };
}
