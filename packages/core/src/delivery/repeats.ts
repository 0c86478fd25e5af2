import { Jid } from "../jid/jid.js";
import type { Element } from "../xml/element.js";
import { NS } from "../xml/namespaces.js";

/** Spots a message that its sender sent again, by sender and origin-id (XEP-0359). */
export class RepeatFilter {
  readonly #window: number;
  // Two generations: dropping the older one whole is cheaper than expiring keys one by one.
  #recent = new Set<string>();
  #older: Set<string> | undefined;

  /** Remembers at least the last `window` messages, and at most twice as many. */
  constructor(window: number) {
    this.#window = window;
  }

  isRepeat(message: Element): boolean {
    const key = this.#window > 0 ? keyOf(message) : undefined;
    if (key === undefined) return false;
    const size = this.#recent.size;
    if (this.#recent.add(key).size === size || this.#older?.has(key)) return true;
    if (size + 1 >= this.#window) {
      this.#older = this.#recent;
      this.#recent = new Set();
    }
    return false;
  }
}

const MAX_ID_LENGTH = 256;

function keyOf(message: Element): string | undefined {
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
