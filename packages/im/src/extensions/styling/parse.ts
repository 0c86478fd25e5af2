import { UsageError } from "@anyxmpp/core";

/** How text is shown. `code` is preformatted text within a line, and `codeBlock` is whole lines of it. */
export type TextStyle = "strong" | "emphasis" | "strike" | "code" | "codeBlock";

/** A stretch of text that is shown in one way. It is plain text, never HTML. */
export interface StyledSpan {
  readonly text: string;
  /** The outermost first. */
  readonly styles: readonly TextStyle[];
  /** How many quotations it is in. */
  readonly quoteDepth: number;
  /** It is markup, such as `*` or `> `, which you may dim or hide. */
  readonly isDirective: boolean;
}

type Add = (text: string, styles: readonly TextStyle[], isDirective?: boolean) => void;

const DIRECTIVES: Readonly<Record<string, TextStyle>> = {
  "*": "strong",
  _: "emphasis",
  "~": "strike",
  "`": "code",
};
const FENCE = "```";
const WHITESPACE = /[\p{White_Space}\p{Z}]/u;

const isSpace = (char: string | undefined) => char !== undefined && WHITESPACE.test(char);

function closingIndex(text: string, opening: number): number {
  const directive = text.charAt(opening);
  let index = text.indexOf(directive, opening + 1);
  while (index >= 0 && isSpace(text[index - 1])) index = text.indexOf(directive, index + 1);
  return index;
}

/** A span ends at its first closing directive, so it holds none of its own style, and this recurses at most 4 deep. */
function addSpans(text: string, styles: readonly TextStyle[], add: Add): void {
  // A directive that found no end finds none later either. Searching again would take quadratic time.
  const unclosed = new Set<TextStyle>();
  let plainStart = 0;
  for (let index = 0; index < text.length; index++) {
    const directive = text.charAt(index);
    const style = DIRECTIVES[directive];
    if (!style || unclosed.has(style) || (index > 0 && !isSpace(text[index - 1])) || isSpace(text[index + 1]))
      continue;
    const end = closingIndex(text, index);
    if (end < 0) unclosed.add(style);
    if (end <= index + 1) continue;
    const inner = [...styles, style];
    add(text.slice(plainStart, index), styles);
    add(directive, inner, true);
    if (style === "code") add(text.slice(index + 1, end), inner);
    else addSpans(text.slice(index + 1, end), inner, add);
    add(directive, inner, true);
    index = end;
    plainStart = end + 1;
  }
  add(text.slice(plainStart), styles);
}

/** Reads message styling (XEP-0393) in linear time. The spans' texts, joined, are `text` again. */
export function parseStyling(text: string): StyledSpan[] {
  if (typeof text !== "string")
    throw new UsageError("parseStyling takes a string, such as a message's body.");
  const spans: StyledSpan[] = [];
  /** The quote depth of the code block that is open. */
  let blockDepth: number | undefined;
  for (const line of text.split(/(?<=\n)/)) {
    let quoteDepth = 0;
    let start = 0;
    // Inside a code block, a further ">" is its text.
    for (; line[start] === ">" && quoteDepth !== blockDepth; quoteDepth++)
      start += isSpace(line[start + 1]) && line[start + 1] !== "\n" ? 2 : 1;
    if (quoteDepth !== blockDepth) blockDepth = undefined;
    const add: Add = (part, styles, isDirective = false) => {
      if (part) spans.push({ text: part, styles, quoteDepth, isDirective });
    };
    add(line.slice(0, start), [], true);
    const rest = line.slice(start);
    const isFence = blockDepth === undefined ? rest.startsWith(FENCE) : /^```\r?\n?$/.test(rest);
    if (isFence || blockDepth !== undefined) add(rest, ["codeBlock"], isFence);
    else addSpans(rest, [], add);
    if (isFence) blockDepth = blockDepth === undefined ? quoteDepth : undefined;
  }
  return spans;
}
