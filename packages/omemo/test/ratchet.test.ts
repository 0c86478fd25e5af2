import { describe, expect, test, vi } from "vitest";
import { seeded } from "../../core/test/support/traffic.js";
import { primitives } from "../src/crypto/primitives.node.js";
import { legacy } from "../src/protocol/legacy.js";
import { VERSIONS } from "../src/protocol/versions.js";
import { openEnd } from "./support/ends.js";

describe.each(VERSIONS)("sessions in $name", (version) => {
  const pair = () => Promise.all([openEnd("alice", version), openEnd("bob", version)]);
  async function established() {
    const [alice, bob] = await pair();
    bob.read(alice, alice.write(bob, "hello"));
    alice.read(bob, bob.write(alice, undefined));
    return [alice, bob];
  }

  test("the key exchange is repeated until an answer comes, and uses up one prekey", async () => {
    const [alice, bob] = await pair();
    const [first, second] = [alice.write(bob, "one"), alice.write(bob, "two")];
    expect(bob.open(alice, second)).toMatchObject({ usesPreKey: true, needsAnswer: true });
    expect([bob.read(alice, second), bob.read(alice, first)]).toEqual(["two", "one"]);
    expect(bob.sessionsWith(alice)).toHaveLength(1);
    const offered = bob.state.own.preKeys.map(({ id }) => id);
    expect(offered).toHaveLength(100);
    expect(offered).not.toContain(bob.sessionsWith(alice)[0].exchange.preKeyId);
    expect(alice.read(bob, bob.write(alice, undefined))).toBeUndefined();
    expect([first, second, alice.write(bob, "three")].map(({ keys }) => keys[0].isKeyExchange)).toEqual([
      true,
      true,
      false,
    ]);
  });

  test.each([1, 2])(
    "in random order, with losses, crossing starts and restarts, each message is read once (seed %i)",
    async (seed) => {
      const random = seeded(seed);
      const ends = await pair();
      const underWay = [0, 1].map((from) => ({
        from,
        text: "first",
        encrypted: ends[from].write(ends[1 - from], "first"),
      }));
      for (let step = 0; step < 200; step++) {
        const side = random(2);
        if (random(40) === 0) {
          await ends[side].save();
          ends[side] = await openEnd(["alice", "bob"][side], version, { store: ends[side].store });
        }
        underWay.push({
          from: side,
          text: `text ${step}`,
          encrypted: ends[side].write(ends[1 - side], `text ${step}`),
        });
        while (underWay.length > random(8)) {
          const [{ from, text, encrypted }] = underWay.splice(random(underWay.length), 1);
          if (random(10) === 0) continue;
          expect(ends[1 - from].read(ends[from], encrypted)).toBe(text);
          expect(ends[1 - from].read(ends[from], encrypted)).toMatch(/^(key-used|not-authentic)$/);
        }
      }
    },
  );

  test("a key exchange cannot be replayed: not as another device, nor with its ephemeral key spelt otherwise", async () => {
    const [alice, bob] = await pair();
    const first = alice.write(bob, "pay");
    expect(bob.read(alice, first)).toBe("pay");
    expect(bob.read({ address: { ...alice.address, deviceId: 7 } }, first)).toBe("key-used");

    const data = Buffer.from(first.keys[0].data);
    const ephemeral = Buffer.from(version.readKeyExchange(data).ephemeralKey, "base64");
    data[data.indexOf(ephemeral) + 31] |= 0x80;
    expect(bob.read(alice, { ...first, keys: [{ data, isKeyExchange: true }] })).toBe("key-used");

    bob.state.peers.get(alice.address.account.key).deleteSessions();
    expect(bob.read(alice, first)).toBe("key-used");
    bob.state.own.deleteUsed(0);
    expect(bob.read(alice, first)).toBe("unknown-prekey");
  });

  test("two senders who picked the same prekey are both read", async () => {
    const [[alice, bob], carol] = [await pair(), await openEnd("carol", version)];
    const bundle = bob.bundle(bob.state.own.preKeys.slice(0, 1));
    const firsts = [alice, carol].map((sender) => [
      sender,
      sender.write(bob, "hi", sender.start(bob, bundle)),
    ]);
    expect(firsts.map(([sender, first]) => bob.read(sender, first))).toEqual(["hi", "hi"]);
  });

  test("the signed prekey is replaced weekly, and the old one serves for four more weeks", async ({
    onTestFinished,
  }) => {
    const [alice, bob] = await pair();
    const first = alice.write(bob, "late");
    onTestFinished(() => void vi.useRealTimers());
    const passDays = (days) => {
      vi.setSystemTime(Date.now() + days * 86_400_000);
      return bob.state.own.rotate();
    };
    expect([6, 1, 7, 7, 7].map(passDays)).toEqual([false, true, true, true, true]);
    expect(bob.open(alice, first).usesPreKey).toBe(true);
    passDays(7);
    expect(bob.read(alice, first)).toBe("unknown-prekey");
  });

  test("skipped keys are bounded, a long chain asks for a heartbeat, and a long gap does not end the session", async () => {
    const [alice, bob] = await established();
    const sent = Array.from({ length: 2700 }, (_, index) => alice.write(bob, String(index)));
    expect([52, 53].map((index) => bob.open(alice, sent[index]).needsAnswer)).toEqual([false, true]);
    expect([1001, 1000, 1500, 0, 600].map((index) => bob.read(alice, sent[index]))).toEqual([
      "too-many-skipped",
      "1000",
      "1500",
      "key-used",
      "600",
    ]);
    expect(bob.sessionsWith(alice)[0].ratchet.skipped).toHaveLength(999);
    for (let turn = 0; turn < 21; turn++) {
      alice.read(bob, bob.write(alice, "ping"));
      expect(bob.read(alice, alice.write(bob, "pong"))).toBe("pong");
    }
    expect(bob.sessionsWith(alice)[0].ratchet.skipped.length).toBeLessThan(21);
  });

  test("another key under a known id is announced and not trusted, and the old session goes on", async () => {
    const [alice, bob] = await established();
    const impostor = await openEnd("alice", version);
    const forged = bob.open(alice, impostor.write(bob, "it is me"));
    expect(forged.commit()).toBe("undecided");
    expect(bob.announced.map(({ trust, isKeyChange }) => [trust, isKeyChange])).toEqual([
      ["trusted", false],
      ["undecided", true],
    ]);
    expect(alice.read(bob, bob.write(alice, "only for alice"))).toBe("only for alice");
  });
});

test("legacy payloads of old senders: an IV of 16 bytes, and the tag after the ciphertext", () => {
  const [key, iv] = [primitives.randomBytes(16), primitives.randomBytes(16)];
  const ciphertext = primitives.encryptGcm(key, iv, Buffer.from("old"));
  expect(String(legacy.decryptPayload({ ciphertext, iv }, key))).toBe("old");
});
