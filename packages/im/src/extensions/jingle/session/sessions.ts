import {
  type Connection,
  defineExtension,
  type Element,
  type IqRequest,
  Jid,
  StanzaError,
} from "@anyxmpp/core";
import { disco } from "../../disco/disco.js";
import { keyOf, Peer } from "../peer.js";
import { type Content, jingleError, NS_JINGLE, readContents } from "./elements.js";
import { Session } from "./session.js";

const MAX_INCOMING = 128;
const MAX_INCOMING_PER_ACCOUNT = 16;

/**
 * Takes a session that a peer has initiated. It sets the session's handlers at once, and returns what to do
 * once the request has been acknowledged.
 */
export type Application = (session: Session, contents: Content[]) => () => void;

/** The Jingle sessions of a connection. It hands each new one to the application of its first content. */
export class Sessions {
  readonly #connection: Connection;
  readonly #sessions = new Map<string, Session>();
  readonly #incoming = new Set<Session>();
  readonly #applications = new Map<string | undefined, Application>();

  constructor(connection: Connection) {
    this.#connection = connection;
    disco(connection).addFeature(NS_JINGLE);
    connection.handleIq({ type: "set", name: "jingle", xmlns: NS_JINGLE }, (request) =>
      this.#receive(request),
    );
    const endAll = () => {
      for (const session of this.#sessions.values()) session.end({ condition: "gone", by: "link" });
    };
    connection.on("sessionEnd", endAll).on("offline", endAll);
  }

  addApplication(namespace: string, application: Application): void {
    this.#applications.set(namespace, application);
    disco(this.#connection).addFeature(namespace);
  }

  /** A session of ours. The caller sends `session-initiate`, and sees to it that the session ends. */
  create(to: Jid): Session {
    return this.#add(new Session(new Peer(this.#connection, to), this.#connection.nextId(), "initiator"));
  }

  #add(session: Session): Session {
    const key = keyOf(session.peer.jid, session.sid);
    // Not `presenceXml`, which lacks the presence that rooms take.
    if (this.#sessions.size === 0) this.#connection.on("stanza", this.#noteAbsence);
    this.#sessions.set(key, session);
    if (session.role === "responder") this.#incoming.add(session);
    const release = () => this.#incoming.delete(session);
    session.onEnd(() => {
      this.#sessions.delete(key);
      if (this.#sessions.size === 0) this.#connection.off("stanza", this.#noteAbsence);
      if (session.work && !session.work.aborted) session.work.addEventListener("abort", release);
      else release();
    });
    return session;
  }

  readonly #noteAbsence = (stanza: Element): void => {
    if (stanza.attrs.type !== "unavailable" || !stanza.is("presence")) return;
    const sender = Jid.tryParse(stanza.attrs.from)?.key;
    for (const session of this.#sessions.values()) {
      if (session.peer.jid.key !== sender) continue;
      // Anyone may take a nick that is free, while a contact may only have stopped sharing its presence.
      if (session.peer.isOccupant) session.end({ condition: "gone", by: "link" });
      else void session.ping();
    }
  };

  #receive({ from, to, payload }: IqRequest): void {
    const { sid, action } = payload.attrs;
    if (!from || !sid || !action) throw new StanzaError("bad-request");
    const known = this.#sessions.get(keyOf(from, sid));
    if (known) {
      known.receive(payload);
      return;
    }
    if (action !== "session-initiate") throw jingleError("unknown-session");

    const contents = readContents(payload);
    if (contents.length === 0 || contents.some(({ description, transport }) => !description || !transport))
      throw new StanzaError("bad-request");
    this.#checkRoomFor(from);
    // The `initiator` attribute is only the sender's word, so the peer is who the server says sent this.
    const session = new Session(new Peer(this.#connection, from, to), sid, "responder");
    session.keep(payload);
    const application = this.#applications.get(contents[0]?.description?.getNS()) ?? unsupported;
    queueMicrotask(application(this.#add(session), contents));
  }

  #checkRoomFor(sender: Jid): void {
    const incoming = [...this.#incoming];
    const theirs = incoming.filter(({ peer }) => peer.jid.bare.key === sender.bare.key);
    if (incoming.length >= MAX_INCOMING || theirs.length >= MAX_INCOMING_PER_ACCOUNT)
      throw new StanzaError("resource-constraint", { type: "wait" });
  }
}

const unsupported: Application = (session) => () =>
  session.terminate({ condition: "unsupported-applications" });

export const sessions = /* @__PURE__ */ defineExtension((connection: Connection) => new Sessions(connection));
