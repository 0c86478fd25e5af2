import { excerpt } from "../util/text.js";
import { isQualifiedName } from "./characters.js";
import type { Element } from "./element.js";

const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";
const XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/";

export function prefixOf(name: string): string | undefined {
  const colon = name.indexOf(":");
  return colon < 0 ? undefined : name.slice(0, colon);
}

export function isReservedNamespace(namespace: string | undefined): boolean {
  return namespace === XML_NAMESPACE || namespace === XMLNS_NAMESPACE;
}

/** Says how a tag breaks "Namespaces in XML", if it does. `lookUp` resolves a prefix in the tag's scope. */
export function namespaceFault(
  element: Element,
  lookUp: (prefix: string) => string | undefined,
): string | undefined {
  const resolve = (prefix: string) => (prefix === "xml" ? XML_NAMESPACE : lookUp(prefix));
  const nameFault = (name: string) => {
    if (!isQualifiedName(name)) return `"${excerpt(name)}" is not a valid name`;
    const prefix = prefixOf(name);
    return prefix === undefined || resolve(prefix)
      ? undefined
      : `the prefix "${excerpt(prefix)}" is not declared`;
  };
  const seen = new Set<string>();
  for (const [name, value] of Object.entries(element.attrs)) {
    const prefix = prefixOf(name);
    if (prefix === undefined || value === undefined || value === null) continue;
    const local = name.slice(prefix.length + 1);
    if (prefix === "xmlns") {
      const allowed = local === "xml" ? value === XML_NAMESPACE : value !== "" && !isReservedNamespace(value);
      if (!allowed || local === "xmlns" || !isQualifiedName(name))
        return `${excerpt(name)} cannot be declared so`;
      continue;
    }
    const fault = nameFault(name);
    if (fault) return fault;
    const expanded = `${local} ${resolve(prefix)}`;
    if (seen.has(expanded)) return `the attribute ${excerpt(name)} is repeated under another prefix`;
    seen.add(expanded);
  }
  return nameFault(element.name);
}
