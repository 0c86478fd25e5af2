import { byPosition, type Change, type ChatEvent, idsOf, type Post } from "./events.js";
import { historiesOf, type MessageHistory, targetOf } from "./histories.js";
import { compareRows, currentOf, isRetracted, latestReactions, type Row, rowOf } from "./row.js";

/** How many replaced corrections of a message are still known by their ids. */
const MAX_CORRECTIONS = 32;
const MAX_REACTING = 1000;
const MAX_UNMATCHED = 256;

/** What a set of events comes to. */
export interface Merged {
  readonly rows: Row[];
  /** The position up to which we have read. */
  readonly readAt: number;
  /** The position up to which someone else has read. */
  readonly seenAt: number;
  /** Fewer events that have the same effect, also together with later ones. They hold no retracted text. */
  readonly events: ChatEvent[];
}

/** Makes a timeline. It is pure, and neither the order nor a repetition of the events matters. */
export function merge(events: readonly ChatEvent[]): Merged {
  const byPost = historiesOf(events.filter((event) => event.type === "post"));
  const unmatched: Change[] = [];
  let [readAt, seenAt] = [0, 0];
  for (const change of distinct(events.filter((event) => event.type !== "post"))) {
    const post = targetOf(change, byPost);
    (post ? (byPost.get(post) as MessageHistory).changes : unmatched).push(change);
    if (!post || change.type !== "displayed") continue;
    if (change.isOwn) readAt = Math.max(readAt, post.at);
    else seenAt = Math.max(seenAt, post.at);
  }
  const histories = [...new Set(byPost.values())];
  const rows = [...keysOf(histories)].map(([key, history]) => rowOf(history, key, unmatched));
  return {
    rows: rows.sort(compareRows),
    readAt,
    seenAt,
    events: [...histories.flatMap(compact), ...bounded(unmatched)],
  };
}

/** The latest of the changes that say the same, oldest first. */
function distinct(changes: Change[]): Change[] {
  const latest = new Map<string, Change>();
  for (const change of changes.sort(byPosition)) {
    // A sender who uses an id again can retract each of those messages.
    const key = JSON.stringify({ ...change, at: change.type === "retraction" && change.at, timeMs: 0 });
    latest.delete(key);
    latest.set(key, change);
  }
  return [...latest.values()];
}

/** A message's key is its id. Of several with one id, ours or else the first keeps it. */
function keysOf(histories: readonly MessageHistory[]): Map<string, MessageHistory> {
  const keys = new Map<string, MessageHistory>();
  const isOwn = ({ original }: MessageHistory) => Number(original.sender.isOwn === true);
  for (const history of histories.toSorted((a, b) => isOwn(b) - isOwn(a))) {
    let key = idsOf(history.original)[0] ?? "";
    // No id has this character, which XML cannot carry.
    while (keys.has(key)) key += `\u0001${history.original.at}`;
    keys.set(key, history);
  }
  return keys;
}

function compact(history: MessageHistory): ChatEvent[] {
  const { original, corrections, changes } = history;
  const current = currentOf(history);
  const isGone = isRetracted(history);
  const isCut = corrections.length > MAX_CORRECTIONS;
  const kept = corrections
    .filter((post, index) => post === current || index >= corrections.length - MAX_CORRECTIONS)
    // They may name one that is dropped.
    .map((post) => (isCut && isAbout(post, corrections) ? { ...post, replaces: idsOf(original)[0] } : post));
  const isShown = (post: Post) => post === original || (post.at === current.at && post.id === current.id);
  return [
    ...[original, ...kept].map((post) => (!isGone && isShown(post) ? post : { ...post, content: undefined })),
    ...changes.filter(({ type }) => type !== "reactions" && type !== "retraction"),
    ...changes.filter(({ type }) => type === "retraction").slice(0, 1),
    ...latestReactions(changes).slice(-MAX_REACTING),
  ];
}

const isAbout = ({ replaces }: Post, posts: readonly Post[]) =>
  posts.some((post) => idsOf(post).includes(replaces as string));

/** Anyone can send changes that match nothing. A flood of one kind must not push out another. */
function bounded(unmatched: readonly Change[]): Change[] {
  const counts = new Map<string, number>();
  return unmatched.toReversed().filter(({ type }) => {
    counts.set(type, (counts.get(type) ?? 0) + 1);
    return (counts.get(type) as number) <= MAX_UNMATCHED;
  });
}
