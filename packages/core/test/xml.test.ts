import {
  Element,
  embed,
  findAll,
  matches,
  NS,
  namespaceOf,
  parseXml,
  SerializeError,
  serializeXml,
  toSaxEvents,
  xml,
} from "@anyxmpp/core";
import { xml as theirs } from "@xmpp/client";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ours, reference, treeOf, wellFormed } from "./support/xml.js";

test("a conforming parser reads back whatever text we write", () => {
  const unit = fc.oneof(
    fc.constantFrom(..."<>&\"'\r\n\t ]\u0085\u2028", "]]>", "&amp;"),
    fc.string({ unit: "grapheme", maxLength: 2 }),
  );
  fc.assert(
    fc.property(fc.string({ unit }), fc.string({ unit }), (value, text) => {
      const element = xml("a", { value }, text);
      expect(reference(serializeXml(element)).trees).toEqual([treeOf(element)]);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("what was parsed is written back the same", () => {
  fc.assert(
    fc.property(wellFormed, (text) => {
      const wrapped = `<w xmlns:stream='urn:s'>${text}</w>`;
      expect(reference(serializeXml(parseXml(wrapped)))).toEqual(reference(wrapped));
    }),
    { seed: 2 },
  );
});

test.each([
  ["\x1b[31mred", "U+001B", "\ufffd[31mred"],
  ["a\ud83d", "U+D83D", "a\ufffd"],
  ["\ude00😀", "U+DE00", "\ufffd😀"],
  ["\uffff", "U+FFFF", "\ufffd"],
])("%j is refused by name, or replaced", (text, name, replaced) => {
  expect(() => serializeXml(xml("body", {}, text))).toThrow(name);
  expect(() => serializeXml(xml("a", { b: text }))).toThrow(SerializeError);
  expect(serializeXml(xml("body", {}, text), "replace")).toBe(`<body>${replaced}</body>`);
});

test("names cannot smuggle markup, and a loop is refused", () => {
  const loop = xml("a");
  loop.children.push(loop);
  for (const element of [
    xml("a><b"),
    xml("a", { 'b="" c': "1" }),
    xml("p:a"),
    xml("a", { "p:b": "1" }),
    loop,
  ]) {
    expect(() => serializeXml(element)).toThrow(SerializeError);
  }
});

test("a child takes its ancestors' prefixes along", () => {
  const [child] = parseXml("<a xmlns:p='urn:p'><p:b p:c='1'/></a>").children;
  expect(serializeXml(child)).toBe('<p:b p:c="1" xmlns:p="urn:p"/>');
});

test("elements are xmpp.js's own", () => {
  expect(theirs("a")).toBeInstanceOf(Element);
  expect(parseXml("<a/>")).toBeInstanceOf(theirs.Element);
});

const iq = parseXml(
  "<iq xmlns='jabber:client' xmlns:r='jabber:iq:roster'><r:query><r:item>a</r:item><item xmlns=''/><r:item/></r:query></iq>",
);

test("matching and path search go by namespace or alias", () => {
  expect([matches(iq, "client", "iq"), matches(iq, "jabber:client"), matches(iq, "roster", "iq")]).toEqual([
    true,
    true,
    false,
  ]);
  expect(
    findAll(iq, ["roster", "query"], ["jabber:iq:roster", "item"]).map((item) => item.getText()),
  ).toEqual(["a", ""]);
  expect(namespaceOf(iq.children[0].children[1])).toBeUndefined();
});

test("SAX events come in document order", () => {
  const events = [];
  toSaxEvents(iq.children[0].children[0], {
    startElement: ({ localName, namespace }) => events.push(`${namespace} ${localName}`),
    characters: (text) => events.push(text),
    endElement: ({ name }) => events.push(name),
  });
  expect(events).toEqual(["jabber:iq:roster item", "a", "r:item"]);
});

test("an embedded copy keeps its namespaces, and the original stays as it was", () => {
  const [message] = ours(["<message id='1'><body>hi</body><stream:x/></message>"]).elements;
  const before = treeOf(message);
  const forwarded = xml("forwarded", "urn:xmpp:forward:0", embed(message));
  const [copy] = parseXml(serializeXml(forwarded)).children;
  expect([copy, ...copy.children].map(namespaceOf)).toEqual([NS.client, NS.client, NS.stream]);
  forwarded.children[0].getChild("body").t("!");
  expect([namespaceOf(message), treeOf(message)]).toEqual([NS.client, before]);
  expect(embed(parseXml("<a xmlns=''><b/></a>").children[0]).attrs).toEqual({ xmlns: "" });
  expect(() => embed("<a/>")).toThrow("takes an element");
});
