import { createHash } from "node:crypto";
import { StoreError } from "../errors.js";
import type { StoreChange } from "./store.js";

// A header line, then one line a batch: a checksum, a space, and the changes as JSON.

const VERSION = 1;
const CHECKSUM_LENGTH = 16;
const NEWLINE = 0x0a;
/** What a crash can leave of a batch: its start, or the zeros of a block that was never written. */
const TORN_BATCH = /^(?:[0-9a-f]{0,16}|[0-9a-f]{16} (?:\[.*)?)\0*$/s;

export const HEADER = `anyxmpp-store ${VERSION}\n`;

function checksum(json: string | Buffer): string {
  return createHash("sha256").update(json).digest("hex").slice(0, CHECKSUM_LENGTH);
}

export function encodeBatch(changes: readonly StoreChange[]): string {
  const json = JSON.stringify(changes);
  return `${checksum(json)} ${json}\n`;
}

/** Passes each whole batch to `apply`, and returns where the last one ends. */
export function decodeFile(path: string, data: Buffer, apply: (changes: StoreChange[]) => void): number {
  const damaged = (reason: string) =>
    new StoreError(
      "damaged",
      `${path} ${reason}, and was left untouched. Restore it from a backup, or move it away to start anew.`,
    );
  const [header, version] = /^anyxmpp-store (\d+)\n/.exec(data.toString("latin1", 0, 64)) ?? [];
  if (!header) throw damaged("is not an anyxmpp store, or its first line was changed");
  if (Number(version) > VERSION) {
    throw new StoreError(
      "newer-version",
      `${path} has format ${version}, and this release reads up to ${VERSION}. Upgrade anyxmpp.`,
    );
  }
  let start = header.length;
  for (let line = 2; ; line++) {
    const end = data.indexOf(NEWLINE, start);
    if (end < 0) {
      if (!TORN_BATCH.test(data.toString("latin1", start))) throw damaged(`is damaged at line ${line}`);
      return start;
    }
    const json = data.subarray(start + CHECKSUM_LENGTH + 1, end);
    if (data.toString("latin1", start, start + CHECKSUM_LENGTH + 1) !== `${checksum(json)} `)
      throw damaged(`is damaged at line ${line}`);
    const changes: [string, string | null][] = JSON.parse(json.toString());
    apply(changes.map(([key, value]) => [key, value ?? undefined]));
    start = end + 1;
  }
}
