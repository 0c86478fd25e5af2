import { Jid, JidError } from "@anyxmpp/core";
import { formatXmppUri, parseXmppUri } from "@anyxmpp/im";
import fc from "fast-check";
import { expect, test } from "vitest";

const read = (uri) => JSON.parse(JSON.stringify(parseXmppUri(uri)));

test.each([
  ["xmpp:Ann@Example.org", { jid: "ann@example.org" }],
  ["XMPP:example.org/a%2Fb@c#top", { jid: "example.org/a/b@c", fragment: "top" }],
  ["xmpp:room@example.org?join", { jid: "room@example.org", action: "join" }],
  ["xmpp:ji%C5%99i@čechy.example/v%20Praze", { jid: "jiři@čechy.example/v Praze" }],
  ["xmpp:a@[::1]", { jid: "a@[::1]" }],
  ["xmpp://guest@example.org", { account: "guest@example.org" }],
  ["xmpp://guest@example.org/help@example.org", { account: "guest@example.org", jid: "help@example.org" }],
  [
    "xmpp:a@b?message;body=1+1%3B%20x=2;thread=",
    { jid: "a@b", action: "message", parameters: { body: "1+1; x=2", thread: "" } },
  ],
  [
    "xmpp:a@b?omemo-sid-1=ab;omemo-sid-2=cd",
    { jid: "a@b", parameters: { "omemo-sid-1": "ab", "omemo-sid-2": "cd" } },
  ],
  ["xmpp:a@b?;node=n", { jid: "a@b", parameters: { node: "n" } }],
])("%s is read", (uri, parts) => {
  expect(read(uri)).toEqual({ parameters: {}, ...parts });
});

test.each([
  ["mailto:a@b", /does not start/],
  ["xmpp:?join;password=secret", /no address/],
  ["xmpp:a%zz@b?join;password=secret", /"%"/],
  ["xmpp:boss%40example.org%2F@evil.example", /encoded "@"/],
  ["xmpp:a%20b@c", /U\+0020/],
])("%s is refused with its reason", (uri, reason) => {
  expect(() => parseXmppUri(uri)).toThrow(JidError);
  expect(() => parseXmppUri(uri)).toThrow(reason);
  expect(() => parseXmppUri(uri)).not.toThrow(/secret/);
});

test("a URI is written in ASCII, with nothing that could end it", () => {
  expect(formatXmppUri("a#b?@[::1]/it's (mine)")).toBe("xmpp:a%23b%3F@[::1]/it%27s%20%28mine%29");
  expect(
    formatXmppUri({
      jid: "ü@b",
      account: "me@c/r",
      action: "message",
      parameters: { body: "a;b", id: undefined },
    }),
  ).toBe("xmpp://me@c/%C3%BC@b?message;body=a%3Bb");
  expect(() => formatXmppUri({ action: "join" })).toThrow(/no address/);
});

test("whatever is written is read back", () => {
  const text = fc.string({ unit: fc.constantFrom(..."a%;=?#/@+& \né😀"), minLength: 1, maxLength: 5 });
  fc.assert(
    fc.property(text, text, text, text, text, (local, resource, action, name, value) => {
      const jid = Jid.tryParse(`${local}@example.org/${resource}`) ?? Jid.parse("example.org");
      const parts = { jid: String(jid), action, parameters: { [name]: value }, fragment: value };
      expect(read(new URL(formatXmppUri(parts)))).toEqual(parts);
    }),
    { seed: 1, numRuns: 500 },
  );
});
