import { platform } from "#platform";
import { ParserError, StreamError, XmppError } from "../errors.js";
import { isBosh } from "../transport/endpoint.js";
import { linkLost } from "../transport/failures.js";
import type { Endpoint, Transport, TransportHandler, TransportSettings } from "../transport/transport.js";
import { ignore } from "../util/async.js";
import { Element, xml } from "../xml/element.js";
import { NS } from "../xml/namespaces.js";
import type { Parser, ParserHandler, ParserLimits } from "../xml/parser.js";
import { illFormed } from "../xml/references.js";
import { serializeXml } from "../xml/serialize.js";
import { streamErrorOf } from "./conditions.js";
import { Incoming, type Receiver } from "./incoming.js";

/** Takes over a negotiated link. */
export interface Sink extends Receiver {
  /** Our last chance to write before we end the stream. */
  closing(): void;
}

/** Sees the traffic, for debugging. */
export interface Tap {
  readonly heard: { readonly debugSend: boolean; readonly debugRecv: boolean };
  sent(texts: readonly string[]): void;
  received(element: Element): void;
}

export type LinkSettings = TransportSettings & { readonly limits: ParserLimits; readonly namespace: string };

/** One socket's XML stream, from its header to its end. */
export class Link implements TransportHandler, ParserHandler {
  readonly endpoint: Endpoint;
  header: Element | undefined;
  features: Element | undefined;
  /** Gets the features that arrive after the negotiation. */
  onLateFeatures: (features: Element) => void = ignore;
  lastReadAt = performance.now();
  lastWriteAt = performance.now();
  /** We ended the stream for the server's fault, which resuming would only replay. */
  faulted = false;
  /** False before our header, and while the server may be restarting the stream. */
  isStreamOpen = false;
  /** The server has ended its half of the stream. */
  footerReceived = false;
  transport!: Transport;
  readonly #settings: LinkSettings;
  readonly #tap: Tap;
  readonly #incoming = new Incoming(this);
  #parser: Parser | undefined;
  #sink: Sink | undefined;
  #footerSent = false;

  static async open(
    endpoint: Endpoint,
    settings: LinkSettings,
    tap: Tap,
    signal: AbortSignal,
  ): Promise<Link> {
    const link = new Link(endpoint, settings, tap);
    const connect = !endpoint.url ? platform.tcp : isBosh(endpoint) ? platform.bosh : platform.webSocket;
    link.transport = await connect(endpoint, settings, link, signal);
    return link;
  }

  private constructor(endpoint: Endpoint, settings: LinkSettings, tap: Tap) {
    this.endpoint = endpoint;
    this.#settings = settings;
    this.#tap = tap;
  }

  /** Resolves with the reason once the link is gone and every element before that was taken. */
  get closed(): Promise<XmppError> {
    return this.#incoming.closed;
  }

  /** The server's software, by the capabilities in its features, if it is one whose faults we know. */
  get server(): "ejabberd" | "prosody" | undefined {
    const node = this.features?.getChild("c")?.attrs.node ?? "";
    return node.includes("ejabberd") ? "ejabberd" : node.includes("prosody.im") ? "prosody" : undefined;
  }

  get paused(): boolean {
    return this.#incoming.paused;
  }

