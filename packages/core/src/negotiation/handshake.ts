import { ProtocolError, StreamError, type XmppError } from "../errors.js";
import type { Jid } from "../jid/jid.js";
import type { Settings } from "../settings/settings.js";
import { stanzaErrorOf } from "../stream/conditions.js";
import type { Link } from "../stream/link.js";
import { isStanza } from "../stream/stanza.js";
import { after } from "../util/async.js";
import { randomToken } from "../util/bytes.js";
import { excerpt } from "../util/text.js";
import { type Element, xml } from "../xml/element.js";
import { NS } from "../xml/namespaces.js";
import type { Exchange } from "../xmppjs/steps.js";
import type { Progress } from "./progress.js";

const MAX_EARLY_STANZAS = 10_000;
/** How long to wait for what a server should send at once, but may never send. */
const FEATURES_MS = 1000;
const LAST_WORD_MS = 5000;

/** Requests and answers on a link that is not ready yet. */
export class Handshake implements Exchange {
  readonly link: Link;
  readonly settings: Settings;
  /** Stanzas that overtook the end of the negotiation. */
  readonly early: Element[] = [];
  /** Until then, stanzas are dropped: nothing vouches for them. */
  authenticated = false;
  /** Set if the session was bound before we came. */
  preBound: Jid | undefined;
  readonly progress: Progress;
  readonly #onFeatures: (features: Element) => void;

  constructor(link: Link, settings: Settings, progress: Progress, onFeatures: (features: Element) => void) {
    this.link = link;
    this.settings = settings;
    this.progress = progress;
    this.#onFeatures = onFeatures;
    this.assumeFeatures(undefined);
  }

  sendHeader(): void {
    const { domain, jid, language, streamVersion } = this.settings;
    // RFC 6120 §4.7.1: say who we are only once that is private.
    const from = this.link.transport.secure && jid.local ? String(jid.bare) : undefined;
    this.link.sendHeader({ to: domain, from, version: streamVersion || undefined, "xml:lang": language });
  }

  send(element: Element): void {
    if (element.name === "response") element.attrs.mechanism = undefined;
    if (element.name === "iq") element.attrs.xmlns = NS.client;
    if (element.name === "starttls" || element.name === "auth") this.link.isStreamOpen = false;
    this.link.send(element);
  }

  async expectHeader(): Promise<Element> {
    const { link } = this;
    link.header = await (link.transport.framed
      ? this.expect(NS.framing, "open")
      : this.expect(NS.stream, "stream"));
    return link.header;
  }

  async expectFeatures(): Promise<Element> {
    const features = await this.expect(NS.stream, "features");
    this.assumeFeatures(features);
    this.#onFeatures(features);
    return features;
  }

  /** Takes the features if they come next. A stanza does not wait for them, as it counts for stream management. */
  async acceptFeatures(): Promise<void> {
    if ((await this.link.peek(FEATURES_MS))?.is("features", NS.stream)) await this.expectFeatures();
  }

  /** A list that comes unasked may name only what is new, so it adds to this one. */
  assumeFeatures(features: Element | undefined): void {
    watchFeatures(this.link, features, this.#onFeatures);
  }

  /** Ends a stream that we cannot use. A server that is itself ending it has the better reason. */
  async giveUp(reason: XmppError): Promise<XmppError> {
    const { link, settings } = this;
    link.sendFooter();
    const timer = after(Math.min(LAST_WORD_MS, settings.connectTimeoutMs / 4), () => link.close(reason));
    const theirs = await link.closed;
    clearTimeout(timer);
    return theirs instanceof StreamError ? theirs : reason;
  }

  expect(namespace: string, ...names: string[]): Promise<Element> {
    return this.#read(`<${names.join("/> or <")}/>`, (element) =>
      names.some((name) => element.is(name, namespace)),
    );
  }

  expectReply({ attrs: { id } }: Element): Promise<Element> {
    return this.#read(
      "an IQ reply",
      ({ name, attrs }) =>
        name === "iq" && attrs.id === id && (attrs.type === "result" || attrs.type === "error"),
    );
  }

  /** Asks the server, and throws a `StanzaError` if it refuses. */
  async request(type: "get" | "set", payload: Element | undefined, to?: string): Promise<Element> {
    const iq = xml("iq", { type, to, id: randomToken(9) }, payload);
    this.send(iq);
    const reply = await this.expectReply(iq);
    if (reply.attrs.type === "error") throw stanzaErrorOf(reply);
    return reply;
  }

  async #read(wanted: string, isWanted: (element: Element) => boolean): Promise<Element> {
    for (;;) {
      const element = await this.link.next();
      if (isWanted(element)) return element;
      if (this.authenticated && element.is("features", NS.stream)) {
        this.link.onLateFeatures(element);
        continue;
      }
      if (!isStanza(element) || this.early.length >= MAX_EARLY_STANZAS) {
        throw new ProtocolError(
          "unexpected-element",
          `The server sent <${excerpt(element.name)}/> where ${wanted} was due. Check that the service is an XMPP server.`,
        );
      }
      if (this.authenticated) this.early.push(element);
    }
  }
}

/** Not a method, so that the link does not keep the handshake alive. */
function watchFeatures(link: Link, base: Element | undefined, announce: (features: Element) => void): void {
  link.features = base;
  link.onLateFeatures = (late) => {
    const kept = base?.getChildElements().filter((old) => !late.getChild(old.getName(), old.getNS()));
    late.children = [...late.children, ...(kept ?? [])];
    link.features = late;
    announce(late);
  };
}
