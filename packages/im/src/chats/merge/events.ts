import type { OutOfBandLink } from "../../message/link.js";
import type { Encryption } from "../../message/message.js";

// Everything here is stored, so it holds only JSON.

/** The `visit` of what our own account is known to have written. */
export const SELF = "self";

/** Who an event came from. */
export interface Sender {
  readonly account?: string | undefined;
  readonly occupantId?: string | undefined;
  /** Names an occupant for as long as both of us stayed in the room. */
  readonly visit?: string | undefined;
  readonly nick?: string | undefined;
  /** Unless `visit` is `SELF`, this goes only by the nick. */
  readonly isOwn?: true | undefined;
}

/** What a retraction takes away. */
export interface Content {
  readonly text?: string | undefined;
  readonly links?: readonly OutOfBandLink[] | undefined;
  readonly replyTo?: string | undefined;
  /** What our send asked for, which a retry must ask for again. */
  readonly encrypt?: boolean | undefined;
}

export interface Timed {
  /** Its position in the chat. It is near its time, in microseconds. */
  readonly at: number;
  readonly timeMs: number;
}

/** One copy of a message or of a correction, or several copies folded into one. */
export interface Post extends Timed {
  readonly type: "post";
  readonly sender: Sender;
  readonly stanzaIds: readonly string[];
  readonly originId?: string | undefined;
  readonly id?: string | undefined;
  readonly replaces?: string | undefined;
  /** Absent once it is retracted, or a later correction has replaced it. */
  readonly content?: Content | undefined;
  readonly encryption?: Encryption | undefined;
  readonly inRoom?: true | undefined;
  /** It is the local echo, which has not been on the wire. */
  readonly isLocal?: true | undefined;
  /** When an archive or a room's history gave it to us, if we have it from nowhere else. */
  readonly replayedMs?: number | undefined;
  /** It was written since this device has followed the chat, so it starts as unread. */
  readonly isNews?: true | undefined;
  readonly isMarkable?: true | undefined;
  /** An archive has put a note of its retraction in its place. */
  readonly isTombstone?: true | undefined;
}

interface Aimed extends Timed {
  /** One of the ids of a post. */
  readonly target: string;
}

export interface RetractionEvent extends Aimed {
  readonly type: "retraction";
  readonly sender: Sender;
  readonly isEncrypted?: true | undefined;
}

export interface ModerationEvent extends Aimed {
  readonly type: "moderation";
  readonly by?: string | undefined;
  readonly reason?: string | undefined;
}

export interface ReactionsEvent extends Aimed {
  readonly type: "reactions";
  readonly sender: Sender;
  readonly emojis: readonly string[];
}

/** We, or someone else, have read the chat up to the target. */
export interface DisplayedEvent extends Aimed {
  readonly type: "displayed";
  readonly isOwn?: true | undefined;
}

/** How far a send of ours has got. Within one attempt, a later step outranks an earlier one. */
export const STEPS = ["sending", "queued", "failed", "sent", "bounced", "delivered"] as const;
export type Step = (typeof STEPS)[number];

export interface StepEvent extends Aimed {
  readonly type: "step";
  readonly step: Step;
}

export type Change = RetractionEvent | ModerationEvent | ReactionsEvent | DisplayedEvent | StepEvent;
export type ChatEvent = Post | Change;

/** The ids by which others can refer to a post. */
export function idsOf({ originId, id, stanzaIds }: Post): string[] {
  return [...new Set([originId, id, ...stanzaIds])].filter((one) => one !== undefined);
}

/** Two events bear on each other only if a chain of these joins them. */
export function namesOf(event: ChatEvent): string[] {
  if (event.type !== "post") return [event.target];
  return event.replaces === undefined ? idsOf(event) : [event.replaces, ...idsOf(event)];
}

export const isProven = ({ account, occupantId, visit }: Sender): boolean =>
  (account ?? occupantId ?? visit) !== undefined;

/** Whether two senders are one person, or nothing if only their nicks could tell. */
export function compareSenders(a: Sender, b: Sender): boolean | undefined {
  if (a.occupantId !== undefined && b.occupantId !== undefined) return a.occupantId === b.occupantId;
  if (a.account !== undefined && b.account !== undefined) return a.account === b.account;
  if (a.visit !== undefined && a.visit === b.visit) return true;
  // One person can have many visits, but we know our own messages on each of them.
  return a.visit && b.visit && (a.visit === SELF || b.visit === SELF) ? false : undefined;
}

/** Good enough for a reaction, and never for changing a message. */
export const seemsSameSender = (a: Sender, b: Sender): boolean => compareSenders(a, b) ?? a.nick === b.nick;

export const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** A total order, so that nothing depends on which event came first. */
export const byPosition = (a: Timed, b: Timed): number =>
  a.at - b.at || compareText(JSON.stringify(a), JSON.stringify(b));
