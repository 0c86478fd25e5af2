import { type Element, type XmlAttributes, xml } from "../../xml/element.js";
import { parseXml } from "../../xml/parser.js";
import { illFormed } from "../../xml/references.js";
import { serializeXml } from "../../xml/serialize.js";

const HTTP_BIND = "http://jabber.org/protocol/httpbind";
export const XBOSH = "urn:xmpp:xbosh";

const START_TAG = /^\s*(?:<\?xml[^>]*>\s*)?(<body(?:\s(?:[^>"']|"[^"]*"|'[^']*')*)?)>/;
const MAX_START_TAG = 8192;

/** A response. Its payload stays text, for the link's parser and its limits. */
export interface Body {
  readonly attrs: Element["attrs"];
  readonly payload: string;
}

export function writeBody(attrs: XmlAttributes, payload: string): string {
  const empty = serializeXml(xml("body", { ...attrs, xmlns: HTTP_BIND }));
  return payload ? `${empty.slice(0, -2)}>${payload}</body>` : empty;
}

/** Gives nothing if `text` is no BOSH response at all, and throws a `ParserError` if it is a broken one. */
export function readBody(text: string): Body | undefined {
  const [head, tag] = START_TAG.exec(text.slice(0, MAX_START_TAG)) ?? [];
  if (!head || !tag?.includes(HTTP_BIND)) return undefined;
  if (tag.endsWith("/")) return { attrs: parseXml(`${tag}>`).attrs, payload: "" };
  const { attrs } = parseXml(`${tag}/>`);
  const end = text.lastIndexOf("</body");
  if (end < 0) throw illFormed("a BOSH response is cut short");
  const payload = text.slice(head.length, end).trim();
  const inherited = Object.entries(attrs).filter(
    ([name]) => name.startsWith("xmlns:") && name !== "xmlns:stream" && payload.includes(`${name.slice(6)}:`),
  );
  // Every payload has `urn:xmpp:` somewhere, and none uses the prefix of XEP-0206.
  const needed = inherited.filter(([, namespace]) => namespace !== XBOSH);
  return { attrs, payload: needed.length > 0 ? withDeclarations(text, Object.fromEntries(needed)) : payload };
}

/** A payload may use a prefix that only its wrapper declares (XEP-0124 §8). */
function withDeclarations(text: string, declarations: Element["attrs"]): string {
  const children = parseXml(text).getChildElements();
  for (const child of children) child.attrs = { ...declarations, ...child.attrs };
  return children.map((child) => serializeXml(child)).join("");
}
