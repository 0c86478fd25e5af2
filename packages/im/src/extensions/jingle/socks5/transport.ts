import { type Element, type Resolver, StanzaError, xml } from "@anyxmpp/core";
import { connectTcp } from "#tcp";
import { Wait } from "../../../util/wait.js";
import type { Queue } from "../queue.js";
import { type ContentId, contentElement, readContents } from "../session/elements.js";
import type { Session } from "../session/session.js";
import type { Bytestream, Transport } from "../transport.js";
import { activation, type Candidate, readCandidates, type Streamhost, transportElement } from "./elements.js";
import { destinationOf, requestDestination } from "./handshake.js";
import { type ConnectTo, isProxy, names, type Route, routesTo, viaOwnProxy } from "./routes.js";

const DIAL_TIMEOUT_MS = 5000;
/** XEP-0260 §2.2. */
const PROXY_PRIORITY = 10 << 16;

export const hasSockets = (): boolean => connectTcp !== undefined;

export interface Socks5Settings {
  readonly content: ContentId;
  /** The session's `transport-info` actions. */
  readonly infos: Queue<Element>;
  readonly proxy: Streamhost | undefined;
  readonly connectTo: ConnectTo;
  readonly resolver: Partial<Resolver> | undefined;
}

interface Dialled {
  readonly candidate: Candidate;
  readonly stream: Bytestream;
}

/** The SOCKS5 transport method (XEP-0260). We never listen, so our one candidate is our server's proxy. */
export class Socks5Transport implements Transport {
  readonly name = "socks5";
  readonly element: Element;
  readonly #session: Session;
  readonly #settings: Socks5Settings;
  readonly #sid: string;
  readonly #own: Candidate | undefined;
  readonly #closing = new AbortController();
  #socket: AbortController | undefined;

  /** A new one of ours, or our answer to the one that the peer `offered`. */
  constructor(session: Session, settings: Socks5Settings, offered?: Element) {
    const { connection, self, jid } = session.peer;
    const { proxy } = settings;
    this.#session = session;
    this.#settings = settings;
    this.#sid = offered?.attrs.sid ?? connection.nextId();
    // The responder must not repeat a streamhost of the initiator's.
    const isTaken = offered && readCandidates(offered).some((candidate) => names(candidate, proxy));
    if (proxy && !isTaken)
      this.#own = { ...proxy, cid: connection.nextId(), priority: PROXY_PRIORITY, type: "proxy" };
    const dstaddr = this.#own && destinationOf(this.#sid, self, jid);
    this.element = transportElement(
      { sid: this.#sid, dstaddr, mode: offered ? undefined : "tcp" },
      this.#own && xml("candidate", { ...this.#own }),
    );
  }

  async connect(remote: Element): Promise<Bytestream | undefined> {
    const used = await this.#tryCandidates(remote);
    await this.#report(used ? xml("candidate-used", { cid: used.candidate.cid }) : xml("candidate-error"));
    const report = await this.#nextReport("candidate-used", "candidate-error");
    const own = report.is("candidate-used") && report.attrs.cid === this.#own?.cid ? this.#own : undefined;
    if (own && !(used && this.#wins(used.candidate, own))) return this.#activate(own);
    if (!used || !isProxy(used.candidate)) return used?.stream;
    return (await this.#nextReport("activated", "proxy-error")).is("activated") ? used.stream : undefined;
  }

  close(): void {
    this.#closing.abort();
    this.#socket?.abort();
  }

  /** Of two equal candidates, the one that the initiator dialled is nominated (XEP-0260 §2.4). */
  #wins(dialled: Candidate, own: Candidate): boolean {
    return dialled.priority === own.priority
      ? this.#session.role === "initiator"
      : dialled.priority > own.priority;
  }

  async #tryCandidates(remote: Element): Promise<Dialled | undefined> {
    const { self, jid } = this.#session.peer;
    const computed = destinationOf(this.#sid, jid, self);
    // Behind a room, only the peer knows the addresses that its proxy will see.
    const stated = /^[\da-f]{40}$/.exec(remote.attrs.dstaddr ?? "")?.[0] ?? computed;
    const { proxy, connectTo } = this.#settings;
    for (const route of routesTo(readCandidates(remote), proxy, connectTo)) {
      const stream = await this.#dial(route, isProxy(route.candidate) ? stated : computed);
      if (stream) return { candidate: route.candidate, stream };
    }
    return undefined;
  }

  async #activate(own: Candidate): Promise<Bytestream | undefined> {
    const { peer } = this.#session;
    const stream = await this.#dial(viaOwnProxy(own, own), destinationOf(this.#sid, peer.self, peer.jid));
    const isActive =
      stream &&
      (await peer.set(activation(this.#sid, peer.jid), this.#closing.signal, own.jid).catch((error) => {
        if (!(error instanceof StanzaError)) throw error;
      }));
    await this.#report(isActive ? xml("activated", { cid: own.cid }) : xml("proxy-error"));
    return isActive ? stream : undefined;
  }

  /** There is one socket at a time: a new one closes the one before. */
  async #dial({ to, allows }: Route, destination: string): Promise<Bytestream | undefined> {
    this.#socket?.abort();
    const socket = new AbortController();
    this.#socket = socket;
    const wait = new Wait<Bytestream | undefined>(
      { signal: this.#closing.signal, timeoutMs: DIAL_TIMEOUT_MS },
      to.jid,
    );
    const dial = async () => {
      const stream = await connectTcp?.(to, {
        signal: socket.signal,
        resolver: this.#settings.resolver,
        allows,
      });
      if (stream) await requestDestination(stream, destination);
      return stream;
    };
    dial().then(wait.resolve, wait.reject);
    return wait.promise.catch(() => void socket.abort());
  }

  async #report(child: Element): Promise<void> {
    const { signal } = this.#closing;
    signal.throwIfAborted();
    const transport = transportElement({ sid: this.#sid }, child);
    await this.#session.send(
      "transport-info",
      contentElement({ ...this.#settings.content, transport }),
      signal,
    );
  }

  async #nextReport(...wanted: string[]): Promise<Element> {
    for (;;) {
      const [content] = readContents(await this.#settings.infos.next());
      const report = content?.transport?.getChildElements().find((child) => wanted.includes(child.getName()));
      if (report) return report;
    }
  }
}
