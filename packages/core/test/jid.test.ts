import { Jid, JidError } from "@anyxmpp/core";
import fc from "fast-check";
import { expect, test } from "vitest";

test.each([
  ["Ann@Example.COM/Desk", "ann@example.com/Desk"],
  ["example.com.", "example.com"],
  ["a@example.com/b@c/d", "a@example.com/b@c/d"],
  ["example.com/a@b", "example.com/a@b"],
  ["ＡＢ@example.com", "ab@example.com"],
  ["e\u0301@example.com/e\u0301", "é@example.com/é"],
  ["Σ@example.com", "σ@example.com"],
  ["fußball@example.com/♚\u00a0x", "fußball@example.com/♚ x"],
  ["a@BÜCHER。example", "a@bücher.example"],
  ["a@[0:0::1]/r", "a@[::1]/r"],
  ["a@127.0.0.1", "a@127.0.0.1"],
])("%s is normalised to %s", (text, normal) => {
  expect(String(Jid.parse(text))).toBe(normal);
  expect(Jid.parse(normal).equals(text)).toBe(true);
});

test.each([
  ["", /domain is empty/],
  ["@example.com", /local part is empty/],
  ["a@", /domain is empty/],
  ["a@example.com/", /resource is empty/],
  ["a b@example.com", /U\+0020/],
  ['"a"@example.com', /U\+0022/],
  ["a@b@example.com", /domain contains "@"/],
  ["♚@example.com", /U\+265A/],
  ["henryⅣ@example.com", /local part contains/],
  ["a@exa mple.com", /U\+0020/],
  ["a@-example.com", /host name/],
  ["a@example-.com", /host name/],
  ["a@example..com", /host name/],
  ["a@example.com/\x1b[0m", /U\+001B/],
  [`${"é".repeat(512)}@example.com`, /1023 bytes/],
  [undefined, /missing/],
])("%j is refused with its reason", (text, reason) => {
  expect(() => Jid.parse(text)).toThrow(JidError);
  expect(() => Jid.parse(text)).toThrow(reason);
});

test("parts, bare and full", () => {
  const jid = Jid.from({ local: "A", domain: "example.com", resource: "R" });
  expect({ ...jid }).toEqual({ local: "a", domain: "example.com", resource: "R" });
  expect([jid.isBare, jid.bare.isBare, jid.equals(jid.bare), jid.equals("a@example.com/r")]).toEqual([
    false,
    true,
    false,
    false,
  ]);
  expect(JSON.stringify(jid.bare.withResource("x"))).toBe('"a@example.com/x"');
});

test("both spellings of an international domain are equal", () => {
  expect(Jid.parse("a@bücher.example").equals("a@xn--bcher-kva.example")).toBe(true);
});

test("addresses from the wire may hold the symbols of older servers", () => {
  expect(Jid.tryParse("♚@example.com")?.local).toBe("♚");
  expect(Jid.tryParse("a b@example.com")).toBeUndefined();
  expect(() => Jid.parse("♚@example.com")).toThrow(JidError);
  expect(Jid.parseLenient("♚@example.com").local).toBe("♚");
  expect(() => Jid.parseLenient("a b@example.com")).toThrow(/U\+0020/);
});

test.each([
  ["Ann@Example.COM/Desk", "ann@example.com/Desk"],
  ["Weiß@straße.example/Weiß", "weiss@strasse.example/Weiß"],
  ["room@example.com/Ann ❤️", "room@example.com/Ann ❤"],
  ["ΟΔΟΣ@example.com/ﬁ²™", "οδοσ@example.com/fi2TM"],
  ["a\u00adb™@example.com/👩\u200d💻", "abtm@example.com/👩💻"],
  // Servers keep these apart from "ann", "ii" and "a@b".
  ["ᵃnn@example.com/🄰", "ᵃnn@example.com/🄰"],
  ["ıi@example.com", "ıi@example.com"],
  ["a﹫b@example.com/\ufe0f", "a﹫b@example.com/\ufe0f"],
])("the key of %s is %s", (text, key) => {
  expect(Jid.tryParse(text).key).toBe(key);
  expect(Jid.tryParse(key).key).toBe(key);
});

test("escaping", () => {
  expect(Jid.escapeLocal("d'art agnan@c:\\5cx\\y")).toBe("d\\27art\\20agnan\\40c\\3a\\5c5cx\\y");
  expect(() => Jid.escapeLocal(" a")).toThrow(JidError);
  const name = fc.string({ unit: fc.constantFrom(..." \"&'/:<>@\\25c0a") }).map((text) => `a${text}a`);
  fc.assert(
    fc.property(name, (text) => Jid.unescapeLocal(Jid.parse(`${Jid.escapeLocal(text)}@x`).local) === text),
    { seed: 1 },
  );
});

test("any text is refused or reaches a fixed point", () => {
  const part = fc.string({ unit: "binary", maxLength: 4 });
  fc.assert(
    fc.property(part, part, part, (local, domain, resource) => {
      const jid = Jid.tryParse(`${local}@x${domain}/${resource}`);
      if (jid) expect(String(Jid.tryParse(String(jid)))).toBe(String(jid));
    }),
    { seed: 2, numRuns: 2000 },
  );
});
