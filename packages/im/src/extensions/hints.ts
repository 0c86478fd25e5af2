import { type Element, xml } from "@anyxmpp/core";

/** Asks servers to archive a message that has no body, or not to keep one at all (XEP-0334). */
export function hint(name: "store" | "no-store"): Element {
  return xml(name, "urn:xmpp:hints");
}
