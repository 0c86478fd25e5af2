import { JidError, UsageError } from "../errors.js";
import { Jid, type JidLike } from "../jid/jid.js";
import { type Element, type XmlChild, xml } from "../xml/element.js";

/** Text, or texts by language tag, where `""` is the stanza's own language. */
export type Localized = string | Readonly<Record<string, string>>;

/** RFC 6121 §5.2.2. */
export type MessageType = "chat" | "error" | "groupchat" | "headline" | "normal";
/** How an available resource qualifies that (RFC 6121 §4.7.2.1). */
export type PresenceShow = "away" | "chat" | "dnd" | "xa";
/** RFC 6121 §4.7.1. Available presence has no type. */
export type PresenceType =
  "unavailable" | "subscribe" | "subscribed" | "unsubscribe" | "unsubscribed" | "probe" | "error";

/** What every send takes. */
export interface SendOptions {
  /** Aborting withdraws the stanza if it has not left yet. */
  signal?: AbortSignal | undefined;
  /**
   * `true` sends the stanza ahead of those that wait in the queue. By default it keeps its turn, except that
   * an IQ goes ahead when a slow server would make it time out. `false` rules that out too.
   */
  overtake?: boolean | undefined;
}

/** What every stanza takes. */
export interface StanzaOptions extends SendOptions {
  /** Default: a new one. */
  id?: string | undefined;
  /** For components. A client's is set by its server. */
  from?: JidLike | undefined;
  lang?: string | undefined;
}

/** A message to send. */
export interface MessageOptions extends StanzaOptions {
  to: JidLike;
  /** Default `chat`. */
  type?: MessageType | undefined;
  body?: Localized | undefined;
  subject?: Localized | undefined;
  thread?: string | undefined;
  /** What receivers drop repeats by (XEP-0359). Default: a new one, even if `id` is given. */
  originId?: string | undefined;
  children?: XmlChild;
}

/** A presence to send. */
export interface PresenceOptions extends StanzaOptions {
  /** Default: everyone who is subscribed. */
  to?: JidLike | undefined;
  /** Default: available. */
  type?: PresenceType | undefined;
  show?: PresenceShow | undefined;
  status?: Localized | undefined;
  /** From -128 to 127. */
  priority?: number | undefined;
  children?: XmlChild;
}

/** What every request takes. */
export interface RequestOptions extends SendOptions {
  /** Default: the connection's `iqTimeoutMs`. */
  timeoutMs?: number | undefined;
}

/** An IQ request to send. */
export interface IqOptions extends StanzaOptions, RequestOptions {
  type: "get" | "set";
  /** Default: our own account. */
  to?: JidLike | undefined;
  payload: Element;
}

const SHOWS: readonly unknown[] = [undefined, "away", "chat", "dnd", "xa"];
const PRESENCE_TYPES: readonly unknown[] = [
  undefined,
  "unavailable",
  "subscribe",
  "subscribed",
  "unsubscribe",
  "unsubscribed",
  "probe",
  "error",
];

export function checkMessageType(type: unknown = "chat"): MessageType {
  if (type === "chat" || type === "groupchat" || type === "normal" || type === "headline" || type === "error")
    return type;
  throw new UsageError("A message's type must be chat, groupchat, normal, headline or error.");
}

function address(jid: JidLike | undefined): string | undefined {
  return jid === undefined ? undefined : Jid.parseLenient(jid).toString();
}

function localized(name: string, value: Localized | undefined): Element[] {
  if (value === undefined || value === null) return [];
  if (typeof value !== "object") return [xml(name, {}, String(value))];
  const texts = Object.entries(value);
  if (
    Object.getPrototypeOf(value)?.constructor?.name !== "Object" ||
    texts.some(([, text]) => typeof text !== "string")
  ) {
    throw new UsageError(`${name} must be a string, or an object of strings by language.`);
  }
  return texts.map(([lang, text]) => xml(name, { "xml:lang": lang || undefined }, text));
}

function common({ id, from, lang }: StanzaOptions) {
  return { id, from: address(from), "xml:lang": lang };
}

/** What people call the body, coming from other libraries. */
const NOT_BODY = ["text", "message", "content"] as const;

/** Names the mistakes that would otherwise send an empty message, or blame the address. */
function checkMessage(options: MessageOptions): void {
  if (typeof options !== "object" || options === null || options instanceof Jid)
    throw new UsageError(
      'sendMessage takes one object, as in sendMessage({ to: "bob@example.org", body: "hi" }).',
    );
  if (options.to === undefined || options.to === null)
    throw new JidError("jid-malformed", "The message has no recipient. Set to.", { permanent: true });
  const misnamed = options.body === undefined && NOT_BODY.find((name) => name in options);
  if (misnamed) throw new UsageError(`A message has no option "${misnamed}". Put its text in body.`);
}

export function messageElement(options: MessageOptions): Element {
  checkMessage(options);
  const { to, type, subject, body, thread, children } = options;
  const attrs = { to: Jid.parseLenient(to), type: checkMessageType(type), ...common(options) };
  return xml(
    "message",
    attrs,
    localized("subject", subject),
    localized("body", body),
    localized("thread", thread),
    children,
  );
}

export function presenceElement(options: PresenceOptions): Element {
  const { to, type, show, status, priority, children } = options;
  if (!PRESENCE_TYPES.includes(type))
    throw new UsageError("That is not a presence type. Leave type out for available.");
  if (!SHOWS.includes(show))
    throw new UsageError("show must be away, chat, dnd or xa. Leave it out for available.");
  if (priority !== undefined && !(Number.isInteger(priority) && priority >= -128 && priority <= 127)) {
    throw new UsageError("priority must be a whole number from -128 to 127.");
  }
  const fields = [
    localized("show", show),
    localized("status", status),
    localized("priority", priority?.toString()),
  ];
  return xml("presence", { to: address(to), type, ...common(options) }, fields, children);
}

export function iqElement(options: IqOptions): Element {
  const { type, to, payload } = options;
  if (type !== "get" && type !== "set") {
    throw new UsageError(
      "An IQ request's type must be get or set. Answer one with replyIqResult or replyIqError.",
    );
  }
  return xml("iq", { type, to: address(to), ...common(options) }, payload);
}
