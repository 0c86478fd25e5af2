import { parseXml, serializeXml } from "@anyxmpp/core";
import { describe, expect, test } from "vitest";
import { seeded } from "../../core/test/support/traffic.js";
import { readDevices } from "../src/protocol/elements.js";
import { Fields } from "../src/protocol/protobuf.js";
import { VERSIONS } from "../src/protocol/versions.js";
import { openEnd } from "./support/ends.js";

const ODD_TEXTS = [
  "",
  " ",
  "-1",
  "0",
  "1e3",
  "4294967296",
  "true",
  "====",
  "AA",
  "AAAA",
  "é",
  "A".repeat(44),
  `${"/".repeat(42)}8=`,
];

/** The bytes with one flipped, replaced, added or removed, or cut short. */
function mutate(random, original) {
  const bytes = [...original];
  const at = random(bytes.length || 1);
  [
    () => bytes.splice(at, 1, bytes[at] ^ (1 << random(8))),
    () => bytes.splice(at, 1, [0, 0x7f, 0x80, 0xff][random(4)]),
    () => bytes.splice(at, 0, random(256)),
    () => bytes.splice(at, 1),
    () => bytes.splice(at),
  ][random(5)]();
  return Uint8Array.from(bytes);
}

const descendants = (element) =>
  element.getChildElements().flatMap((child) => [child, ...descendants(child)]);

function mutateXml(random, text) {
  const root = parseXml(text);
  const all = descendants(root);
  const element = all[random(all.length)];
  const odd = ODD_TEXTS[random(ODD_TEXTS.length)];
  const setText = (content) => element.children.splice(0, Infinity, content);
  [
    () => element.parent.remove(element),
    () => setText(odd),
    () => setText(Buffer.from(mutate(random, Buffer.from(element.getText(), "base64"))).toString("base64")),
    () => Object.assign(element.attrs, { [Object.keys(element.attrs)[0] ?? "xmlns"]: odd }),
  ][random(4)]();
  return root;
}

/** The result, or nothing if the reader refused. A TypeError or a RangeError would be a slip of ours. */
function attempt(read) {
  try {
    return read();
  } catch (error) {
    expect(["DecryptionError", "Error"]).toContain(error.name);
    return undefined;
  }
}

test("the protobuf reader takes any bytes, and fails only as malformed", () => {
  const random = seeded(1);
  const outcomes = new Set();
  for (let run = 0; run < 5000; run++) {
    const data = Uint8Array.from(
      { length: random(12) },
      () => [8, 0x12, 0, 1, 0x80, 0xff, random(256)][random(7)],
    );
    try {
      const fields = new Fields(data);
      outcomes.add(fields.uint32(1) < 2 ** 32 && "number");
      outcomes.add(fields.bytes(2).length < data.length && "bytes");
    } catch (error) {
      outcomes.add(error.condition);
    }
  }
  expect([...outcomes].sort()).toEqual(["bytes", "malformed", "number"]);
});

describe.each(VERSIONS)("altered input in $name", (version) => {
  test.each([true, false])(
    "a message never gives other text, and changes nothing (key exchange: %s)",
    async (isKeyExchange) => {
      const random = seeded(isKeyExchange ? 2 : 3);
      const [alice, bob] = [await openEnd("alice", version), await openEnd("bob", version)];
      if (!isKeyExchange) alice.read(bob, bob.write(alice, "hello"));
      const genuine = alice.write(bob, "genuine");
      await bob.save();
      const outcomes = new Set();
      for (let run = 0; run < 400; run++) {
        const change =
          random(4) > 0
            ? { keys: [{ data: mutate(random, genuine.keys[0].data), isKeyExchange }] }
            : { ciphertext: mutate(random, genuine.ciphertext) };
        try {
          expect(String(bob.open(alice, { ...genuine, ...change }).plaintext)).toBe("genuine");
        } catch (error) {
          if (error.name !== "DecryptionError") throw error;
          outcomes.add(error.condition);
        }
      }
      expect([...outcomes]).toEqual(expect.arrayContaining(["malformed", "not-authentic"]));
      expect(bob.state.takeChanges()).toEqual([]);
      expect(bob.read(alice, genuine)).toBe("genuine");
    },
  );

  test("a bundle is refused, or has the signed keys", async () => {
    const random = seeded(4);
    const bob = await openEnd("bob", version);
    const text = serializeXml(bob.bundle(bob.state.own.preKeys.slice(0, 1)));
    const genuine = version.readBundle(parseXml(text));
    const read = Array.from({ length: 400 }, () =>
      attempt(() => version.readBundle(mutateXml(random, text))),
    ).filter(Boolean);
    expect(read.length).toBeGreaterThan(0);
    expect(read.length).toBeLessThan(200);
    for (const { identity, signedPreKey, preKey } of read) {
      expect([identity, signedPreKey.public]).toEqual([genuine.identity, genuine.signedPreKey.public]);
      expect([Number.isInteger(preKey.id), Buffer.from(preKey.public, "base64").length]).toEqual([true, 32]);
    }
  });

  test("an <encrypted/> is read or malformed", () => {
    const random = seeded(5);
    const bytes = new Uint8Array(12);
    const key = { account: "bob@example.org", deviceId: 0, data: bytes, isKeyExchange: true };
    const text = serializeXml(version.writeEncrypted(5, [key], { ciphertext: bytes, iv: bytes }));
    expect(
      version.readEncrypted(parseXml(text.replace('"true"', '"1"')), key.account, 0).keys[0].isKeyExchange,
    ).toBe(true);
    const outcomes = new Set();
    for (let run = 0; run < 400; run++) {
      try {
        outcomes.add(version.readEncrypted(mutateXml(random, text), key.account, 0).keys.length);
      } catch (error) {
        outcomes.add(error.condition);
      }
    }
    expect([...outcomes].sort()).toEqual([0, 1, "malformed"]);
  });

  test("a device list keeps its last 64 valid ids", () => {
    const ids = [...Array.from({ length: 500 }, (_, index) => index), "x", "-1", "4294967296"];
    const list = `<${version.devicesName} xmlns="${version.xmlns}">${ids.map((id) => `<device id="${id}"/>`).join("")}</${version.devicesName}>`;
    expect([...readDevices(version, parseXml(list)).keys()]).toEqual(ids.slice(436, 500));
  });
});
