import type { Encryption } from "../../message/message.js";
import {
  byPosition,
  type Change,
  type Content,
  compareText,
  idsOf,
  type Post,
  type ReactionsEvent,
  type Sender,
  STEPS,
  type Step,
  seemsSameSender,
  type Timed,
} from "./events.js";
import type { MessageHistory } from "./histories.js";

/** A message as the timeline shows it, and as it is stored for that. */
export interface Row extends Timed {
  /** Unique in its chat. */
  readonly key: string;
  readonly sender: Sender;
  /** The id that its author gave it. */
  readonly id?: string | undefined;
  readonly originId?: string | undefined;
  readonly stanzaId?: string | undefined;
  /** Absent if it is retracted. */
  readonly content?: Content | undefined;
  readonly encryption?: Encryption | undefined;
  readonly isEdited?: true | undefined;
  readonly mayBeRetracted?: true | undefined;
  readonly moderation?:
    | { readonly by?: string | undefined; readonly reason?: string | undefined }
    | undefined;
  readonly reactions?: readonly Pick<ReactionsEvent, "sender" | "emojis">[] | undefined;
  /** Set on our own messages. */
  readonly step?: Step | undefined;
  readonly isNews?: true | undefined;
  readonly isMarkable?: true | undefined;
}

export const compareRows = (a: Row, b: Row): number => a.at - b.at || compareText(a.key, b.key);

/** The version whose text counts. Once the author has encrypted one, no later one in clear does. */
export function currentOf({ original, corrections }: MessageHistory): Post {
  return corrections.findLast(({ encryption }) => encryption) ?? corrections.at(-1) ?? original;
}

export function isRetracted({ original, changes }: MessageHistory): boolean {
  if (original.isTombstone && !original.encryption) return true;
  return changes.some(({ type }) => type === "retraction" || type === "moderation");
}

/** Each person's latest set, oldest first. */
export function latestReactions(changes: readonly Change[]): ReactionsEvent[] {
  const latest: ReactionsEvent[] = [];
  const sets = changes.filter((change) => change.type === "reactions").sort(byPosition);
  for (const set of sets.reverse())
    if (!latest.some(({ sender }) => seemsSameSender(sender, set.sender))) latest.push(set);
  return latest.reverse();
}

/** `unmatched` are the changes that affect no message. */
export function rowOf(history: MessageHistory, key: string, unmatched: readonly Change[]): Row {
  const { original, changes } = history;
  const { at, timeMs, sender, replaces } = original;
  const current = currentOf(history);
  const content = isRetracted(history) ? undefined : current.content;
  const moderation = changes.findLast((change) => change.type === "moderation");
  const reactions = latestReactions(changes)
    .filter(({ emojis }) => emojis.length > 0)
    .map(({ sender, emojis }) => ({ sender, emojis }));
  return {
    key,
    at,
    timeMs,
    sender,
    id: original.id,
    originId: original.originId,
    stanzaId: original.stanzaIds[0],
    // A correction need not say again what it answers.
    content: content && { ...content, replyTo: content.replyTo ?? original.content?.replyTo },
    encryption: current.encryption,
    isEdited: (content && (current !== original || replaces !== undefined)) || undefined,
    mayBeRetracted: (content && unmatched.some((change) => claimsRetraction(change, original))) || undefined,
    moderation: moderation && { by: moderation.by, reason: moderation.reason },
    reactions: content && reactions.length > 0 ? reactions : undefined,
    step: sender.isOwn && stepOf(history),
    isNews: original.isNews,
    isMarkable: original.isMarkable,
  };
}

/** It came from the author's nick, and nothing shows whether the author still had that nick. */
function claimsRetraction(change: Change, post: Post): boolean {
  if (change.type !== "retraction" || (post.encryption && !change.isEncrypted)) return false;
  // A retraction that we saw live, from another visit, came after the author had left.
  if (change.sender.visit && post.sender.visit) return false;
  return idsOf(post).includes(change.target) && seemsSameSender(change.sender, post.sender);
}

function stepOf({ original, changes }: MessageHistory): Step {
  const steps = changes.filter((change) => change.type === "step");
  const attempt = steps.findLast(({ step }) => step === "sending")?.at ?? 0;
  const reached = steps
    .filter(({ at, step }) => at >= attempt || step === "delivered")
    .map(({ step }) => step);
  // An archive's id or a room's echo proves that it got there.
  const isAccepted = original.stanzaIds.length > 0 || original.sender.nick !== undefined;
  if (isAccepted || steps.length === 0) reached.push("sent");
  return STEPS.findLast((step) => reached.includes(step)) as Step;
}
