import { NS_REPLY } from "../extensions/namespaces.js";
import type { Message } from "../message/message.js";

/** Each opening quote, with those that may close it. Phones curl them, and not always the right way. */
const QUOTES: Record<string, string> = {
  '"': '"“”',
  "“": '”“"',
  "”": '”"',
  "„": '“”"',
  "'": "'‘’",
  "‘": "’‘'",
  "«": "»",
  "»": "«",
};

/** Splits at white space, except inside quotes. A quote opens only at a word's start and closes only at a word's end. */
export function splitArguments(text: string): string[] {
  const words = [...text.matchAll(/\S+/g)];
  const args: string[] = [];
  // Once a kind of quote has found no end, it never will.
  const unclosed = new Set<string>();
  for (let at = 0; at < words.length; at++) {
    const { 0: word, index: start } = words[at] as RegExpExecArray;
    const opening = word[0] as string;
    const closers = unclosed.has(opening) ? undefined : QUOTES[opening];
    let last = word.length > 1 ? at : at + 1;
    while (closers && last < words.length && !closers.includes(words[last]?.[0].at(-1) as string)) last++;
    const end = closers && words[last];
    if (end) {
      args.push(text.slice(start + 1, end.index + end[0].length - 1));
      at = last;
    } else {
      unclosed.add(opening);
      args.push(word);
    }
  }
  return args;
}

/** Finds the bot's name in a text as people type it: `Bot: …`, `@bot …` or `bot, …` at the start, or as a word anywhere. */
export class Mentions {
  readonly #start: RegExp;
  readonly #anywhere: RegExp;

  constructor(readonly name: string) {
    const literal = name.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
    this.#start = new RegExp(
      `^(?:@${literal}(?:\\s*[:,：，]|\\s|$)|${literal}(?:\\s*[:,：，]|\\s(?=[^\\p{L}\\p{N}\\s])))\\s*`,
      "iu",
    );
    this.#anywhere = new RegExp(
      `(?<![\\p{L}\\p{N}_/.-])${literal}(?![\\p{L}\\p{N}_@]|[.-][\\p{L}\\p{N}])`,
      "iu",
    );
  }

  /** What follows the name, if the text starts by addressing the bot. */
  rest(text: string): string | undefined {
    const found = this.#start.exec(text);
    return found ? text.slice(found[0].length) : undefined;
  }

  /** A reply to a message of the bot's (XEP-0461) counts too. */
  isIn(text: string, { element, chat }: Message): boolean {
    return (
      this.#anywhere.test(text) ||
      element.getChild("reply", NS_REPLY)?.attrs.to === `${chat.bare}/${this.name}`
    );
  }
}
