import type { Connection } from "@anyxmpp/core";
import { compareRows, type Row } from "./merge/row.js";
import { type ChatMessage, messageOf, NONE, statusOf } from "./snapshots.js";
import type { RowChange } from "./storage/groups.js";
import { bisect } from "./storage/pages.js";

/** The part of a chat that is in memory: its rows from some position on, and our sends that are not stored yet. */
export class Timeline {
  /** Every stored row from this position on is here. */
  start = Number.POSITIVE_INFINITY;
  readonly #connection: Connection;
  readonly #unstored = new Map<string, ChatMessage>();
  readonly #byKey = new Map<string, Row>();
  /** By the other ids that a reply may name. */
  readonly #byId = new Map<string, Row>();
  #rows: Row[] = [];
  /** One for each row. */
  #messages: ChatMessage[] = [];
  #snapshot: readonly ChatMessage[] | undefined = NONE;
  #seenAt = 0;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  get rows(): readonly Row[] {
    return this.#rows;
  }

  /** The same array until something changes. */
  get messages(): readonly ChatMessage[] {
    this.#snapshot ??= Object.freeze(this.#messages.concat([...this.#unstored.values()]));
    return this.#snapshot;
  }

  withKey(key: string): Row | undefined {
    return this.#byKey.get(key);
  }

  /** The row that a reply names. A sender can choose any id but an archive's, so that one comes first. */
  withId(id: string): Row | undefined {
    const row = this.#byId.get(id);
    return row?.stanzaId === id ? row : (this.withKey(id) ?? row);
  }

  find(id: string): ChatMessage | undefined {
    const row = this.withId(id);
    return row ? this.#messages[this.#indexOf(row)] : this.#unstored.get(id);
  }

  /** Shows a send of ours until the store has it. */
  echo(row: Row): void {
    this.#unstored.set(row.key, messageOf(this.#connection, row, 0));
    this.#snapshot = undefined;
  }

  prepend(rows: readonly Row[], start: number, seenAt: number): void {
    this.start = start;
    this.#seenAt = seenAt;
    if (rows.length === 0) return;
    this.#rows = rows.concat(this.#rows);
    this.#messages = rows.map((row) => this.#admit(row)).concat(this.#messages);
  }

  apply(changes: readonly RowChange[], seenAt: number): void {
    for (const [before] of changes) if (before) this.#remove(before);
    for (const [, after] of changes) {
      if (!after || after.at < this.start) continue;
      const index = this.#indexOf(after);
      this.#rows.splice(index, 0, after);
      this.#messages.splice(index, 0, this.#admit(after));
    }
    const seenBefore = this.#seenAt;
    this.#seenAt = seenAt;
    for (let index = bisect(this.#rows, ({ at }) => at > seenBefore); index < this.#rows.length; index++) {
      const row = this.#rows[index] as Row;
      if (row.at > seenAt) break;
      if (statusOf(row, seenAt) !== this.#messages[index]?.status) this.#messages[index] = this.#admit(row);
    }
  }

  #indexOf(row: Row): number {
    return bisect(this.#rows, (other) => compareRows(other, row) >= 0);
  }

  #admit(row: Row): ChatMessage {
    this.#byKey.set(row.key, row);
    if (row.stanzaId !== undefined) this.#byId.set(row.stanzaId, row);
    if (row.id !== undefined && row.id !== row.key && !this.#byId.has(row.id)) this.#byId.set(row.id, row);
    this.#unstored.delete(row.key);
    this.#snapshot = undefined;
    return messageOf(this.#connection, row, this.#seenAt);
  }

  #remove(row: Row): void {
    const index = this.#indexOf(row);
    if (this.#rows[index]?.key !== row.key) return;
    this.#rows.splice(index, 1);
    this.#messages.splice(index, 1);
    this.#byKey.delete(row.key);
    for (const id of [row.stanzaId, row.id])
      if (id !== undefined && this.#byId.get(id)?.key === row.key) this.#byId.delete(id);
    this.#snapshot = undefined;
  }
}
