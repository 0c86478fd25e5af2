import { Jid, parseXml, xml } from "@anyxmpp/core";
import { expect, test } from "vitest";
import { withBody, withEnvelope } from "../src/content/decrypted.js";
import { readEnvelope, writeEnvelope } from "../src/content/envelope.js";

const [alice, bob, room] = ["alice@example.org", "bob@example.org", "room@muc.example.org"].map((jid) =>
  Jid.parse(jid),
);
const names = (element) => element.getChildElements().map((child) => child.getName());
const stanza = (children) => parseXml(`<message xmlns="jabber:client">${children}</message>`);
const envelope = (affixes, content = "") =>
  `<envelope xmlns="urn:xmpp:sce:1"><content><body xmlns="jabber:client">hi</body>${content}</content>${affixes}</envelope>`;

const DIRECT = { from: alice, to: bob, room: undefined };
const PUBLIC = { from: alice, to: room, room };
const SENT_IN_PRIVATE = { from: alice, to: undefined, room };

test.each([
  ["", DIRECT, true],
  [`<from jid="${alice}/phone"/><to jid="${bob}"/>`, DIRECT, true],
  [`<from jid="${bob}"/>`, DIRECT, false],
  [`<to jid="${room}"/>`, DIRECT, false],
  [`<to jid="${room}"/>`, PUBLIC, true],
  [`<to jid="${bob}"/>`, PUBLIC, false],
  ["", PUBLIC, false],
  [`<to jid="${bob}"/>`, SENT_IN_PRIVATE, true],
  [`<to jid="${room}"/>`, SENT_IN_PRIVATE, false],
])("the affixes '%s' against %j", (affixes, expected, isAccepted) => {
  const read = () => readEnvelope(envelope(affixes), expected);
  if (isAccepted) expect(read()).toHaveLength(1);
  else expect(read).toThrow(expect.objectContaining({ condition: "misaddressed" }));
});

test.each(["secret", "<envelope>secret", '<envelope xmlns="urn:xmpp:sce:1"/>', envelope("<to/>")])(
  "%s is no envelope",
  (text) => {
    expect(() => readEnvelope(text, DIRECT)).toThrow("A message cannot be decrypted: it is malformed.");
  },
);

test("short messages have envelopes of random lengths, in one range", () => {
  const lengths = ["y", "a longer answer"].flatMap((text) =>
    Array.from({ length: 20 }, () => writeEnvelope([xml("body", {}, text)], alice, bob).length),
  );
  expect(new Set(lengths).size).toBeGreaterThan(10);
  expect(lengths.every((length) => length > 400 && length < 700)).toBe(true);
});

const OUTSIDE = `<body>forged</body><subject>forged</subject><x xmlns="jabber:x:oob"><url>https://forged.example</url></x>
  <reactions xmlns="urn:xmpp:reactions:0" id="1"/><displayed xmlns="urn:xmpp:chat-markers:0" id="1"/>
  <x xmlns="http://jabber.org/protocol/muc#user"><invite/></x><replace xmlns="urn:xmpp:message-correct:0" id="1"/>
  <request xmlns="urn:xmpp:receipts"/><stanza-id xmlns="urn:xmpp:sid:0" id="real"/>`;

test("nothing outside the envelope passes for encrypted, and nothing inside for the server's", () => {
  const inner = readEnvelope(
    envelope("", '<stanza-id xmlns="urn:xmpp:sid:0" id="forged"/><delay xmlns="urn:xmpp:delay"/>'),
    DIRECT,
  );
  const restored = withEnvelope(stanza(OUTSIDE), inner);
  expect(names(restored)).toEqual(["body", "request", "stanza-id"]);
  expect(String(restored)).not.toContain("forged");
});

test("of what is outside a legacy message, only references stay, and its text is fit for XML", () => {
  const restored = withBody(stanza(OUTSIDE), "hi\0");
  expect(names(restored)).toEqual(["body", "replace", "request", "stanza-id"]);
  expect(restored.getChildText("body")).toBe("hi\ufffd");
});

test.each([
  ['<body start="0" end="6"/>', true],
  ['<body start="0" end="13"/>', false],
  ['<body start="9" end="13"/>', false],
  ['<body start="0" end="6"/><body start="9" end="13"/>', false],
  ["", false],
])("a fallback range in clear can hide a quote, and nothing else: %s", (ranges, isKept) => {
  const marker = `<fallback xmlns="urn:xmpp:fallback:0" for="urn:xmpp:reply:0">${ranges}</fallback>`;
  expect(names(withBody(stanza(marker), "> go?\ndo not deploy")).includes("fallback")).toBe(isKept);
});
