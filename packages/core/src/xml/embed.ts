import { UsageError } from "../errors.js";
import { Element } from "./element.js";
import { prefixOf } from "./prefixes.js";
import { isElement } from "./serialize.js";

/**
 * A deep copy to put inside another element, which declares the namespaces that `element` inherits.
 * Adding `element` itself would move it, and it would take on the namespace of its new parent.
 */
export function embed(element: Element): Element {
  if (!isElement(element)) throw new UsageError("embed() takes an element, such as message.element.");
  const declarations = new Set(["xmlns"]);
  const copy = copyOf(element, declarations);
  for (const name of declarations) {
    let scope: Element | null = element;
    while (scope && scope.attrs[name] === undefined) scope = scope.parent;
    if (scope) copy.attrs[name] = scope.attrs[name];
  }
  return copy;
}

function copyOf({ name, attrs, children }: Element, declarations: Set<string>): Element {
  const copy = new Element(name);
  copy.attrs = { ...attrs };
  for (const prefix of [name, ...Object.keys(attrs)].map(prefixOf)) {
    if (prefix !== undefined) declarations.add(`xmlns:${prefix}`);
  }
  for (const child of children) {
    if (child !== undefined && child !== null)
      copy.append(isElement(child) ? copyOf(child, declarations) : child);
  }
  return copy;
}
