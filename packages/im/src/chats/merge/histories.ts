import { foldCopies } from "./copies.js";
import { type Change, compareSenders, idsOf, type Post, type Timed } from "./events.js";

/** A message, with all that has happened to it. */
export interface MessageHistory {
  readonly original: Post;
  /** Oldest first. */
  readonly corrections: Post[];
  readonly changes: Change[];
}

/** Groups posts into messages, each with its author's corrections. Any other correction is a message of its own. */
export function historiesOf(copies: readonly Post[]): Map<Post, MessageHistory> {
  const posts = foldCopies(copies);
  const parents = new Map<Post, Post>();
  const rootOf = (post: Post): Post => (parents.has(post) ? rootOf(parents.get(post) as Post) : post);
  const orphans: Post[] = [];
  for (const post of posts) {
    const { replaces, sender, encryption } = post;
    if (replaces === undefined) continue;
    const mayCorrect = (other: Post) =>
      mayChange(sender, encryption !== undefined, other) && rootOf(other) !== post;
    // Some clients name the latest correction instead of the first message.
    const named = posts.filter((other) => idsOf(other).includes(replaces) && mayCorrect(other));
    // The first correction stands in for an original that we do not have.
    const parent =
      nearest(named, post) ?? orphans.find((other) => other.replaces === replaces && mayCorrect(other));
    if (parent) parents.set(post, parent);
    else orphans.push(post);
  }
  const histories = new Map<Post, MessageHistory>();
  for (const original of posts)
    if (!parents.has(original)) histories.set(original, { original, corrections: [], changes: [] });
  for (const post of parents.keys()) {
    const history = histories.get(rootOf(post)) as MessageHistory;
    history.corrections.push(post);
    histories.set(post, history);
  }
  return histories;
}

/** Only the author may change a message, and an encrypted one only under encryption. */
export function mayChange(sender: Post["sender"], isEncrypted: boolean, post: Post): boolean {
  return compareSenders(sender, post.sender) === true && (isEncrypted || !post.encryption);
}

/** The post that a change is about, if we have one that it may affect. */
export function targetOf(change: Change, histories: ReadonlyMap<Post, MessageHistory>): Post | undefined {
  const { target } = change;
  const posts = [...histories.keys()];
  const byArchiveId = posts.filter(({ stanzaIds }) => stanzaIds.includes(target));
  const bySenderId = posts.filter(({ id, originId }) => id === target || originId === target);
  switch (change.type) {
    case "moderation":
      return byArchiveId[0];
    case "step":
      return nearest(
        bySenderId.filter(({ sender }) => sender.isOwn),
        change,
      );
    case "retraction": {
      const mayRetract = (post: Post) =>
        mayChange(change.sender, change.isEncrypted === true, histories.get(post)?.original as Post);
      const standIns = posts.filter(({ replaces }) => replaces === target);
      const named = [...byArchiveId, ...bySenderId].filter(mayRetract);
      return nearest(named, change) ?? standIns.find(mayRetract);
    }
    default: {
      // Occupants can copy each other's ids, so where the room gives its own, only those count.
      const named = bySenderId.filter(({ inRoom, stanzaIds }) => !inRoom || stanzaIds.length === 0);
      // A marker is about what the other side wrote, and they must not move it by using the same id.
      const meant =
        change.type === "displayed" ? named.filter((post) => post.sender.isOwn !== change.isOwn) : named;
      return byArchiveId[0] ?? nearest(meant, change);
    }
  }
}

/** Of several posts with one id, a reference means the last before it. */
function nearest(posts: readonly Post[], { at }: Timed): Post | undefined {
  const sorted = posts.toSorted((a, b) => a.at - b.at);
  return sorted.findLast((post) => post.at <= at) ?? sorted[0];
}
