import type { Element } from "./element.js";
import { NS } from "./namespaces.js";
import { prefixOf } from "./prefixes.js";

/** A namespace URI, or its alias in {@link NS}. */
export type Namespace = keyof typeof NS | (string & {});

/** Receives an element as SAX events. */
export interface SaxHandler {
  startElement?(tag: {
    name: string;
    localName: string;
    namespace: string | undefined;
    attrs: Element["attrs"];
  }): void;
  characters?(text: string): void;
  endElement?(tag: { name: string; localName: string; namespace: string | undefined }): void;
}

/** The element's namespace. Unlike `getNS()`, it honours `xmlns=""`. */
export function namespaceOf(element: Element): string | undefined {
  const prefix = prefixOf(element.name);
  if (prefix !== undefined) return prefix === "xml" ? NS.xml : element.findNS(prefix);
  for (let at: Element | null = element; at; at = at.parent) {
    if (at.attrs.xmlns !== undefined) return at.attrs.xmlns || undefined;
  }
  return undefined;
}

/** Whether the element is in `namespace` and, if given, has the local name `name`. */
export function matches(element: Element, namespace: Namespace, name?: string): boolean {
  const uri = Object.hasOwn(NS, namespace) ? NS[namespace as keyof typeof NS] : namespace;
  return (name === undefined || element.getName() === name) && namespaceOf(element) === uri;
}

/** The descendants at the end of a path of `[namespace, name]` steps, one step a level. */
export function findAll(element: Element, ...path: readonly (readonly [Namespace, string])[]): Element[] {
  let found = [element];
  for (const [namespace, name] of path) {
    found = found.flatMap((parent) =>
      parent.getChildElements().filter((child) => matches(child, namespace, name)),
    );
  }
  return found;
}

/** Replays an element to `handler`, in document order. */
export function toSaxEvents(element: Element, handler: SaxHandler): void {
  const tag = { name: element.name, localName: element.getName(), namespace: namespaceOf(element) };
  handler.startElement?.({ ...tag, attrs: element.attrs });
  for (const child of element.children) {
    if (typeof child === "object") toSaxEvents(child, handler);
    else handler.characters?.(String(child));
  }
  handler.endElement?.(tag);
}
