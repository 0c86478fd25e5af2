import { expect, test } from "vitest";
import { SendWindow } from "../src/delivery/send-window.js";

/** Keeps a window full against a server that reads `bytesPerMs` after a first `burst`, and notes each write's delay. */
function simulate({ bytesPerMs, roundTripMs, burst = 0, total }) {
  const window = new SendWindow();
  const [acks, delays] = [[], []];
  let [now, sent, acknowledged, readAt] = [0, 0, 0, 0];
  while (acknowledged < total) {
    while (sent < total && sent - acknowledged < window.bytes) {
      const bytes = Math.min(window.bytes / 4, 48 << 10);
      sent += bytes;
      readAt = Math.max(readAt, now) + (sent > burst ? bytes / bytesPerMs : 0);
      window.wrote(sent, now);
      acks.push([readAt + roundTripMs, sent]);
    }
    [now, acknowledged] = acks.shift();
    window.acknowledge(acknowledged, sent < total, now);
    delays.push(window.delayMs);
  }
  return { delays, efficiency: (total - burst) / bytesPerMs / now, rate: window.limitedRate(now) };
}

test.each([1, 3, 10, 100])(
  "a server that reads %i kB a second is kept busy, and never far behind",
  (bytesPerMs) => {
    const { delays, efficiency, rate } = simulate({ bytesPerMs, roundTripMs: 30, burst: 20_000, total: 2e6 });
    expect(efficiency).toBeGreaterThan(0.95);
    expect(Math.max(...delays)).toBeLessThan(Math.max(2500, 31_000 / bytesPerMs));
    expect(Math.max(...delays.slice(-20))).toBeLessThan(3000);
    expect(rate / bytesPerMs).toBeCloseTo(1, 0);
  },
);

test.each([1, 50, 600])("a fast server %i ms away is soon used in full", (roundTripMs) => {
  const { efficiency } = simulate({ bytesPerMs: 5000, roundTripMs, total: 5e8 });
  expect(efficiency).toBeGreaterThan(0.9);
});
