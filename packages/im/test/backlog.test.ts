import { Jid } from "@anyxmpp/core";
import { expect, test } from "vitest";
import { seeded } from "../../core/test/support/traffic.js";
import { Backlog } from "../src/extensions/conversation/backlog.js";

const sender = (number) => Jid.parse(`user${number}@localhost/phone`);

test("gives each account's messages once, oldest first", () => {
  const [backlog, random, model] = [new Backlog(), seeded(1), new Map()];
  for (let step = 0; step < 5000; step++) {
    const from = sender(random(8));
    const noted = model.get(from) ?? [];
    if (random(200) === 0) expect(backlog.take(from.bare)).toEqual(noted.splice(0));
    const message = { from, id: `${"é".repeat(random(4))}${step}`, alias: random(2) ? `a${step}` : "" };
    backlog.add(from, message.id, message.alias);
    model.set(from, [...noted, message]);
  }
  for (const [from, noted] of model) expect(backlog.take(from.bare)).toEqual(noted);
});

test("keeps the latest 20,000", () => {
  const backlog = new Backlog();
  backlog.add(sender(1), "first", "");
  for (let number = 1; number < 30_000; number++) backlog.add(sender(2), String(number), "");
  const kept = backlog.take(sender(2).bare);
  expect([backlog.take(sender(1).bare), kept.length, kept[0].id]).toEqual([[], 20_000, "10000"]);
});
