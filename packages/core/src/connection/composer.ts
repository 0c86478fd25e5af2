import { platform } from "#platform";
import { Entry, type Receiver } from "../delivery/entry.js";
import { IdSource } from "../delivery/origin-ids.js";
import { ListenerError, SerializeError, UsageError, XmppError } from "../errors.js";
import { Jid, type JidLike } from "../jid/jid.js";
import type { Settings } from "../settings/settings.js";
import { type StanzaKind, stanzaKind } from "../stream/stanza.js";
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

const NONE: readonly SendHook[] = [];

/** Turns sends into outbox entries: gives them ids, runs the hooks and writes the XML. */
export class Composer {
  readonly #settings: Settings;
  readonly #hooks: Record<StanzaKind, readonly SendHook[]> = { message: NONE, presence: NONE, iq: NONE };
  readonly #ids = new IdSource();
  #envelope: Envelope | undefined;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  nextId(): string {
    return this.#ids.next();
  }

  addHook(kind: StanzaKind, hook: SendHook): () => void {
    this.#hooks[kind] = [...this.#hooks[kind], hook];
    return () => {
      this.#hooks[kind] = this.#hooks[kind].filter((other) => other !== hook);
    };
  }

  message(options: MessageOptions, receiver: Receiver): Entry {
    const { to, type, body } = options;
    const { namespace, invalidCharacters } = this.#settings;
    if (
      typeof body !== "string" ||
      !isPlain(options) ||
      this.#hooks.message.length > 0 ||
      namespace !== NS.client
    ) {
      return this.element(messageElement(options), receiver, options.originId);
    }
    // Most messages are just an address and a body, and need no tree.
    const last = this.#envelope;
    const { recipient, start } =
      last && last.to === to && last.type === type ? last : this.#address(to, type);
    const content = escapeText(body, "body", invalidCharacters);
    const id = this.#ids.nextFor(recipient);
    const text = `${start}${id}"><body>${content}</body><origin-id xmlns="urn:xmpp:sid:0" id="${id}"/></message>`;
    return this.#entry("message", id, text, receiver);
  }

  element(source: Element, receiver: Receiver, originId?: string): Entry {
    if (!isElement(source)) throw new UsageError("Send an element, as built by xml() or parseXml().");
    const { invalidCharacters } = this.#settings;
    const kind = stanzaKind(source);
    if (!kind) return this.#entry("nonza", "", serializeXml(source, invalidCharacters), receiver);
    const stanza = this.#complete(source, kind, originId);
    try {
      for (const hook of this.#hooks[kind]) hook(stanza);
    } catch (cause) {
      throw cause instanceof XmppError ? cause : new ListenerError("A beforeSend hook", cause);
    }
    return this.#entry(kind, String(stanza.attrs.id), serializeXml(stanza, invalidCharacters), receiver);
  }

  #address(to: JidLike, type: MessageType | undefined): Envelope {
    const recipient = Jid.parse(to);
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
    stanza.children = [...source.children];
    // Spelled out, as WebSocket needs it and the next link may be one.
    attrs.xmlns = namespace;
    if (namespace === NS.component) attrs.from ??= domain;
    if (kind === "message" && attrs.type !== "error" && !stanza.getChild("origin-id", NS.sid)) {
      const id = originId ?? this.#ids.nextFor(Jid.tryParse(attrs.to));
      stanza.c("origin-id", { xmlns: NS.sid, id });
      attrs.id ??= id;
    }
    attrs.id ??= this.nextId();
    return stanza;
  }

  #entry(kind: Entry["kind"], id: string, text: string, receiver: Receiver): Entry {
    const bytes = platform.byteLength(text);
    const limit = this.#settings.limits.stanzaBytes;
    if (bytes <= limit) return new Entry(kind, id, text, bytes, receiver);
    throw new SerializeError(
      "too-large",
      `The stanza has ${bytes} bytes, and limits.stanzaBytes is ${limit}. Send less.`,
    );
  }
}

function isPlain({ id, from, lang, subject, thread, originId, children }: MessageOptions): boolean {
  return (id ?? from ?? lang ?? subject ?? thread ?? originId ?? children) === undefined;
}
