import { excerpt } from "../util/text.js";
import { isName, isWhitespace } from "./characters.js";
import { Element } from "./element.js";
import { internRecurring, RECURRING } from "./recurring.js";
import { decodeAttribute, decodeText, illFormed, normalizeLineEnds, restricted } from "./references.js";

/** Receives the tokens of a stream. */
export interface TokenHandler {
  /** The name of the innermost open element. */
  readonly openName: string | undefined;
  /** `hasPrefixes` says that the tag uses or declares a namespace prefix other than `xml`. */
  startTag(element: Element, hasPrefixes: boolean): void;
  endTag(): void;
  text(text: string): void;
  declaration(text: string): void;
}

const INCOMPLETE = -1;
const CDATA_START = "<![CDATA[";
const [BANG, QUOTE, APOSTROPHE, SLASH, COLON, LT, EQUALS, GT, QUESTION] = [
  33, 34, 39, 47, 58, 60, 61, 62, 63,
];
// A quoted value that needs no decoding.
const PLAIN_IN_APOSTROPHES = /[^'<&\t\n\r]*'/y;
const PLAIN_IN_QUOTES = /[^"<&\t\n\r]*"/y;

const [NOT_IN_NAME, NAME_START, NAME_REST] = [0, 1, 2];
const ASCII_NAME = Uint8Array.from({ length: 128 }, (_, code) => {
  const char = String.fromCharCode(code);
  return /[A-Za-z_]/.test(char) ? NAME_START : /[0-9.-]/.test(char) ? NAME_REST : NOT_IN_NAME;
});

/**
 * Splits XMPP's restricted XML (RFC 6120 §11) into tokens, at any chunk boundary and in linear
 * time: a token that spans chunks is collected, searched only in its new part, and read once whole.
 */
export class Tokenizer {
  readonly #handler: TokenHandler;
  #partial = "";
  #partialKind: "none" | "text" | "opener" | "tag" | "cdata" = "none";
  /** In a partial tag, the open quote. In partial CDATA, the number of trailing `]`. */
  #searchState = 0;
  #hasPrefixes = false;

  constructor(handler: TokenHandler) {
    this.#handler = handler;
  }

  /** Whether the input so far ends between tokens. */
  get idle(): boolean {
    return this.#partialKind === "none";
  }

  /** Reads at most one token of `source` from `start`, and returns where it stopped. */
  next(source: string, start: number): number {
    if (this.#partialKind !== "none") return this.#continue(source, start);
    const end = this.#token(source, start);
    if (end !== INCOMPLETE) return end;
    this.#partialKind = source.charCodeAt(start) === LT ? "opener" : "text";
    return this.#continue(source, start);
  }

  #continue(source: string, start: number): number {
    if (this.#partialKind === "opener") return this.#classify(source, start);
    const end = this.#findEnd(source, start);
    if (end === INCOMPLETE) {
      this.#partial += source.slice(start);
      return source.length;
    }
    const token = this.#partial + source.slice(start, end);
    const isText = this.#partialKind === "text";
    this.#partial = "";
    this.#partialKind = "none";
    if (isText) this.#text(token);
    else if (this.#token(token, 0) === INCOMPLETE) throw illFormed("a malformed tag");
    return end;
  }

  /** Takes one more character of partial markup, until its kind is known. */
  #classify(source: string, start: number): number {
    const opener = this.#partial + source.charAt(start);
    this.#searchState = 0;
    if (CDATA_START.startsWith(opener)) {
      this.#partial = opener;
      if (opener === CDATA_START) this.#partialKind = "cdata";
      return start + 1;
    }
    if (opener.startsWith("<!")) throw restricted("a comment or a DTD");
    this.#partialKind = "tag";
    return start;
  }

  #findEnd(source: string, start: number): number {
    if (this.#partialKind === "text") return source.indexOf("<", start);
    const inTag = this.#partialKind === "tag";
    let state = this.#searchState;
    for (let i = start; i < source.length; i++) {
      const code = source.charCodeAt(i);
      if (!inTag) {
        if (code === GT && state >= 2) return i + 1;
        state = source[i] === "]" ? state + 1 : 0;
      } else if (code === LT) throw illFormed('"<" in a tag');
      else if (state !== 0) state = code === state ? 0 : state;
      else if (code === GT) return i + 1;
      else if (code === QUOTE || code === APOSTROPHE) state = code;
    }
    this.#searchState = state;
    return INCOMPLETE;
  }

  #token(source: string, start: number): number {
    if (source.charCodeAt(start) !== LT) {
      const end = source.indexOf("<", start);
      if (end !== INCOMPLETE) this.#text(source.slice(start, end));
      return end;
    }
    if (start + 1 === source.length) return INCOMPLETE;
    switch (source.charCodeAt(start + 1)) {
      case SLASH:
        return this.#endTag(source, start + 2);
      case BANG:
        return this.#cdata(source, start);
      case QUESTION:
        return this.#declaration(source, start);
      default:
        return this.#startTag(source, start + 1);
    }
  }

  #text(raw: string): void {
    this.#handler.text(decodeText(raw));
  }

  #cdata(source: string, start: number): number {
    if (!source.startsWith(CDATA_START, start)) return INCOMPLETE;
    const end = source.indexOf("]]>", start);
    if (end === INCOMPLETE) return end;
    this.#handler.text(normalizeLineEnds(source.slice(start + CDATA_START.length, end)));
    return end + 3;
  }

  #declaration(source: string, start: number): number {
    const end = source.indexOf(">", start);
    if (end === INCOMPLETE) return end;
    this.#handler.declaration(source.slice(start, end + 1));
    return end + 1;
  }

  #endTag(source: string, start: number): number {
    const name = this.#handler.openName;
    const end = source.indexOf(">", start);
    if (end === INCOMPLETE) return end;
    if (
      name === undefined ||
      !source.startsWith(name, start) ||
      skipSpace(source, start + name.length) !== end
    ) {
      throw illFormed(name ? `<${excerpt(name)}> is closed by another tag` : "an end tag with no start");
    }
    this.#handler.endTag();
    return end + 1;
  }

  #startTag(source: string, start: number): number {
    this.#hasPrefixes = false;
    let at = this.#nameEnd(source, start);
    if (at === INCOMPLETE) return at;
    const element = new Element(internRecurring(source.slice(start, at)));
    for (;;) {
      const next = skipSpace(source, at);
      if (next === source.length) return INCOMPLETE;
      const code = source.charCodeAt(next);
      if (code === GT || code === SLASH) return this.#finishTag(element, source, next);
      if (next === at) throw illFormed(`a malformed <${excerpt(element.name)}> tag`);
      at = this.#attribute(element.attrs, source, next);
      if (at === INCOMPLETE) return at;
    }
  }

  #finishTag(element: Element, source: string, at: number): number {
    const isEmpty = source.charCodeAt(at) === SLASH;
    if (isEmpty) {
      if (at + 1 === source.length) return INCOMPLETE;
      if (source.charCodeAt(at + 1) !== GT) throw illFormed(`a stray "/" in <${excerpt(element.name)}>`);
    }
    this.#handler.startTag(element, this.#hasPrefixes);
    if (!isEmpty) return at + 1;
    this.#handler.endTag();
    return at + 2;
  }

  #attribute(attrs: Element["attrs"], source: string, start: number): number {
    const nameEnd = this.#nameEnd(source, start);
    if (nameEnd === INCOMPLETE) return nameEnd;
    const name = internRecurring(source.slice(start, nameEnd));
    const equals = skipSpace(source, nameEnd);
    if (equals === source.length) return INCOMPLETE;
    if (source.charCodeAt(equals) !== EQUALS) throw illFormed(`the attribute ${excerpt(name)} has no value`);
    const open = skipSpace(source, equals + 1);
    if (open === source.length) return INCOMPLETE;
    const quote = source.charCodeAt(open);
    if (quote !== APOSTROPHE && quote !== QUOTE)
      throw illFormed(`the attribute ${excerpt(name)} is not quoted`);

    const plain = quote === QUOTE ? PLAIN_IN_QUOTES : PLAIN_IN_APOSTROPHES;
    plain.lastIndex = open + 1;
    const isPlain = plain.test(source);
    const close = isPlain ? plain.lastIndex - 1 : source.indexOf(source.charAt(open), open + 1);
    if (close === INCOMPLETE) return close;
    const raw = source.slice(open + 1, close);
    const value = isPlain ? raw : decodeAttribute(raw);
    setAttribute(attrs, name, RECURRING.includes(name) ? internRecurring(value) : value);
    return close + 1;
  }

  #nameEnd(source: string, start: number): number {
    let isSimple = ASCII_NAME[source.charCodeAt(start)] === NAME_START;
    for (let i = start; i < source.length; i++) {
      const code = source.charCodeAt(i);
      if (code < 128 && ASCII_NAME[code] !== NOT_IN_NAME) continue;
      if (code >= 128 || code === COLON) {
        isSimple = false;
        continue;
      }
      if (!isSimple) this.#checkName(source.slice(start, i));
      return i;
    }
    return INCOMPLETE;
  }

  #checkName(name: string): void {
    if (name === "xml:lang") return;
    if (!isName(name))
      throw illFormed(name ? `"${excerpt(name)}" is not a name` : "a name is missing in a tag");
    if (name.includes(":")) this.#hasPrefixes = true;
  }
}

export function skipSpace(source: string, start: number): number {
  let i = start;
  while (i < source.length && isWhitespace(source.charCodeAt(i))) i++;
  return i;
}

function setAttribute(attrs: Element["attrs"], name: string, value: string): void {
  if (typeof attrs[name] === "string") throw illFormed(`the attribute ${excerpt(name)} is repeated`);
  if (name !== "__proto__") attrs[name] = value;
  else Object.defineProperty(attrs, name, { value, enumerable: true, writable: true, configurable: true });
}
