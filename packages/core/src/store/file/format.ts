import { createHash } from "node:crypto";
import { StoreError } from "../../errors.js";
import { checkFormat } from "../version.js";
import type { Disk } from "./disk.js";

// A header line, then one line a batch: a checksum, a space, and the changes as JSON.

const VERSION = 1;
const CHECKSUM_LENGTH = 16;
const [NEWLINE, RETURN, QUOTE, OPEN, BACKSLASH, CLOSE, LETTER_N] = [10, 13, 34, 91, 92, 93, 110];
const COMMA = Buffer.from(",");
/** What a crash can leave of a batch: its start, or the zeros of a block that was never written. */
const TORN_BATCH = /^(?:[0-9a-f]{0,16}|[0-9a-f]{16} (?:\[.*)?)\0*$/s;

export const HEADER = Buffer.from(`anyxmpp-store ${VERSION}\n`);
/** Where the first pair of a line starts. */
export const FIRST_PAIR = CHECKSUM_LENGTH + 2;
export const CHUNK_BYTES = 1 << 20;

/** Where one `[key, value]` pair lies in the file. */
export interface Span {
  start: number;
  length: number;
}

function checksum(json: Buffer): string {
  return createHash("sha256").update(json).digest("hex").slice(0, CHECKSUM_LENGTH);
}

/** Fills in a line around its pairs, which start at {@link FIRST_PAIR} and end two bytes before it does. */
export function sealLine(line: Buffer): Buffer {
  line[FIRST_PAIR - 1] = OPEN;
  line[line.length - 2] = CLOSE;
  line[line.length - 1] = NEWLINE;
  line.write(`${checksum(line.subarray(FIRST_PAIR - 1, -1))} `);
  return line;
}

export function encodeLine(json: Buffer): Buffer {
  return sealLine(Buffer.concat([Buffer.alloc(FIRST_PAIR - 1), json, Buffer.alloc(1)]));
}

export function jsonArrayOf(items: readonly Buffer[]): Buffer {
  const parts = items.flatMap((item) => [COMMA, item]).slice(1);
  return Buffer.concat([Buffer.of(OPEN), ...parts, Buffer.of(CLOSE)]);
}

/** Finds the pairs of the line that starts at `position` in the file, without decoding them. */
function scanLine(
  line: Buffer,
  position: number,
  onPair: (span: Span, isDeletion: boolean, keyEnd: number) => void,
): void {
  let [depth, start, keyEnd] = [0, 0, 0];
  for (let i = CHECKSUM_LENGTH + 1; i < line.length; i++) {
    const byte = line[i];
    if (byte === QUOTE) {
      for (i++; i < line.length && line[i] !== QUOTE; i++) if (line[i] === BACKSLASH) i++;
      if (keyEnd <= start) keyEnd = i + 1;
    } else if (byte === OPEN) {
      if (++depth === 2) start = i;
    } else if (byte === CLOSE && depth-- === 2) {
      onPair({ start: position + start, length: i + 1 - start }, line[keyEnd + 1] === LETTER_N, keyEnd);
    }
  }
}

export function damaged(path: string, reason: string): StoreError {
  return new StoreError(
    "damaged",
    `${path} ${reason}, and was left untouched. Restore it from a backup, or move it away to start anew.`,
  );
}

/** Passes each change of each whole batch to `apply`, and returns where the last batch ends. */
export async function decodeFile(
  disk: Disk,
  apply: (key: string, span: Span, isDeletion: boolean) => void,
): Promise<number> {
  let position = await headerLength(disk);
  let rest: Buffer = Buffer.alloc(0);
  let number = 2;
  while (position + rest.length < disk.size) {
    const from = position + rest.length;
    const length = Math.min(Math.max(CHUNK_BYTES, rest.length), disk.size - from);
    rest = Buffer.concat([rest, await disk.read(from, length)]);
    for (let end = rest.indexOf(NEWLINE); end >= 0; end = rest.indexOf(NEWLINE), number++) {
      const line = rest.subarray(0, rest[end - 1] === RETURN ? end - 1 : end);
      if (line.length > 0 && !isIntact(line)) throw damaged(disk.path, `is damaged at line ${number}`);
      scanLine(line, position, (span, isDeletion, keyEnd) =>
        apply(JSON.parse(line.toString("utf8", span.start - position + 1, keyEnd)), span, isDeletion),
      );
      position += end + 1;
      rest = rest.subarray(end + 1);
    }
  }
  if (!TORN_BATCH.test(rest.toString("latin1"))) throw damaged(disk.path, `is damaged at line ${number}`);
  return position;
}

function isIntact(line: Buffer): boolean {
  const expected = `${checksum(line.subarray(CHECKSUM_LENGTH + 1))} `;
  return line.toString("latin1", 0, CHECKSUM_LENGTH + 1) === expected;
}

/** A byte order mark and CRLF are what a copy through Windows adds. They change no batch. */
async function headerLength(disk: Disk): Promise<number> {
  const start = (await disk.read(0, Math.min(64, disk.size))).toString("latin1");
  const [header, version] = /^(?:\xef\xbb\xbf)?anyxmpp-store (\d+)\r?\n/.exec(start) ?? [];
  if (!header) throw damaged(disk.path, "is not an anyxmpp store, or its first line or encoding was changed");
  checkFormat(disk.path, Number(version), VERSION);
  return header.length;
}
