import { type Element, ProtocolError, type Resolver } from "@anyxmpp/core";
import { inBandTransport, NS_JINGLE_IBB } from "./in-band/transport.js";
import type { Queue } from "./queue.js";
import { type Action, type ContentId, contentElement, readContents } from "./session/elements.js";
import type { Session } from "./session/session.js";
import { NS_JINGLE_S5B } from "./socks5/elements.js";
import { ownProxy } from "./socks5/proxy.js";
import type { ConnectTo } from "./socks5/routes.js";
import { hasSockets, Socks5Transport } from "./socks5/transport.js";
import type { Bytestream, Transport } from "./transport.js";

/** What the program allows. */
export interface Policy {
  /** The only method to use. */
  readonly transport: Transport["name"] | undefined;
  readonly connectTo: ConnectTo;
  readonly resolver: Partial<Resolver> | undefined;
}

export interface Established {
  readonly stream: Bytestream;
  readonly transport: Transport["name"];
}

export const isStreaming = (transport: Element | undefined): transport is Element =>
  [NS_JINGLE_S5B, NS_JINGLE_IBB].includes(transport?.getNS() ?? "");

const noWay = (why: string) => new ProtocolError("failed-transport", why);

/** Gets a content its bytestream: over SOCKS5 if that works, and else in-band (XEP-0260 §3). */
export class Negotiation {
  readonly #session: Session;
  readonly #content: ContentId;
  readonly #infos: Queue<Element>;
  readonly #replacements: Queue<Element>;
  readonly #verdicts: Queue<Element>;
  readonly #closing = new AbortController();
  #current: Transport | undefined;

  constructor(session: Session, { creator, name }: ContentId) {
    this.#session = session;
    this.#content = { creator, name };
    this.#infos = session.collect("transport-info");
    this.#replacements = session.collect("transport-replace");
    this.#verdicts = session.collect("transport-accept", "transport-reject");
  }

  /** The initiator's first transport, for a peer with these features. */
  async propose(features: readonly string[], policy: Policy): Promise<Transport> {
    const inBand = policy.transport !== "socks5" && features.includes(NS_JINGLE_IBB);
    const socks5 = policy.transport !== "in-band" && features.includes(NS_JINGLE_S5B) && hasSockets();
    // Without a proxy of ours, only a candidate of the peer's could work.
    if (socks5 && (policy.connectTo !== "own-proxy" || (await this.#proxy(policy))))
      return this.#socks5(policy);
    if (inBand) return this.#inBand(policy);
    throw noWay("No transport is both allowed here and supported by the peer.");
  }

  /** The responder's answer to the transport that was offered. */
  async answer(offered: Element, policy: Policy): Promise<Transport> {
    return offered.getNS() === NS_JINGLE_S5B ? this.#socks5(policy, offered) : this.#inBand(policy, offered);
  }

  /** `remote` is the peer's side of `first`. The peer may replace the transport before it gives that. */
  async establish(
    first: Transport,
    remote: Promise<Element | undefined>,
    policy: Policy,
  ): Promise<Established> {
    const replaced = this.#replacements.next();
    const connected = remote.then((element) => this.#connect(first, element));
    const outcome = await Promise.race([connected, replaced]);
    if (outcome && "stream" in outcome) return outcome;
    first.close();
    const isOurTurn = !outcome && this.#session.role === "initiator";
    const second = await (isOurTurn
      ? this.#replace(policy)
      : this.#takeReplacement(await replaced, remote, policy));
    if (!second) throw noWay("The peer refused an in-band stream.");
    return second;
  }

  close(): void {
    this.#closing.abort();
    this.#current?.close();
  }

  async #replace(policy: Policy): Promise<Established | undefined> {
    const transport = this.#inBand(policy);
    await this.#send("transport-replace", transport.element);
    const verdict = await this.#verdicts.next();
    if (verdict.attrs.action === "transport-reject") return undefined;
    return this.#connect(transport, readContents(verdict)[0]?.transport);
  }

  async #takeReplacement(
    jingle: Element,
    accepted: Promise<unknown>,
    policy: Policy,
  ): Promise<Established | undefined> {
    const offered = readContents(jingle)[0]?.transport;
    if (offered?.getNS() !== NS_JINGLE_IBB)
      throw noWay("The peer asked for a transport that is not supported.");
    const transport = this.#inBand(policy, offered);
    await this.#send("transport-accept", transport.element);
    await accepted;
    return this.#connect(transport, offered);
  }

  async #connect(transport: Transport, remote: Element | undefined): Promise<Established | undefined> {
    const stream =
      remote?.getNS() === transport.element.attrs.xmlns && remote && (await transport.connect(remote));
    return stream ? { stream, transport: transport.name } : undefined;
  }

  #inBand(policy: Policy, offered?: Element): Transport {
    if (policy.transport === "socks5")
      throw noWay('SOCKS5 cannot be used, and transport: "socks5" allows no other.');
    this.#closing.signal.throwIfAborted();
    this.#current = inBandTransport(this.#session, offered);
    return this.#current;
  }

  /** With no proxy and no candidate to try, it only reports failure, which makes the initiator go in-band. */
  async #socks5(policy: Policy, offered?: Element): Promise<Transport> {
    const proxy = await this.#proxy(policy);
    const connectTo = policy.transport === "in-band" ? "own-proxy" : policy.connectTo;
    const settings = {
      content: this.#content,
      infos: this.#infos,
      proxy,
      connectTo,
      resolver: policy.resolver,
    };
    this.#closing.signal.throwIfAborted();
    this.#current = new Socks5Transport(this.#session, settings, offered);
    return this.#current;
  }

  async #proxy({ transport }: Policy) {
    const { connection, isOccupant } = this.#session.peer;
    if (transport === "in-band" || isOccupant || !hasSockets()) return undefined;
    return ownProxy(connection).find(this.#closing.signal);
  }

  #send(action: Action, transport: Element) {
    return this.#session.send(action, contentElement({ ...this.#content, transport }), this.#closing.signal);
  }
}
