import { platform } from "#platform";
import { Entry, type Receiver } from "../delivery/entry.js";
import { NS_ORDER, type Numbering } from "../delivery/numbering.js";
import { ListenerError, UsageError, XmppError } from "../errors.js";
import { Jid, type JidLike } from "../jid/jid.js";
import type { Settings } from "../settings/settings.js";
import { type StanzaKind, stanzaKind } from "../stream/stanza.js";
import { randomId } from "../util/ids.js";
import { Element } from "../xml/element.js";
import { NS } from "../xml/namespaces.js";
import { escapeAttribute, escapeText, isElement, serializeXml } from "../xml/serialize.js";
import { checkMessageType, type MessageOptions, type MessageType, messageElement } from "./stanzas.js";

/** Sees an outgoing stanza before it is written, and may change it. */
export type SendHook = (stanza: Element) => void;

/** The start of the last plain message, which the next one can often reuse. */
interface Envelope {
  readonly to: JidLike;
  readonly type: MessageType | undefined;
  readonly recipient: Jid;
  readonly start: string;
}

const NS_HINTS = "urn:xmpp:hints";
const NONE: readonly SendHook[] = [];

/** Turns sends into outbox entries: gives them ids, runs the hooks and writes the XML. */
export class Composer {
  readonly #settings: Settings;
  readonly #hooks: Record<StanzaKind, readonly SendHook[]> = { message: NONE, presence: NONE, iq: NONE };
  readonly #numbering: Numbering;
  #envelope: Envelope | undefined;

  constructor(settings: Settings, numbering: Numbering) {
    this.#settings = settings;
    this.#numbering = numbering;
  }

  addHook(kind: StanzaKind, hook: SendHook): () => void {
    this.#hooks[kind] = [...this.#hooks[kind], hook];
    return () => {
      this.#hooks[kind] = this.#hooks[kind].filter((other) => other !== hook);
    };
  }

  /** `inTurn` says that it will leave after all earlier messages, and so can be numbered. */
  message(options: MessageOptions, receiver: Receiver, inTurn: boolean): Entry {
    if ((options as { encrypt?: unknown } | undefined)?.encrypt)
      throw new UsageError("A plain Connection cannot encrypt. Use an ImConnection with omemo().");
    const { namespace, invalidCharacters } = this.#settings;
    if (!isPlain(options) || this.#hooks.message.length > 0 || namespace !== NS.client)
      return this.element(messageElement(options), receiver, inTurn, options.originId);
    // Most messages are just an address and a body, and need no tree.
    const { to, type, body } = options;
    const last = this.#envelope;
    const { recipient, start } =
      last && last.to === to && last.type === type ? last : this.#address(to, type);
    const content = escapeText(body, "body", invalidCharacters);
    const originId = options.originId ?? randomId();
    const id = options.id ?? originId;
    const origin =
      options.originId === undefined ? originId : escapeAttribute(originId, "id", invalidCharacters);
    const own = id === originId ? origin : escapeAttribute(id, "id", invalidCharacters);
    const isNumbered = inTurn && type !== "groupchat" && this.#numbering.covers(recipient);
    const order = isNumbered ? this.#numbering.element(recipient) : "";
    const text = `${start}${own}"><body>${content}</body><origin-id xmlns="urn:xmpp:sid:0" id="${origin}"/>${order}</message>`;
    const entry = entryOf("message", id, text, receiver);
    if (isNumbered) entry.numberedFor = recipient;
    entry.isKept = type !== "headline";
    return entry;
  }

  element(source: Element, receiver: Receiver, inTurn: boolean, originId?: string): Entry {
    if (!isElement(source)) throw new UsageError("Send an element, as built by xml() or parseXml().");
    const { invalidCharacters } = this.#settings;
    const kind = stanzaKind(source);
    if (!kind) return entryOf("nonza", "", serializeXml(source, invalidCharacters), receiver);
    const stanza = this.#complete(source, kind, originId);
    try {
      for (const hook of this.#hooks[kind]) hook(stanza);
    } catch (cause) {
      throw cause instanceof XmppError ? cause : new ListenerError("A beforeSend hook", cause);
    }
    const id = String(stanza.attrs.id);
    const text = serializeXml(stanza, invalidCharacters);
    const to = kind === "iq" ? undefined : Jid.tryParse(stanza.attrs.to);
    if (to && kind === "presence" && stanza.getChild("x", NS.muc)) this.#numbering.exclude(to);
    if (!to || kind !== "message" || !inTurn || !isDirect(stanza) || !this.#numbering.covers(to))
      return entryOf(kind, id, text, receiver);
    const end = text.lastIndexOf("</");
    const numbered = end < 0 ? text : text.slice(0, end) + this.#numbering.element(to) + text.slice(end);
    return Object.assign(entryOf(kind, id, numbered, receiver), {
      numberedFor: to,
      isKept: isKept(stanza),
    });
  }

  #address(to: JidLike, type: MessageType | undefined): Envelope {
    const recipient = Jid.parseLenient(to);
    const address = escapeAttribute(recipient.toString(), "to", this.#settings.invalidCharacters);
    // Joined, so that it is one flat string.
    const start = [
      '<message xmlns="jabber:client" to="',
      address,
      '" type="',
      checkMessageType(type),
      '" id="',
    ].join("");
    this.#envelope = { to, type, recipient, start };
    return this.#envelope;
  }

  /** A copy, so that the caller can send the same element again as a new stanza. */
  #complete(source: Element, kind: StanzaKind, originId: string | undefined): Element {
    const { namespace, domain } = this.#settings;
    const stanza = new Element(source.name, source.attrs);
    const { attrs } = stanza;
    stanza.parent = source.parent;
    // A message that is passed on must not keep the number that its first sender gave it.
    stanza.children = source.children.filter((child) => !isElement(child) || child.attrs.xmlns !== NS_ORDER);
    // Spelled out, as WebSocket needs it and the next link may be one.
    attrs.xmlns = namespace;
    if (namespace === NS.component) attrs.from ??= domain;
    if (kind === "message" && attrs.type !== "error" && !stanza.getChild("origin-id", NS.sid)) {
      const id = originId ?? randomId();
      stanza.c("origin-id", { xmlns: NS.sid, id });
      attrs.id ??= id;
    }
    attrs.id ??= randomId();
    return stanza;
  }
}

function entryOf(kind: Entry["kind"], id: string, text: string, receiver: Receiver): Entry {
  return new Entry(kind, id, text, platform.byteLength(text), receiver);
}

function isPlain(options: MessageOptions): options is MessageOptions & { body: string } {
  if (typeof options?.body !== "string" || !options.to || options.type === "error") return false;
  const { id = "", originId = "", from, lang, subject, thread, children } = options;
  return (
    typeof id === "string" &&
    typeof originId === "string" &&
    (from ?? lang ?? subject ?? thread ?? children) === undefined
  );
}

function isDirect(message: Element): boolean {
  const { type } = message.attrs;
  return type !== "groupchat" && type !== "error" && !message.getChild("x", NS.mucUser);
}

/** XEP-0160 §3 and XEP-0334. */
function isKept(message: Element): boolean {
  if (message.attrs.type === "headline" || message.getChild("no-store", NS_HINTS)) return false;
  return (message.getChild("body") ?? message.getChild("store", NS_HINTS)) !== undefined;
}
