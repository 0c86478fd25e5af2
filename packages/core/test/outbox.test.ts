import fc from "fast-check";
import { expect, test } from "vitest";
import { backoffDelay } from "../src/connection/retry-policy.js";
import { Entry } from "../src/delivery/entry.js";
import { Outbox } from "../src/delivery/outbox.js";

/** The outbox against a model of the wire and the server. */
class World {
  outbox = new Outbox(() => {});
  entries = [];
  outcomes = new Map();
  wire = [];
  acks = [];
  delivered = [];
  /** Whether a session was lost with no count, which is the only cause of repeats. */
  forgot = false;

  constructor(start) {
    this.handled = start;
    this.outbox.rewind(start);
  }

  send(kind) {
    const id = `${kind}${this.entries.length}`;
    const settle = (outcome) => {
      expect(this.outcomes.has(id), "settles once").toBe(false);
      if (outcome === "resolved") expect(this.delivered, "resolves after delivery").toContain(id);
      this.outcomes.set(id, outcome);
    };
    const entry = new Entry(kind, id, id, 1, { resolve: () => settle("resolved"), reject: settle });
    this.entries.push(entry);
    this.outbox.add(entry);
  }

  message = () => this.send("message");
  iq = () => this.send("iq");
  flush = (n) => this.wire.push(...this.outbox.take(n, true).texts);
  serverAcks = () => this.acks.push(this.handled);
  ackArrives = () => this.acks.length > 0 && expect(this.outbox.acknowledge(this.acks.shift())).toBe(true);
  lie = (n) => expect(this.outbox.acknowledge((this.outbox.sentCount + 1 + n) >>> 0)).toBe(false);
  abort = (n) => this.entries.at(-n) && this.outbox.settle(this.entries.at(-n), "aborted");

  serverReads(n) {
    for (const id of this.wire.splice(0, n)) {
      this.delivered.push(id);
      this.handled = (this.handled + 1) >>> 0;
    }
  }

  resume() {
    this.wire = [];
    this.acks = [];
    expect(this.outbox.acknowledge(this.handled)).toBe(true);
    this.outbox.rewind(this.handled);
  }

  failWithCount() {
    this.resume();
    this.newSession();
  }

  failWithoutCount() {
    this.forgot = true;
    this.newSession();
  }

  newSession() {
    Object.assign(this, { wire: [], acks: [], handled: 0 });
    this.outbox.endSession("session-lost");
    expect(this.outbox.take(Infinity, false).texts, "nothing leaves before the set-up").toEqual([]);
  }
}

const ACTIONS = [
  "message",
  "message",
  "message",
  "iq",
  "flush",
  "flush",
  "serverReads",
  "serverReads",
  "serverAcks",
  "ackArrives",
  "lie",
  "abort",
  "resume",
  "failWithCount",
  "failWithoutCount",
];

test("under any order of sends, acks and losses, messages arrive in order and every send settles once", () => {
  const steps = fc.array(fc.tuple(fc.constantFrom(...ACTIONS), fc.integer({ min: 1, max: 4 })), {
    maxLength: 80,
    size: "max",
  });
  fc.assert(
    fc.property(fc.constantFrom(0, 2 ** 32 - 3, 2 ** 31 - 2), steps, (start, actions) => {
      const world = new World(start);
      for (const [action, n] of actions) world[action](n);
      for (const action of ["resume", "flush", "serverReads", "serverAcks", "ackArrives"])
        world[action](Infinity);

      const { entries, outcomes, delivered, outbox } = world;
      const isKept = (id) => id.startsWith("message") && outcomes.get(id) !== "aborted";
      const kept = entries.map(({ id }) => id).filter(isKept);
      expect([outcomes.size, outbox.bytes, outbox.size]).toEqual([entries.length, 0, 0]);
      expect(kept.filter((id) => outcomes.get(id) !== "resolved")).toEqual([]);
      expect([...new Set(delivered)].filter(isKept)).toEqual(kept);
      const once = delivered.filter((id) => !world.forgot || id.startsWith("iq"));
      expect(once).toEqual([...new Set(once)]);
    }),
    { seed: 1, numRuns: 1500 },
  );
});

test("backoff doubles between its bounds, with jitter", () => {
  const delays = (attempt) =>
    Array.from({ length: 50 }, () => backoffDelay(attempt, { minDelayMs: 250, maxDelayMs: 30_000 }));
  for (const [attempt, least, most] of [
    [1, 250, 500],
    [3, 1000, 2000],
    [5000, 15_000, 30_000],
  ]) {
    expect(delays(attempt).filter((delay) => !(delay >= least && delay <= most))).toEqual([]);
    expect(new Set(delays(attempt)).size).toBeGreaterThan(1);
  }
});
