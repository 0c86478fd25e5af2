import type { Jid } from "../jid/jid.js";
import { randomToken } from "../util/bytes.js";
import type { Element } from "../xml/element.js";
import { NS } from "../xml/namespaces.js";

const MAX_RECIPIENTS = 10_000;
const NUMBERED = /^([A-Za-z0-9]{12}\d+_)(\d{1,15})$/;

/** Makes ids. A message's ends in its number among those to that recipient, so a receiver can tell their order. */
export class IdSource {
  readonly #prefix = randomToken(9);
  #count = 0;
  #series: Map<string, { stem: string; next: number }> | undefined;

  next(): string {
    return this.#prefix + this.#count++;
  }

  nextFor(recipient: Jid | undefined): string {
    const key = recipient?.bare.toString() ?? "";
    let series = this.#series?.get(key);
    if (!series) {
      if (!this.#series || this.#series.size >= MAX_RECIPIENTS) this.#series = new Map();
      series = { stem: `${this.next()}_`, next: 0 };
      this.#series.set(key, series);
    }
    return series.stem + series.next++;
  }
}

/** What identifies a received message (XEP-0359). */
export interface Origin {
  readonly sender: string;
  readonly id: string;
}

export function originOf(message: Element, isComponent: boolean): Origin | undefined {
  const { type, from = "" } = message.attrs;
  // A bounce carries our own origin-id.
  if (type === "error") return undefined;
  let id: string | undefined;
  let isFromOccupant = type === "groupchat";
  for (const child of message.children) {
    if (typeof child === "string") continue;
    if (child.name === "origin-id" && child.attrs.xmlns === NS.sid) id = child.attrs.id;
    else if (child.name === "x" && child.attrs.xmlns === NS.mucUser) isFromOccupant = true;
    // A room replays its history on purpose.
    else if (type === "groupchat" && child.name === "delay") return undefined;
  }
  if (!id) return undefined;
  // A new session may have another resource, but in a room the resource is the sender.
  const slash = isFromOccupant ? -1 : from.indexOf("/");
  const sender = slash < 0 ? from : from.slice(0, slash);
  // A room sends one message to each of a component's addresses, and none of them is a repeat.
  return { sender: isComponent ? `${sender} ${message.attrs.to}` : sender, id };
}

/** An id's series and number, if it came from an {@link IdSource}. */
export function placeOf(id: string): { stem: string; number: number } | undefined {
  const [, stem, number] = NUMBERED.exec(id) ?? [];
  return stem === undefined ? undefined : { stem, number: Number(number) };
}
