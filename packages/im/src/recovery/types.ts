import type { Connection, Jid } from "@anyxmpp/core";
import type { Archives } from "./archives.js";
import type { Entry } from "./elements.js";
import type { Handover } from "./handover.js";

/** Messages may have been lost, and no archive could supply them. */
export interface Gap {
  /** The contact or the room. Absent if it may be any direct chat. */
  readonly chat: Jid | undefined;
  /** Nothing is missing from before this time, by our own clock. */
  readonly since: Date;
}

/** How missed messages are fetched from the archive. */
export interface RecoveryOptions {
  /** Older messages are left there, and reported as a `gap`. Default: 24 hours. */
  maxAgeMs?: number | undefined;
}

/** What differs between our account's archive and a room's. */
export interface Source {
  /** False if it is known that there is none. */
  hasArchive(): boolean;
  /** Gives the function that sends an entry along the message path, unless it is not meant for us. */
  wayIn(entry: Entry): (() => void) | undefined;
  /** Delivers what can be had without the archive. Returns whether that is all. */
  recoverOtherwise?(): boolean;
}

/** What the tracks of one connection share. */
export interface TrackHost {
  readonly connection: Connection;
  readonly archives: Archives;
  readonly handover: Handover;
  /** 0 if nothing is to be fetched. */
  readonly maxAgeMs: number;
  /** Whether the server may be handing over what it kept from before this session. */
  readonly isSessionFresh: boolean;
  gap(chat: Jid | undefined, sinceMs: number): void;
}
