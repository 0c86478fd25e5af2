import { type Element, namespaceOf } from "@anyxmpp/core";
import { hasName } from "./children.js";

/** Whether `child` is one of the stanza's own fields, and not an extension's element of the same name. */
export function isField(stanza: Element, child: Element | string, name: string): child is Element {
  if (typeof child === "string" || !hasName(child, name)) return false;
  return (
    (child.name === name && child.attrs.xmlns === undefined) || namespaceOf(child) === namespaceOf(stanza)
  );
}

/** The index of the first such field from `start` on, or -1. */
function indexOfField(stanza: Element, name: string, start: number): number {
  const { children } = stanza;
  for (let i = start; i < children.length; i++)
    if (isField(stanza, children[i] as Element | string, name)) return i;
  return -1;
}

function textAt(stanza: Element, index: number): string {
  const field = stanza.children[index] as Element;
  const text = field.children.length === 1 ? field.children[0] : undefined;
  return typeof text === "string" ? text : field.getText();
}

export function fieldText(stanza: Element, name: string): string | undefined {
  const index = indexOfField(stanza, name, 0);
  return index < 0 ? undefined : textAt(stanza, index);
}

/** A field's texts by language tag. `""` holds the one with no tag of its own. */
export function textsOf(stanza: Element, name: string): Record<string, string> {
  const texts = new Map<string, string>();
  for (const child of stanza.children) {
    if (!isField(stanza, child, name)) continue;
    const lang = child.attrs["xml:lang"] ?? "";
    if (!texts.has(lang)) texts.set(lang, child.getText());
  }
  return Object.fromEntries(texts);
}

/** A field's text in exactly that language. An untagged one is in the stanza's. */
export function textIn(stanza: Element, name: string, lang: string | undefined): string | undefined {
  if (lang === undefined) return undefined;
  const wanted = lang.toLowerCase();
  const texts = Object.entries(textsOf(stanza, name));
  const tagged = (tag: string) => texts.find(([own]) => own.toLowerCase() === tag)?.[1];
  return tagged(wanted) ?? (stanza.attrs["xml:lang"]?.toLowerCase() === wanted ? tagged("") : undefined);
}

/** A field's text in `lang`, else the stanza's language, else untagged, else English, else the first. */
export function anyText(stanza: Element, name: string, lang?: string): string | undefined {
  const first = indexOfField(stanza, name, 0);
  if (first < 0) return undefined;
  const hasOthers = indexOfField(stanza, name, first + 1) >= 0;
  return (hasOthers ? preferredText(stanza, name, lang) : undefined) ?? textAt(stanza, first);
}

function preferredText(stanza: Element, name: string, lang: string | undefined): string | undefined {
  const order = [lang, stanza.attrs["xml:lang"], "", "en"];
  return order.map((tag) => textIn(stanza, name, tag)).find((text) => text !== undefined);
}
