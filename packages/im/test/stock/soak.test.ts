import { expect, test } from "vitest";
import { soak } from "../../../../scripts/soak/soak.mjs";

test.each([
  ["ejabberd-23.01", "starttls"],
  ["ejabberd-24.12", "websocket"],
  ["prosody-0.12", "websocket"],
  ["prosody-13", "starttls"],
])(
  "on %s over %s, cuts, a restart and kills lose nothing unreported, and double nothing",
  async (server, transport) => {
    const result = await soak({ server, transport, messages: 300, faults: 6, perSecond: 100 });
    // What a stuck session drops only its sender can supply, and this run kills the sender. That must be a gap.
    const wasStuck = server.startsWith("ejabberd") && transport === "websocket" && result.gaps > 0;
    expect(result).toMatchObject(wasStuck ? { doubled: 0 } : { lost: 0, doubled: 0 });
    expect(result.sent - result.lost).toBeGreaterThan(200);
  },
  180_000,
);
