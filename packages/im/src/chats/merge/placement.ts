import type { ChatEvent, Timed } from "./events.js";

/** The room that is left between two events, for those that an archive supplies later. */
const STEP = 1000;

/** Events that arrived together, oldest first. Their `at` is still only their time. */
export interface Arrivals {
  readonly events: readonly ChatEvent[];
  /** `live` events have our clock's time. `stamped` ones have a server's, and `older` ones precede what we have. */
  readonly timing: "live" | "stamped" | "older";
  /** A position that they all precede. */
  readonly before?: number | undefined;
}

/** What new events must follow, if their time allows it. */
export interface Marks {
  /** The chat's last event. */
  readonly last?: Timed | undefined;
  /** The stamped event that arrived last. */
  readonly previous?: Timed | undefined;
}

/**
 * Gives events their positions. Times alone would not do: some servers stamp whole seconds, and their clocks
 * are not ours. `known` has the position of each event that we have a copy of, which it keeps.
 */
export function place(
  { events, timing, before }: Arrivals,
  known: readonly (number | undefined)[],
  marks: Marks,
): { placed: ChatEvent[]; marks: Marks } {
  let previous = timing === "stamped" ? marks.previous : undefined;
  let last = marks.last;
  const positions = events.map(({ at: earliest, timeMs }, index) => {
    const followed = [previous, timing === "older" ? undefined : marks.last].map((mark) =>
      mark && (timing === "live" || mayFollow(timeMs, mark)) ? mark.at + STEP : 0,
    );
    previous = { at: known[index] ?? Math.max(earliest, ...followed), timeMs };
    return previous.at;
  });
  let ceiling = before ?? Number.POSITIVE_INFINITY;
  for (let index = events.length - 1; index >= 0; index--) {
    ceiling = known[index] ?? Math.max(1, Math.min(positions[index] as number, ceiling - 1));
    positions[index] = ceiling;
  }
  const placed = events.map((event, index) => ({ ...event, at: positions[index] as number }));
  for (const { at, timeMs } of placed) if (at > (last?.at ?? 0)) last = { at, timeMs };
  return { placed, marks: { last, previous: timing === "stamped" ? previous : marks.previous } };
}

function mayFollow(stampMs: number, { timeMs }: Timed): boolean {
  const precisionMs = stampMs % 1000 === 0 ? 1000 : 1;
  return stampMs + precisionMs > timeMs;
}