  /** Opens or restarts the stream. Input from before is dropped, so nothing can be slipped in ahead of TLS. */
  sendHeader(attrs: Element["attrs"]): void {
    const { limits, namespace } = this.#settings;
    const { framed } = this.transport;
    this.#parser?.stop();
    this.#incoming.discard();
    this.header = undefined;
    this.isStreamOpen = true;
    this.#parser = new platform.Parser(
      this,
      limits,
      // Prosody leaves the prefix of its stream errors undeclared.
      framed ? new Element("open", { xmlns: namespace, "xmlns:stream": NS.stream }) : undefined,
    );
    const header = framed
      ? xml("open", { ...attrs, xmlns: NS.framing })
      : xml("stream:stream", { ...attrs, xmlns: namespace, "xmlns:stream": NS.stream });
    const text = serializeXml(header);
    this.write([framed ? text : `<?xml version="1.0"?>${text.slice(0, -2)}>`]);
  }

  write(texts: readonly string[], written?: () => void): void {
    if (this.#incoming.failure || this.#footerSent) return;
    this.lastWriteAt = performance.now();
    this.transport.write(texts, written);
    if (this.#tap.heard.debugSend) this.#tap.sent(texts);
  }

  send(element: Element): void {
    this.write([serializeXml(element)]);
  }

  /** Waits for the next element without taking it. It gives nothing if the link fails, or after `timeoutMs`. */
  peek(timeoutMs?: number): Promise<Element | undefined> {
    return this.#incoming.peek(timeoutMs);
  }

  next(): Promise<Element> {
    return this.#incoming.next();
  }

  attach(sink: Sink): void {
    this.#sink = sink;
    this.#incoming.attach(sink);
    if (!this.paused) this.resume();
  }

  pause(): void {
    this.#incoming.pause();
  }

  resume(): void {
    this.lastReadAt = performance.now();
    this.#incoming.resume();
  }

  /** Ends our half of the stream. The server answers by ending its own. */
  sendFooter(streamError?: string): void {
    if (this.#incoming.failure || this.#footerSent) return;
    this.#sink?.closing();
    const footer = this.transport.framed ? `<close xmlns="${NS.framing}"/>` : "</stream:stream>";
    this.write(streamError ? [streamError, footer] : [footer]);
    this.#footerSent = true;
  }

  /** Ends the stream with a stream error for something that the server did. */
  fault(error: XmppError, detail?: Element): void {
    if (this.#incoming.failure || !this.transport) return;
    this.faulted = true;
    const condition = xml(error instanceof ParserError ? error.condition : "undefined-condition", NS.streams);
    this.sendFooter(serializeXml(xml("stream:error", { "xmlns:stream": NS.stream }, condition, detail)));
    this.#endAfter(error);
  }

  /** Ends the stream, and with it the session, without waiting for the server. */
  close(reason: XmppError): void {
    if (this.isStreamOpen) this.#endAfter(reason);
    this.destroy(reason);
  }

  /** Drops the socket without ending the stream, so that the session can be resumed. */
  destroy(reason: XmppError): void {
    this.#incoming.discard();
    this.#fail(reason);
    this.#incoming.end(reason);
  }

  onMalformed(error: XmppError): void {
    this.fault(error);
  }

  onClosed(error: XmppError): void {
    this.#fail(error);
  }

  onFooter(): void {
    this.footerReceived = true;
    this.#endAfter(linkLost(this.endpoint));
  }

  onData(chunks: readonly (string | Uint8Array)[]): void {
    this.lastReadAt = performance.now();
    try {
      const parser = this.#parser;
      for (const chunk of chunks) parser?.write(chunk);
      if (this.transport?.framed && this.#parser?.idle === false)
        throw illFormed("a frame ends inside an element");
    } catch (error) {
      this.fault(
        error instanceof XmppError
          ? error
          : new ParserError("bad-format", "The stream cannot be read.", { cause: error }),
      );
    }
  }

  onElement(element: Element, refusal?: ParserError): void {
    if (this.#tap.heard.debugRecv) this.#tap.received(element);
    const isStanza = element.name === "message" || element.name === "presence";
    if (isStanza || !this.#endsStream(element)) this.#incoming.push(element, refusal);
  }

  #endsStream(element: Element): boolean {
    if (element.is("error", NS.stream)) this.#endAfter(streamErrorOf(element, this.#sink !== undefined));
    else if (!element.is("close", NS.framing)) return false;
    else if (!element.attrs["see-other-uri"]) this.onFooter();
    else
      this.#endAfter(new StreamError("see-other-host", "The server redirected the connection.", { element }));
    return true;
  }

  #endAfter(reason: XmppError): void {
    this.sendFooter();
    this.#fail(reason, true);
  }

  #fail(reason: XmppError, gracefully = false): void {
    if (this.#incoming.failure) return;
    this.#incoming.end(reason);
    this.#parser?.stop();
    if (gracefully) this.transport.end();
    else this.transport?.destroy();
  }
}
