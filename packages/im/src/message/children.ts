// For code that sees every stanza. ltx's own methods make an array for each search, and look for a prefix in
// each name. The loops here and in their callers are indexed, because `for…of` takes far longer to compile.
import { type Element, NS } from "@anyxmpp/core";

const COLON = 58;

/** Whether that is the element's name, with or without a prefix. */
export function hasName(element: Element, name: string): boolean {
  const own = element.name;
  if (own === name) return true;
  const colon = own.length - name.length - 1;
  return colon > 0 && own.charCodeAt(colon) === COLON && element.getName() === name;
}

/** The same as `parent.getChild(name, xmlns)`. */
export function childOf(parent: Element, name: string, xmlns?: string): Element | undefined {
  const { children } = parent;
  for (let i = 0; i < children.length; i++) {
    const child = children[i] as Element | string;
    if (typeof child !== "string" && hasName(child, name) && (!xmlns || namespaceIn(child, name) === xmlns))
      return child;
  }
  return undefined;
}

function namespaceIn(child: Element, name: string): string | undefined {
  return (child.name === name && child.attrs.xmlns) || child.getNS();
}

/** What features know a message's child by: its namespace, or its name for a field such as `body`. */
export function kindOf(child: Element): string {
  const own = child.attrs.xmlns;
  if (own === undefined && child.name === "body") return "body";
  const xmlns = own ?? (child.name.includes(":") ? child.getNS() : undefined);
  return xmlns === undefined || xmlns === NS.client || xmlns === NS.component ? child.getName() : xmlns;
}
