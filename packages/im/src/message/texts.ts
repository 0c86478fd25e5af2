import { type Element, namespaceOf } from "@anyxmpp/core";

/** Whether `child` is one of the stanza's own fields, and not an extension's element of the same name. */
export function isField(stanza: Element, child: Element | string, name: string): child is Element {
  if (typeof child === "string") return false;
  if (child.name === name && child.attrs.xmlns === undefined) return true;
  // Otherwise it is spelled with a namespace or a prefix.
  if (child.name !== name && !child.name.includes(":")) return false;
  return child.getName() === name && namespaceOf(child) === namespaceOf(stanza);
}

export function fieldText(stanza: Element, name: string): string | undefined {
  return stanza.children.find((child) => isField(stanza, child, name))?.getText();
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
  let first: Element | undefined;
  for (const child of stanza.children) {
    if (!isField(stanza, child, name)) continue;
    if (!first) first = child;
    else {
      const order = [lang, stanza.attrs["xml:lang"], "", "en"];
      return (
        order.map((tag) => textIn(stanza, name, tag)).find((text) => text !== undefined) ?? first.getText()
      );
    }
  }
  return first?.getText();
}
