import { UsageError } from "@anyxmpp/core";
import { atMost, duration, Wait } from "../util/wait.js";
import type { BotContext, StreamReplyOptions } from "./context.js";

/** RFC 6120 §13.12 has every server take 10,000 bytes. The rest is for the envelope, and for encryption. */
const SAFE_BYTES = 6000;

/** Sends a growing text as one message that is edited, and goes on in another when that one is full. */
export async function streamReply(
  { reply, edit, typing }: Pick<BotContext, "reply" | "edit" | "typing">,
  pieces: AsyncIterable<string> | Iterable<string>,
  options: StreamReplyOptions,
): Promise<string> {
  const { maxBytes = SAFE_BYTES, signal } = options;
  const intervalMs = duration("intervalMs", options.intervalMs, 1000);
  if (!(maxBytes >= 16)) throw new UsageError("maxBytes must be a number, 16 or more.");
  const source = typeof pieces === "string" ? [pieces] : pieces;
  if (!(Symbol.asyncIterator in Object(source) || Symbol.iterator in Object(source)))
    throw new UsageError("stream() takes an iterable of strings. Await a promise of one first.");
  const stopped = new Wait({ signal });
  let whole = "";
  let isComplete = false;
  let news = new Wait({});
  /** The message that is being edited: where its text starts in the whole, and what it shows. */
  let open: { start: number; id?: string; shown?: string } = { start: 0 };

  const show = async (body: string) => {
    if (!body.trim() || body === open.shown) return;
    if (open.id === undefined) open.id = await reply({ body, signal });
    else await edit(open.id, { body, signal });
    open.shown = body;
  };
  const flush = async () => {
    // A piece may end in the middle of a character.
    const text = isComplete ? whole : whole.replace(/[\ud800-\udbff]$/, "");
    for (;;) {
      const end = endOfPart(text, open.start, maxBytes);
      await show(text.slice(open.start, end));
      if (end >= text.length) return;
      open = { start: end };
    }
  };
  const read = async () => {
    for await (const piece of source) {
      if (isComplete) return;
      if (typeof piece !== "string")
        throw new UsageError("stream() takes strings. Decode or map the pieces first.");
      whole += piece;
      if (piece.trim()) news.resolve();
    }
  };

  typing();
  const reading = Promise.race([read(), stopped.promise]);
  const ended = reading.then(
    () => true,
    () => true,
  );
  try {
    while (!(await Promise.race([ended, news.promise]))) {
      news = new Wait({});
      await flush();
      await atMost(intervalMs || 1, ended);
    }
    isComplete = true;
    // What was made before a failure is shown too.
    await flush();
    await reading;
    return whole;
  } finally {
    isComplete = true;
    stopped.resolve();
  }
}

/** Where a message that starts at `start` must end: at a line's or a word's end, if one is near. */
function endOfPart(text: string, start: number, maxBytes: number): number {
  let [end, bytes] = [start, 0];
  for (const character of text.slice(start, start + maxBytes + 1)) {
    const code = character.codePointAt(0) as number;
    bytes += /[&<>\r]/.test(character) ? 5 : code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    if (bytes > maxBytes) break;
    end += character.length;
  }
  if (end === text.length) return end;
  const part = text.slice(start, end);
  const breaks = ["\n", " "].map((space) => part.lastIndexOf(space) + 1);
  return start + (breaks.find((at) => at > part.length / 2) ?? part.length);
}
