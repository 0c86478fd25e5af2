import type { Element, Jid, PresenceShow } from "@anyxmpp/core";
import { type Delay, delayOf } from "../message/delay.js";
import { anyText, fieldText, textsOf } from "../message/texts.js";

/** What one available resource last said of itself. */
export class Presence {
  constructor(
    readonly jid: Jid,
    readonly element: Element,
  ) {}

  /** Absent for plainly available. */
  get show(): PresenceShow | undefined {
    const show = fieldText(this.element, "show")?.trim();
    return show === "away" || show === "chat" || show === "dnd" || show === "xa" ? show : undefined;
  }

  get status(): string | undefined {
    return anyText(this.element, "status");
  }

  /** By language tag. `""` holds the one without a tag. */
  get statuses(): Record<string, string> {
    return textsOf(this.element, "status");
  }

  /** From -128 to 127. An absent or malformed one is 0. */
  get priority(): number {
    const text = fieldText(this.element, "priority")?.trim() ?? "";
    const priority = /^[+-]?\d+$/.test(text) ? Number(text) : 0;
    return priority >= -128 && priority <= 127 ? priority : 0;
  }

  get delay(): Delay | undefined {
    return delayOf(this.element);
  }

  toJSON(): object {
    const { jid, show, status, priority, delay } = this;
    return { jid, show, status, priority, delay };
  }
}
