import { type Element, StanzaError, type StanzaErrorType, type XmlChild, xml } from "@anyxmpp/core";

export const NS_JINGLE = "urn:xmpp:jingle:1";
const NS_ERRORS = "urn:xmpp:jingle:errors:1";

export type Role = "initiator" | "responder";

export type Action =
  | `content-${"accept" | "add" | "modify" | "reject" | "remove"}`
  | `session-${"accept" | "info" | "initiate" | "terminate"}`
  | `transport-${"accept" | "info" | "reject" | "replace"}`
  | `${"description" | "security"}-info`;

/** What identifies a content within its session. */
export interface ContentId {
  readonly creator: string;
  readonly name: string;
}

/** A `<content/>`: what is exchanged, and how. */
export interface Content extends ContentId {
  readonly senders?: string | undefined;
  readonly description?: Element | undefined;
  readonly transport?: Element | undefined;
  readonly security?: Element | undefined;
}

/** Why a session or a content ends (XEP-0166 §7.4). */
export interface Reason {
  readonly condition: string;
  readonly text?: string | undefined;
  /** The application's own condition. */
  readonly detail?: Element | undefined;
}

export function contentElement({ creator, name, senders, description, transport }: Content): Element {
  return xml("content", { creator, name, senders }, description, transport);
}

export function readContents(jingle: Element): Content[] {
  return jingle.getChildren("content", NS_JINGLE).map((content) => ({
    creator: content.attrs.creator ?? "initiator",
    name: content.attrs.name ?? "",
    senders: content.attrs.senders,
    description: content.getChild("description"),
    transport: content.getChild("transport"),
    security: content.getChild("security"),
  }));
}

export function reasonElement({ condition, text, detail }: Reason): XmlChild {
  return xml("reason", {}, xml(condition), text && xml("text", {}, text), detail);
}

export function readReason(jingle: Element): Reason | undefined {
  const reason = jingle.getChild("reason", NS_JINGLE);
  const children = reason?.getChildElements() ?? [];
  const condition = children.find((child) => child.getNS() === NS_JINGLE && !child.is("text"))?.getName();
  if (!condition) return undefined;
  const detail = children.find((child) => child.getNS() !== NS_JINGLE);
  return { condition, text: reason?.getChildText("text") ?? undefined, detail };
}

const ERRORS = {
  "out-of-order": ["unexpected-request", "wait"],
  "unknown-session": ["item-not-found", "cancel"],
  "unsupported-info": ["feature-not-implemented", "modify"],
} satisfies Record<string, [string, StanzaErrorType]>;

/** XEP-0166 §10. */
export function jingleError(name: keyof typeof ERRORS): StanzaError {
  const [condition, type] = ERRORS[name];
  return new StanzaError(condition, { type, detail: xml(name, NS_ERRORS) });
}
