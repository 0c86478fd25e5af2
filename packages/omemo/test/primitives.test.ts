import { describe, expect, test } from "vitest";
import { hexOf, IdentityKey, toMontgomery, verifyByMontgomery } from "../src/crypto/identity.js";
import { primitives as browser } from "../src/crypto/primitives.browser.js";
import { primitives as node } from "../src/crypto/primitives.node.js";
import { Fields, writeFields } from "../src/protocol/protobuf.js";

const bytes = (text) => Uint8Array.from(Buffer.from(text, "hex"));
const hex = (data) => Buffer.from(data).toString("hex");
const base64 = (text) => Buffer.from(text, "hex").toString("base64");

// RFC 8032 §7.1, test 2.
const ED25519 = {
  seed: bytes("4ccd089b28ff96da9db6c346ec114e0f5b8a319f35aba624da8cf6ed4fb8a6fb"),
  key: bytes("3d4017c3e843895a92b70aa74d1b7ebc9c982ccf2ec4968cc0cd55f12af4660c"),
  message: bytes("72"),
  signature: bytes(
    "92a009a9f0d4cab8720e820b5f642540a2b27b5416503f8fb3762223ebdb69da085ac1e43e15996e458f3613d0f11d8c387b2eaeb4302aeeb00d291612bb0c00",
  ),
};

describe.each([
  ["Node", node],
  ["the browser", browser],
])("the primitives of %s", (_, primitives) => {
  test("X25519 (RFC 7748 §6.1), which refuses a point of small order", () => {
    const alice = {
      secret: base64("77076d0a7318a57d3c16c17251b26645df4c2f87ebc0992ab177fba51db92c2a"),
      public: base64("8520f0098930a754748b7ddcb43ef75a0dbf3a0d26381af4eba4a98eaa9b4e6a"),
    };
    const bob = base64("de9edb7d7b7dc1b4d35b61c2ece435373f8343c85b78674dadfc7e146f882b4f");
    expect(hex(primitives.agree(alice, bob))).toBe(
      "4a5d9d5ba4ce2de1728e3bf480350f25e07e21c947d19e3376f09b3c1e161742",
    );
    expect(() => primitives.agree(alice, base64("00".repeat(32)))).toThrow();
    const made = primitives.generateKeyPair();
    expect(hex(primitives.agree(made, alice.public))).toBe(hex(node.agree(alice, made.public)));
  });

  test("random bytes never repeat, and later calls leave them as they are", () => {
    const drawn = Array.from({ length: 200 }, (_, index) => primitives.randomBytes(index % 50 ? 28 : 2000));
    const halves = drawn.flatMap((bytes) => [bytes.subarray(0, 14), bytes.subarray(-14)]);
    expect(new Set(halves.map(primitives.toHex)).size).toBe(400);
    expect([drawn[0].length, drawn[1].length]).toEqual([2000, 28]);
  });

  test("UTF-8, read strictly", () => {
    expect(primitives.fromUtf8(primitives.toUtf8("\ufeff100% 🐈"))).toBe("\ufeff100% 🐈");
    for (const bad of ["ff", "c080", "eda080"]) expect(() => primitives.fromUtf8(bytes(bad))).toThrow();
  });

  test("Ed25519 (RFC 8032 §7.1)", () => {
    const { key, message, signature } = ED25519;
    expect(primitives.verifyEd25519(key, message, signature)).toBe(true);
    expect(primitives.verifyEd25519(key, bytes("73"), signature)).toBe(false);
  });

  test("SHA-256 (FIPS 180-4), HMAC (RFC 4231 §4.3) and HKDF (RFC 5869 A.3)", () => {
    expect(hex(primitives.sha256(Buffer.from("abc")))).toBe(
      "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad",
    );
    expect(hex(primitives.hmac(Buffer.from("Jefe"), Buffer.from("what do ya want for nothing?")))).toBe(
      "5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843",
    );
    expect(hex(primitives.hkdf(bytes("0b".repeat(22)), new Uint8Array(32), "", 42))).toBe(
      "8da4e775a563c18f715f802a063c5a31b8a11f5c5ee1879ec3454e5f3c738d2d9d201395faa4b61a96c8",
    );
  });

  test("AES-256-CBC (NIST SP 800-38A F.2.5), with PKCS #7 padding", () => {
    const key = bytes("603deb1015ca71be2b73aef0857d77811f352c073b6108d72d9810a30914dff4");
    const iv = bytes("000102030405060708090a0b0c0d0e0f");
    const ciphertext = primitives.encryptCbc(key, iv, bytes("6bc1bee22e409f96e93d7e117393172a"));
    expect(hex(ciphertext)).toMatch(/^f58c4c04d6e5f1ba779eabfb5f7bfbd6.{32}$/);
    expect(hex(primitives.decryptCbc(key, iv, ciphertext))).toBe("6bc1bee22e409f96e93d7e117393172a");
    expect(() => primitives.decryptCbc(key, iv, ciphertext.subarray(0, 16))).toThrow();
  });

  test.each([
    [16, "0388dace60b6a392f328c2b971b2fe78ab6e47d42cec13bdf53a67b21257bddf"],
    [32, "cea7403d4d606b6e074ec5d3baf39d18d0d1c8a799996bf0265b98b5d48ab919"],
  ])(
    "AES-GCM with a key of %i bytes (McGrew and Viega, cases 2 and 14), which takes no short tag",
    (length, sealed) => {
      const [key, iv] = [new Uint8Array(length), new Uint8Array(12)];
      expect(hex(primitives.encryptGcm(key, iv, new Uint8Array(16)))).toBe(sealed);
      expect(hex(primitives.decryptGcm(key, iv, bytes(sealed)))).toBe("00".repeat(16));
      expect(() => primitives.decryptGcm(key, iv, bytes(sealed), bytes("01"))).toThrow();
      expect(() =>
        primitives.decryptGcm(key, iv, primitives.encryptGcm(key, iv, new Uint8Array()).subarray(0, 4)),
      ).toThrow();
    },
  );
});

