import { Jid } from "../jid/jid.js";
import type { Element } from "../xml/element.js";
import { NS } from "../xml/namespaces.js";
import { NS_ORDER, type Place, placeOf } from "./numbering.js";

/** What a received message is known by. Two with the same sender, recipient, id and content are one. */
export interface Origin {
  readonly from: Jid | undefined;
  readonly sender: string;
  readonly recipient: string;
  /** Its origin-id (XEP-0359). */
  readonly id: string;
  readonly content: string;
  readonly place: Place | undefined;
  /** A room replays it, on purpose. */
  readonly isRoomHistory: boolean;
}

/** Children that servers add or strip on the way, or that differ when a message is sent again. */
const INCIDENTAL =
  /^(delay|stanza-id|origin-id|archived|occupant-id|order|private|addresses|encrypted|active|x)$/;

export function originOf(message: Element, isComponent: boolean): Origin | undefined {
  const { attrs } = message;
  // A bounce carries our own origin-id.
  if (attrs.type === "error") return undefined;
  const isGroupchat = attrs.type === "groupchat";
  let id: string | undefined;
  let order: Element | undefined;
  let text: string | undefined;
  let isPrivate = false;
  let isDelayed = false;
  const { children } = message;
  // Indexed, because `for…of` takes far longer to compile.
  for (let i = 0; i < children.length; i++) {
    const child = children[i] as Element | string;
    if (typeof child === "string") continue;
    const { name } = child;
    if (name === "body" || name === "subject")
      text = text === undefined ? child.getText() : `${text}\0${child.getText()}`;
    else if (name === "origin-id" && child.attrs.xmlns === NS.sid) id = child.attrs.id;
    else if (name === "order" && child.attrs.xmlns === NS_ORDER) order = child;
    else if (name === "x" && child.attrs.xmlns === NS.mucUser) isPrivate = true;
    else if (name === "delay") isDelayed = true;
  }
  if (!id) return undefined;
  const from = Jid.tryParse(attrs.from);
  // A new session may have another resource, but in a room the resource is the sender.
  const sender = (isGroupchat || isPrivate ? from : from?.bare)?.key ?? "";
  // A room's archive leaves out `to`. A room sends one message to each of a component's addresses.
  const to = isGroupchat && !isComponent ? undefined : (Jid.tryParse(attrs.to) ?? from);
  return {
    from,
    sender,
    recipient: (isComponent ? to : to?.bare)?.key ?? "",
    id,
    content: text ?? payloadOf(message),
    place: placeOf(order, id),
    isRoomHistory: isGroupchat && isDelayed && isDelayedBy(from?.bare, message),
  };
}

function isDelayedBy(room: Jid | undefined, message: Element): boolean {
  return message
    .getChildren("delay", NS.delay)
    .some(({ attrs }) => Jid.tryParse(attrs.from)?.key === room?.key);
}

/** The content of a message that has no text. */
function payloadOf(message: Element): string {
  return message
    .getChildElements()
    .filter(({ name, attrs }) => !INCIDENTAL.test(name) || (name === "x" && attrs.xmlns !== NS.mucUser))
    .map(canonical)
    .sort()
    .join("");
}

/** Servers reorder attributes, and move namespace declarations. */
function canonical(node: Element | string): string {
  if (typeof node === "string") return node;
  const names = Object.keys(node.attrs).filter((name) => !name.startsWith("xml"));
  const attrs = names.sort().map((name) => `\0${name}=${node.attrs[name]}`);
  return `<${node.name}${attrs.join("")}>${node.children.map(canonical).join("")}\0`;
}
