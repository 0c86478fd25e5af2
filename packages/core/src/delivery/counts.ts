import { ProtocolError } from "../errors.js";
import type { Link } from "../stream/link.js";
import { excerpt } from "../util/text.js";
import { xml } from "../xml/element.js";
import { NS } from "../xml/namespaces.js";

/** An `h` attribute as a number, if it is one. */
export function parseCount(text: string | undefined): number | undefined {
  return text !== undefined && /^\d{1,10}$/.test(text) && Number(text) < 2 ** 32 ? Number(text) : undefined;
}

/** Whether `count` has reached `other`. Counts wrap at 2³². */
export function covers(count: number, other: number): boolean {
  return (count - other) >>> 0 < 2 ** 31;
}

/** Ends the stream over a count that is impossible. */
export function refuseCount(link: Link, h: string | undefined, sent: number): void {
  if (parseCount(h) === undefined) {
    link.fault(
      new ProtocolError(
        "bad-format",
        `The server acknowledged "${excerpt(h ?? "", 20)}" stanzas, which is no count.`,
      ),
    );
    return;
  }
  link.fault(
    new ProtocolError(
      "handled-count-too-high",
      `The server acknowledged ${h} stanzas, but ${sent} were sent.`,
    ),
    xml("handled-count-too-high", { xmlns: NS.sm, h, "send-count": sent }),
  );
}
