import { ParserError } from "../errors.js";
import { excerpt } from "../util/text.js";
import { isName, isXmlCharacter } from "./characters.js";

const NEEDS_DECODING = /[&\r\]]/;
const NUMERIC = /^#(?:x([0-9a-fA-F]+)|([0-9]+))$/;

export function illFormed(reason: string): ParserError {
  return new ParserError("not-well-formed", `The XML is not well-formed: ${reason}.`);
}

export function notUtf8(): ParserError {
  return new ParserError("unsupported-encoding", "The stream is not valid UTF-8.");
}

export function tooLarge(limit: number): ParserError {
  return new ParserError(
    "policy-violation",
    `A stanza is larger than ${limit} bytes. Raise limits.stanzaBytes to accept it.`,
  );
}

export function restricted(what: string): ParserError {
  return new ParserError("restricted-xml", `The XML contains ${what}, which XMPP forbids (RFC 6120 §11.1).`);
}

function resolve(name: string): string {
  switch (name) {
    case "amp":
      return "&";
    case "lt":
      return "<";
    case "gt":
      return ">";
    case "quot":
      return '"';
    case "apos":
      return "'";
  }
  const [, hex, decimal] = NUMERIC.exec(name) ?? [];
  if (hex === undefined && decimal === undefined) {
    throw isName(name) ? restricted(`the entity &${excerpt(name, 20)};`) : illFormed('a stray "&"');
  }
  const code = hex === undefined ? Number(decimal) : Number.parseInt(hex, 16);
  if (!isXmlCharacter(code)) throw illFormed(`&${excerpt(name, 20)}; is not an XML character`);
  return String.fromCodePoint(code);
}

function resolveAll(text: string): string {
  let result = "";
  let from = 0;
  for (let start = text.indexOf("&"); start >= 0; start = text.indexOf("&", from)) {
    const end = text.indexOf(";", start);
    if (end < 0) throw illFormed('a stray "&"');
    result += text.slice(from, start) + resolve(text.slice(start + 1, end));
    from = end + 1;
  }
  return result + text.slice(from);
}

export function normalizeLineEnds(raw: string): string {
  return raw.includes("\r") ? raw.replace(/\r\n?/g, "\n") : raw;
}

/** The value of character data as it stands between tags. */
export function decodeText(raw: string): string {
  if (!NEEDS_DECODING.test(raw)) return raw;
  if (raw.includes("]]>")) throw illFormed('"]]>" in text');
  return resolveAll(normalizeLineEnds(raw));
}

/** The value of an attribute as it stands between its quotes. */
export function decodeAttribute(raw: string): string {
  if (raw.includes("<")) throw illFormed('"<" in an attribute value');
  return resolveAll(raw.replace(/\r\n?|[\n\t]/g, " "));
}
