import { Jid } from "../jid/jid.js";
import { randomToken } from "../util/bytes.js";
import type { Element } from "../xml/element.js";
import { NS } from "../xml/namespaces.js";

const MAX_RECIPIENTS = 10_000;
const MAX_ID_LENGTH = 256;
const NUMBERED_KEY = /^(.*\n[A-Za-z0-9]{12}\d+_)(\d{1,15})$/;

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

/** What identifies a received message: its sender and its origin-id (XEP-0359), if it has one. */
export function originKey(message: Element): string | undefined {
  const { type, from } = message.attrs;
  // A bounce carries our own origin-id.
  if (type === "error") return undefined;
  let originId: string | undefined;
  let isFromOccupant = type === "groupchat";
  for (const child of message.children) {
    if (typeof child === "string") continue;
    if (child.name === "origin-id" && child.attrs.xmlns === NS.sid) originId = child.attrs.id;
    else if (child.name === "x" && child.attrs.xmlns === NS.mucUser) isFromOccupant = true;
    // A room replays its history on purpose.
    else if (type === "groupchat" && child.name === "delay") return undefined;
  }
  if (!originId || originId.length > MAX_ID_LENGTH) return undefined;
  // A new session may have another resource, but in a room the resource is the sender.
  const sender = isFromOccupant ? from : Jid.tryParse(from)?.bare.toString();
  return `${sender ?? ""}\n${originId}`;
}

/** The series and number in a key, if its id came from an {@link IdSource}. */
export function placeOf(key: string): { stem: string; number: number } | undefined {
  const [, stem, number] = NUMBERED_KEY.exec(key) ?? [];
  return stem === undefined ? undefined : { stem, number: Number(number) };
}