test("an identity key signs as in RFC 8032, and is the same key in its X25519 form", () => {
  const identity = new IdentityKey(ED25519.seed);
  expect([identity.edwards, identity.sign(ED25519.message)].map(hex)).toEqual(
    [ED25519.key, ED25519.signature].map(hex),
  );
  const other = node.generateKeyPair();
  expect(hex(browser.agree(identity.pair, other.public))).toBe(hex(node.agree(other, identity.pair.public)));
  // The two curves' base points correspond (RFC 7748 §4.1).
  expect(hexOf(toMontgomery(bytes(`58${"66".repeat(31)}`)))).toBe(`09${"00".repeat(31)}`);
});

test("a legacy signature is checked with the X25519 key alone, whichever sign the Ed25519 key has", () => {
  const identities = Array.from({ length: 8 }, (_, index) => new IdentityKey(new Uint8Array(32).fill(index)));
  expect(new Set(identities.map(({ edwards }) => edwards[31] >> 7)).size).toBe(2);
  for (const identity of identities) {
    const [key, signature] = [
      Buffer.from(identity.pair.public, "base64"),
      identity.signForMontgomery(bytes("01")),
    ];
    expect([bytes("01"), bytes("02")].map((message) => verifyByMontgomery(key, message, signature))).toEqual([
      true,
      false,
    ]);
  }
});

test("Protocol Buffers: the examples of its encoding guide, the widest number, and fields that we do not know", () => {
  expect(hex(writeFields(150, Buffer.from("testing")))).toBe("089601120774657374696e67");
  expect(new Fields(writeFields(2 ** 32 - 1)).uint32(1)).toBe(2 ** 32 - 1);
  expect(new Fields(bytes("4d010203045101020304050607080805")).uint32(1)).toBe(5);
  expect(() => new Fields(bytes("088080808010")).uint32(1)).toThrow("malformed");
});
