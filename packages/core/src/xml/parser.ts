import { ParserError } from "../errors.js";
import { codePointName, detach, utf8Length } from "../util/text.js";
import { Element } from "./element.js";
import { namespaceFault } from "./prefixes.js";
import { illFormed, restricted, tooLarge } from "./references.js";
import { skipSpace, type TokenHandler, Tokenizer } from "./tokenizer.js";

export interface ParserLimits {
  readonly stanzaBytes: number;
  readonly depth: number;
}

export const DEFAULT_PARSER_LIMITS: ParserLimits = { stanzaBytes: 8 << 20, depth: 256 };

/** Past this, a stanza is not skipped but ends the stream: no server relays so much from a user, so it is at fault. */
export function fatalStanzaBytes(limit: number): number {
  return Math.max(limit, DEFAULT_PARSER_LIMITS.stanzaBytes);
}

/** Receives what a {@link StreamParser} reads. */
export interface ParserHandler {
  /**
   * The stream's header, then each top-level element. With a `refusal`, the element is being skipped
   * and has lost its children, but the stream goes on.
   */
  onElement(element: Element, refusal?: ParserError): void;
  onFooter(): void;
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point
const ILLEGAL = /[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/;
/** The end tags of stanzas, by the code of their first letter. */
const END_TAGS: Record<number, string | undefined> = { 105: "</iq>", 109: "</message>", 112: "</presence>" };
/** Some servers declare one of these, and write ASCII or UTF-8 all the same. */
const ASCII_COMPATIBLE = /^(?:utf-?8|(?:us-)?ascii|iso[_-]?8859[_-]\d+|latin-?\d|(?:windows-|cp)125\d)$/i;
const DECLARATION =
  /^<\?xml\s+version\s*=\s*(["'])1\.\d+\1(?:\s+encoding\s*=\s*(["'])([\w.-]+)\2)?(?:\s+standalone\s*=\s*(["'])(?:yes|no)\4)?\s*\?>$/;

/** Reads one stream. Bytes come only from transports whose platform has a parser for them. */
export interface Parser {
  /** Whether the input so far ends between top-level elements. */
  readonly idle: boolean;
  write(input: string | Uint8Array): void;
  /** Ignores all further input. */
  stop(): void;
}

/**
 * Builds the top-level elements of a stream. Ill-formed XML throws a {@link ParserError}.
 * What another user could cause (depth, size, a stray prefix) refuses just that stanza.
 */
export class StreamParser implements Parser, TokenHandler {
  readonly #handler: ParserHandler;
  readonly #limits: ParserLimits;
  readonly #tokenizer = new Tokenizer(this);
  #root: Element | undefined;
  /** The innermost element being built, or the root between stanzas. */
  #current: Element | undefined;
  #depth = 0;
  #stanzaName = "";
  #finished: Element | undefined;
  /** The open names of a refused stanza, which is still checked but no longer built. */
  #skipped: string[] | undefined;
  #bytes = 0;
  #stopped = false;
  #hasBegun = false;

  /** With a `root`, there is no header: elements arrive on their own, as on a WebSocket. */
  constructor(handler: ParserHandler, limits: ParserLimits, root?: Element) {
    this.#handler = handler;
    this.#limits = limits;
    this.#root = root;
    this.#current = root;
  }

  get idle(): boolean {
    return this.#depth === 0 && this.#tokenizer.idle;
  }

  /** The parent of the next element, if that is a top-level one and none of it has been read. */
  get nextParent(): Element | undefined {
    return this.idle ? this.#root : undefined;
  }

  get stopped(): boolean {
    return this.#stopped;
  }

  /** The text that probably ends what is being read. A wrong guess costs time or memory, never correctness. */
  get likelyEnd(): string {
    return this.#depth > 0 ? `</${this.#stanzaName}>` : ">";
  }

  stop(): void {
    this.#stopped = true;
  }

  /** Reads each top-level element from a copy of its own, so that it does not pin the chunk. */
  write(text: string): void {
    for (let at = 0; at < text.length && !this.#stopped; ) {
      if (this.idle) {
        at = skipSpace(text, at);
        if (at === text.length) break;
        if (text[at] !== "<") throw illFormed("text between stanzas");
      }
      const end = this.#pieceEnd(text, at);
      const piece = end - at === text.length ? text : detach(text.slice(at, end));
      at += this.#tokenize(piece);
    }
  }

  #pieceEnd(text: string, start: number): number {
    const end = endOf(this.likelyEnd, text, start);
    const endTag = this.idle && text[end - 2] !== "/" ? END_TAGS[text.charCodeAt(start + 1)] : undefined;
    return endTag ? endOf(endTag, text, end) : end;
  }

