import { ParserError, XmppError } from "../../errors.js";
import { after, type Timer } from "../../util/async.js";
import { randomBytes } from "../../util/bytes.js";
import { excerpt } from "../../util/text.js";
import { type Element, xml } from "../../xml/element.js";
import { NS } from "../../xml/namespaces.js";
import { parseXml } from "../../xml/parser.js";
import { serializeXml } from "../../xml/serialize.js";
import { hasTls } from "../endpoint.js";
import { linkLost } from "../failures.js";
import type { Endpoint, TlsDetails, Transport, TransportHandler, TransportSettings } from "../transport.js";
import { type Body, writeBody, XBOSH } from "./body.js";
import { create, type Route, type Terms } from "./exchange.js";
import type { HttpClient } from "./http.js";
import { type Outgoing, Requests, type ResponseHandler } from "./requests.js";

/** Below the 60 s after which most proxies give up on a request. */
const WAIT_SECONDS = 50;
const LINGER_MS = 1000;
/** The terminal conditions that mean the same as the stream error of their name. */
const STREAM_ERROR = /^(host-gone|host-unknown|policy-violation|system-shutdown)$/;

type State =
  | { readonly name: "new" | "creating" | "closed" }
  | { readonly name: "attached" | "open"; readonly requests: Requests };

/** XMPP over BOSH (XEP-0124, XEP-0206). To the link it looks like a WebSocket, with `<open/>` and `<close/>`. */
export class BoshTransport implements Transport, ResponseHandler {
  readonly framed = true;
  readonly secure: boolean;
  readonly #route: Route;
  readonly #handler: TransportHandler;
  readonly #closing = new AbortController();
  #state: State = { name: "new" };
  #linger: Timer | undefined;

  constructor(http: HttpClient, endpoint: Endpoint, settings: TransportSettings, handler: TransportHandler) {
    this.secure = hasTls(endpoint);
    this.#route = { http, endpoint, settings, signal: this.#closing.signal };
    this.#handler = handler;
  }

  get #requests(): Requests | undefined {
    return "requests" in this.#state ? this.#state.requests : undefined;
  }

  attach(session: { sid: string; rid: number }): void {
    if (this.#state.name !== "new") return;
    this.#state = { name: "attached", requests: new Requests(this.#route, termsOf({}, 0), session, this) };
  }

  write(elements: readonly string[], written?: () => void): void {
    const items = elements.flatMap((text, index): Outgoing | [] => {
      const framing = /^<(open|close) /.test(text) && text.includes(NS.framing) ? parseXml(text) : undefined;
      if (framing?.is("open", NS.framing)) return this.#open(framing.attrs) ?? [];
      if (framing?.is("close", NS.framing)) return { text: "", attrs: { type: "terminate" } };
      return { text, written: index === elements.length - 1 ? written : undefined };
    });
    this.#requests?.send(items);
  }

  /** Creates the session, or returns the request that restarts its stream. */
  #open({ to, from, version, "xml:lang": lang }: Element["attrs"]): Outgoing | undefined {
    const attrs = { to, from, "xml:lang": lang, "xmlns:xmpp": XBOSH };
    const state = this.#state;
    if (state.name === "new") this.#create(attrs, version).catch((error) => this.onFailure(error));
    if (!("requests" in state)) return undefined;
    this.#state = { name: "open", requests: state.requests };
    queueMicrotask(() => this.#pass(xml("open", { xmlns: NS.framing, from: to, version })));
    return state.name === "open" ? { text: "", attrs: { ...attrs, "xmpp:restart": "true" } } : undefined;
  }

  async #create(attrs: Element["attrs"], version: string | undefined): Promise<void> {
    this.#state = { name: "creating" };
    // Hard to guess, and far from the 2^53 that it must never pass.
    const rid = randomBytes(5).reduce((sum, byte) => sum * 256 + byte, 1);
    const offer = { ...attrs, rid, ver: "1.11", hold: 1, wait: WAIT_SECONDS, "xmpp:version": version };
    const startedAt = performance.now();
    const body = await create(this.#route, writeBody(offer, ""));
    const { sid, authid = sid, from, type, condition } = body.attrs;
    if (this.#route.signal.aborted) return;
    if (type !== "terminate") {
      if (!sid) throw linkLost(this.#route.endpoint, "the server gave the BOSH session no sid");
      const terms = termsOf(body.attrs, performance.now() - startedAt);
      const requests = new Requests(this.#route, terms, { sid, rid: rid + 1 }, this);
      this.#state = { name: "open", requests };
      this.#pass(xml("open", { xmlns: NS.framing, id: authid === sid ? undefined : authid, from, version }));
    }
    // Prosody's word for a domain that it does not serve.
    if (condition === "improper-addressing") body.attrs.condition = "host-unknown";
    this.onResponse(body, false);
  }

  onResponse({ attrs: { type, condition = "" }, payload }: Body, isLast: boolean): void {
    const isRedirect = condition === "see-other-uri";
    if (payload && !isRedirect) this.#handler.onData([payload]);
    if (type !== "terminate" && !isLast) return;
    this.destroy();
    if (!condition || isRedirect) {
      const uri = isRedirect ? (/<uri[^>]*>([^<]*)/.exec(payload)?.[1] ?? "") : undefined;
      const target = uri?.replaceAll("&amp;", "&").trim();
      this.#pass(xml("close", { xmlns: NS.framing, "see-other-uri": target }));
    } else if (STREAM_ERROR.test(condition)) this.#pass(xml("error", NS.stream, xml(condition, NS.streams)));
    else
      this.#handler.onClosed(
        linkLost(this.#route.endpoint, `the BOSH session ended with ${excerpt(condition)}`),
      );
  }

  onFailure(error: unknown): void {
    if (this.#state.name === "closed") return;
    if (error instanceof ParserError) this.#handler.onMalformed(error);
    else this.#handler.onClosed(error instanceof XmppError ? error : linkLost(this.#route.endpoint, error));
    this.destroy();
  }

  #pass(element: Element): void {
    this.#handler.onData([serializeXml(element)]);
  }

  tlsDetails(): TlsDetails | undefined {
    return this.#route.http.tlsDetails?.();
  }

  pause(): void {
    this.#requests?.setPaused(true);
  }

  resume(): void {
    this.#requests?.setPaused(false);
  }

  end(): void {
    if (this.#requests) this.#linger ??= after(LINGER_MS, () => this.destroy());
    else this.destroy();
  }

  destroy(): void {
    this.#state = { name: "closed" };
    clearTimeout(this.#linger);
    this.#closing.abort();
    this.#route.http.close?.();
  }
}

/** What the server leaves out, or a pre-bound session does not tell, is taken to be the usual. */
function termsOf(attrs: Element["attrs"], roundTripMs: number): Terms {
  const number = (name: string, usual: number) =>
    /^\d{1,6}$/.test(attrs[name] ?? "") ? Number(attrs[name]) : usual;
  return {
    requests: Math.min(number("requests", 2), number("hold", 1) + 1),
    waitMs: number("wait", 120) * 1000,
    // Even with no limit, a server that answers at once must not be asked in a tight loop.
    pollingMs: number("polling", 0) * 1000 || 100,
    inactivityMs: number("inactivity", 0) * 1000 || 30_000,
    roundTripMs,
  };
}
