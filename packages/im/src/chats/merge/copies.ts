import { byPosition, compareSenders, isProven, type Post, SELF, type Sender } from "./events.js";

/** Without an origin-id, the same id and text mark a copy only this close in time, since some clients use ids again. */
const SAME_TIME_MS = 60_000;

/** Whether two posts are one message, as it came live, as a carbon, from an archive or as our own echo. */
export function isCopy(a: Post, b: Post): boolean {
  const isSameSender = compareSenders(a.sender, b.sender);
  // An archive may have the nick that was current when it was asked. A direct sender may have forged the id.
  if (a.stanzaIds.some((id) => b.stanzaIds.includes(id))) return a.inRoom === true || isSameSender !== false;
  const hasOriginId = a.originId !== undefined && a.originId === b.originId;
  if (!hasOriginId && (a.id === undefined || a.id !== b.id)) return false;
  // A server or a room may rewrite our text.
  if ((a.isLocal || b.isLocal) && a.sender.isOwn && b.sender.isOwn) return true;
  if (hasOriginId && a.sender.visit === SELF && b.sender.visit === SELF) return true;
  if (a.replaces !== b.replaces || (a.content && b.content && a.content.text !== b.content.text))
    return false;
  if (hasOriginId && isSameSender) return true;
  if (isSameSender === false || (a.stanzaIds.length > 0 && b.stanzaIds.length > 0)) return false;
  if (!isSameSender) return replays(a, b) || replays(b, a);
  const isReplayed = (a.replayedMs ?? b.replayedMs) !== undefined;
  return a.timeMs === b.timeMs || (isReplayed && isNear(a, b));
}

const isNear = (a: Post, b: Post) => Math.abs(a.timeMs - b.timeMs) < SAME_TIME_MS;

/**
 * A room with no archive replays a message under its nick alone. The replay must have come second: otherwise
 * whoever takes the nick could repeat an old message, and so become its author.
 */
function replays(replay: Post, first: Post): boolean {
  if (replay.replayedMs === undefined || isProven(replay.sender) || replay.isTombstone) return false;
  const isSecond = !isProven(first.sender) || first.timeMs <= replay.replayedMs;
  return isSecond && replay.sender.nick === first.sender.nick && (!!replay.originId || isNear(replay, first));
}

/** One post for each message, in the chat's order. */
export function foldCopies(posts: readonly Post[]): Post[] {
  let groups: Post[][] = [];
  const sorted = posts.toSorted(byPosition);
  for (const [index, post] of sorted.entries()) {
    if (index > 0 && byPosition(post, sorted[index - 1] as Post) === 0) continue;
    const same = groups.filter((group) => group.some((other) => isCopy(other, post)));
    groups = [...groups.filter((group) => !same.includes(group)), [...same.flat(), post].sort(byPosition)];
  }
  return groups.map(fold).sort(byPosition);
}

function fold(copies: readonly Post[]): Post {
  const first = copies[0] as Post;
  if (copies.length === 1) return first;
  const any = <Field extends keyof Post>(field: Field) => copies.find((copy) => copy[field])?.[field];
  const all = <Field extends keyof Post>(field: Field) =>
    copies.every((copy) => copy[field]) ? first[field] : undefined;
  // The text and its encryption go together, so that a copy in clear cannot put its text under the lock.
  const best = copies.reduce((one, other) => (worthOf(other) > worthOf(one) ? other : one));
  return {
    type: "post",
    at: first.at,
    timeMs: Math.min(...copies.map(({ timeMs }) => timeMs)),
    sender: foldSenders(copies.map(({ sender }) => sender)),
    stanzaIds: [...new Set(copies.flatMap(({ stanzaIds }) => stanzaIds))].sort(),
    originId: any("originId"),
    id: any("id"),
    replaces: best.replaces,
    content: best.content && { ...best.content, encrypt: copies.find(hasWish)?.content?.encrypt },
    encryption: best.encryption,
    inRoom: any("inRoom"),
    isLocal: all("isLocal"),
    replayedMs: all("replayedMs"),
    isNews: any("isNews"),
    isMarkable: any("isMarkable"),
    isTombstone: any("isTombstone"),
  };
}

const hasWish = ({ content }: Post) => content?.encrypt !== undefined;

function worthOf({ encryption, isTombstone, content, isLocal }: Post): number {
  const isReadable = (content?.text ?? content?.links) !== undefined;
  return (encryption ? 8 : 0) + (isReadable ? 4 : 0) + (isTombstone ? 0 : 2) + (isLocal ? 0 : 1);
}

function foldSenders(senders: readonly Sender[]): Sender {
  const any = <Field extends keyof Sender>(field: Field, among = senders) =>
    among.find((sender) => sender[field] !== undefined)?.[field];
  const proven = senders.filter(isProven);
  return {
    account: any("account"),
    occupantId: any("occupantId"),
    visit: senders.some(({ visit }) => visit === SELF) ? SELF : any("visit"),
    nick: any("nick"),
    isOwn: any("isOwn", proven.length > 0 ? proven : senders),
  };
}
