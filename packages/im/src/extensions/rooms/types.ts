import type { Jid, RequestOptions, XmppError } from "@anyxmpp/core";
import type { RoomConfig } from "./config.js";

/** What an occupant may do during this visit. */
export type Role = "moderator" | "participant" | "visitor" | "none";

/** An account's lasting standing in a room. An `outcast` is banned. */
export type Affiliation = "owner" | "admin" | "member" | "outcast" | "none";

/** `rejoining` lasts from dropping out until we are back. `left` is final. */
export type RoomState = "joining" | "joined" | "rejoining" | "left";

/** Limits on the history that a room replays. The strictest one applies. */
export interface HistoryLimits {
  maxStanzas?: number | undefined;
  maxChars?: number | undefined;
  seconds?: number | undefined;
  since?: Date | undefined;
}

/** Options for joining a room. They also apply to each rejoin. */
export interface JoinOptions extends RequestOptions {
  /** A nick, or several to try in order while they are taken. Default: the address's resource, else our user name. */
  nick?: string | readonly string[] | undefined;
  password?: string | undefined;
  /** `false` asks for none. Default: the room's choice. */
  history?: HistoryLimits | false | undefined;
  /** Applied if joining creates the room. Default: the service's settings. */
  config?: RoomConfig | undefined;
  /** With false, the join rejects with `item-not-found` if there is no such room, and a rejoin does not make it again. Default true. */
  create?: boolean | undefined;
  /**
   * Whether to believe the room about its occupants' accounts. Default: yes, except that a room to which
   * we were invited must be on a service of our own server.
   */
  trusted?: boolean | undefined;
  /** How long the room may be silent before we check that we are still in it. Default 5 minutes, and 0 for never. */
  selfPingIntervalMs?: number | undefined;
}

/** Why someone is no longer in a room. */
export interface Departure {
  readonly cause: "left" | "kicked" | "banned" | "notMember" | "destroyed" | "shutdown" | "error";
  /** The text that came with it. */
  readonly reason?: string | undefined;
  /** The nick of the moderator, if the room tells. */
  readonly actor?: string | undefined;
  /** Where a destroyed room's occupants should go. */
  readonly alternate?: Jid | undefined;
  /** Why the room did not let us back in. */
  readonly error?: XmppError | undefined;
}