  /** Reads up to the end of one top-level element, and returns how far that is. */
  #tokenize(piece: string): number {
    const illegal = piece.search(ILLEGAL);
    if (illegal === 0) throw illFormed(`the character ${codePointName(piece)}`);
    const source = illegal < 0 ? piece : piece.slice(0, illegal);
    let at = 0;
    do at = this.#tokenizer.next(source, at);
    while (at < source.length && !this.idle);

    if (!this.idle || this.#bytes + at * 3 > this.#limits.stanzaBytes) this.#count(source.slice(0, at));
    if (this.idle) this.#bytes = 0;
    const element = this.#finished;
    this.#finished = undefined;
    if (element) this.#handler.onElement(element);
    return at;
  }

  #count(text: string): void {
    this.#bytes += utf8Length(text);
    const limit = this.#limits.stanzaBytes;
    if (this.#bytes <= limit) return;
    if (this.#bytes > fatalStanzaBytes(limit)) throw tooLarge(limit);
    if (!this.#skipped && (this.#finished || this.#depth > 0)) this.#refuse(tooLarge(limit));
  }

  #refuse(error: ParserError): void {
    const names: string[] = [];
    let stanza = this.#finished;
    for (let open = this.#current; open && open !== this.#root; open = open.parent ?? undefined) {
      names.push(open.name);
      stanza = open;
    }
    this.#skipped = names.length > 0 ? names.reverse() : undefined;
    this.#current = this.#root;
    this.#finished = undefined;
    if (!stanza) return;
    stanza.children = [];
    this.#handler.onElement(stanza, error);
  }

  get openName(): string | undefined {
    return this.#skipped ? this.#skipped.at(-1) : this.#current?.name;
  }

  startTag(element: Element, hasPrefixes: boolean): void {
    const parent = this.#current;
    this.#hasBegun = true;
    if (!parent) {
      this.#root = element;
      this.#current = element;
      this.#handler.onElement(element);
      return;
    }
    this.#depth++;
    if (this.#skipped) {
      this.#skipped.push(element.name);
      return;
    }
    element.parent = parent;
    if (parent === this.#root) this.#stanzaName = element.name;
    else append(parent, element);
    this.#current = element;
    if (this.#depth > this.#limits.depth) {
      const message = `A stanza is nested deeper than ${this.#limits.depth} elements. Raise limits.depth to accept it.`;
      this.#refuse(new ParserError("policy-violation", message));
    } else if (hasPrefixes) {
      const fault = namespaceFault(element, (prefix) => element.findNS(prefix));
      if (fault)
        this.#refuse(new ParserError("bad-namespace-prefix", `A stanza misuses namespaces: ${fault}.`));
    }
  }

  endTag(): void {
    if (this.#depth === 0) {
      this.#stopped = true;
      this.#handler.onFooter();
      return;
    }
    this.#depth--;
    if (this.#skipped) {
      this.#skipped.pop();
      if (this.#depth === 0) this.#skipped = undefined;
      return;
    }
    if (this.#depth === 0) this.#finished = this.#current;
    this.#current = this.#current?.parent ?? undefined;
  }

  text(text: string): void {
    if (this.#depth === 0) throw illFormed("text between stanzas");
    if (this.#skipped || text === "" || !this.#current) return;
    const { children } = this.#current;
    const last = children.length > 0 ? children[children.length - 1] : undefined;
    if (typeof last === "string") children[children.length - 1] = last + text;
    else append(this.#current, text);
  }

  declaration(text: string): void {
    const match = this.#depth === 0 ? DECLARATION.exec(text) : null;
    if (!match) throw restricted("a processing instruction");
    const encoding = match[3] ?? "UTF-8";
    if (!(this.#hasBegun ? /^utf-8$/i : ASCII_COMPATIBLE).test(encoding)) {
      throw new ParserError("unsupported-encoding", "The stream declares an encoding other than UTF-8.");
    }
  }
}

function append(parent: Element, child: Element | string): void {
  // Pushing onto an empty array reserves 17 slots, and most elements have one child.
  if (parent.children.length === 0) parent.children = [child];
  else parent.children.push(child);
}

function endOf(marker: string, text: string, start: number): number {
  const at = text.indexOf(marker, start);
  return at < 0 ? text.length : at + marker.length;
}

/** Parses one element, under the rules and default limits of a stream. Throws a {@link ParserError}. */
export function parseXml(text: string): Element {
  const found: Element[] = [];
  const handler: ParserHandler = {
    onElement(element, refusal) {
      if (refusal) throw refusal;
      found.push(element);
    },
    onFooter() {
      throw illFormed("an end tag with no start");
    },
  };
  const parser = new StreamParser(handler, DEFAULT_PARSER_LIMITS, new Element(""));
  parser.write(text);
  const [element] = found;
  if (!element || found.length > 1 || !parser.idle) throw illFormed("it is not exactly one element");
  element.parent = null;
  return element;
}
