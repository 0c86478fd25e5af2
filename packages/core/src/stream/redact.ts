import { printable } from "../errors.js";
import { Element } from "../xml/element.js";
import { NS } from "../xml/namespaces.js";
import { parseXml } from "../xml/parser.js";
import { serializeXml } from "../xml/serialize.js";

const REDACTED = "[redacted]";
const SECRET_ELEMENTS = new Set([
  "additional-data",
  "auth",
  "challenge",
  "digest",
  "handshake",
  "header",
  "initial-response",
  "old_password",
  "password",
  "response",
  "success",
  "token",
]);
const SECRET_FIELD = /password|secret|token/i;

function holdsSecret(element: Element): boolean {
  const { parent } = element;
  if (element.getName() !== "value" || !parent) return SECRET_ELEMENTS.has(element.getName());
  const isPasswordField = SECRET_FIELD.test(parent.attrs.var ?? "") && parent.attrs.type !== "boolean";
  return isPasswordField || parent.attrs.type === "text-private";
}

function redact(element: Element): Element {
  const copy = new Element(element.name, element.attrs);
  const secretAttributes = ["password", "token", "previd", ...(element.is("enabled", NS.sm) ? ["id"] : [])];
  for (const name of secretAttributes) if (copy.attrs[name] !== undefined) copy.attrs[name] = REDACTED;
  const isSecret = holdsSecret(element);
  for (const child of element.children) {
    if (typeof child !== "string") copy.append(redact(child));
    else copy.append(isSecret && child.trim() ? REDACTED : child);
  }
  return copy;
}

/** An element's XML without its credentials. */
export function redactElement(element: Element): string {
  try {
    const copy = redact(element);
    copy.parent = element.parent;
    return serializeXml(copy, "replace");
  } catch {
    return `<${element.name}>[cannot be shown]</${element.name}>`;
  }
}

/** The same for what we write: a whole element, or a stream's header or footer. */
export function redactText(text: string): string {
  if (/^(<\?xml|<\/?stream:|\s*$)/.test(text)) return text;
  try {
    return redactElement(parseXml(text));
  } catch {
    return "[cannot be shown]";
  }
}

/** One entry of the debug log: indented, with no control characters. */
export function formatForLog(direction: "send" | "recv", text: string): string {
  let depth = 0;
  const lines = text.split(/(?<=>)\s*(?=<)/).map((line) => {
    if (line.startsWith("</")) depth = Math.max(0, depth - 1);
    const indented = "  ".repeat(Math.min(depth, 20)) + printable(line);
    if (/^<[^/?]/.test(line) && !line.endsWith("/>") && !line.includes("</")) depth++;
    return indented;
  });
  return `${direction} ${lines.join("\n     ")}`;
}
