import type { Element } from "../xml/element.js";

/** The three kinds of stanza. */
export type StanzaKind = "message" | "presence" | "iq";

/** The kind of stanza that a top-level element is, if any. */
export function stanzaKind({ name }: Element): StanzaKind | undefined {
  if (name === "message") return "message";
  const local = name.slice(name.indexOf(":") + 1);
  return local === "presence"
    ? "presence"
    : local === "iq"
      ? "iq"
      : local === "message"
        ? "message"
        : undefined;
}

export function isStanza(element: Element): boolean {
  return stanzaKind(element) !== undefined;
}
