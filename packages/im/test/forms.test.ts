import { Jid, parseXml, serializeXml, UsageError } from "@anyxmpp/core";
import { DataForm } from "@anyxmpp/im";
import fc from "fast-check";
import { expect, test } from "vitest";

const overTheWire = (form) => DataForm.parse(parseXml(serializeXml(form.toElement())));

const order = new DataForm({
  formType: "urn:example:order",
  title: "Order <1>",
  instructions: ["Fill it in.", "Then send it."],
  fields: [
    { type: "fixed", value: "Section" },
    { name: "who", type: "jid-single", label: "Who", description: "The buyer", required: true },
    { name: "size", type: "list-single", value: "m", options: ["s", { value: "m", label: "Medium" }] },
    { name: "notes", type: "text-multi" },
    { name: "gift", type: "boolean", required: true },
    { name: "count" },
  ],
});

test("a form survives being written and read", () => {
  const read = overTheWire(order);
  expect(read).toEqual(order);
  expect(read.formType).toBe("urn:example:order");
  expect(read.field("size").options).toEqual([{ value: "s" }, { value: "m", label: "Medium" }]);
});

test("a submission holds the defaults and the given values, and nothing else", () => {
  const answer = overTheWire(order.submit({ who: Jid.parse("a@b"), notes: "one\r\ntwo", count: 0 }));
  expect(answer.type).toBe("submit");
  expect(answer.values).toEqual({
    FORM_TYPE: ["urn:example:order"],
    who: ["a@b"],
    size: ["m"],
    notes: ["one", "two"],
    gift: ["0"],
    count: ["0"],
  });
  expect(answer.field("size").options).toEqual([]);
  expect(order.submit({ who: "a@b", gift: true }).getBoolean("gift")).toBe(true);
  expect(order.submit({ who: "a@b", size: [] }).field("size").values).toEqual([]);
  expect(String(order.cancel().toElement())).toBe('<x xmlns="jabber:x:data" type="cancel"/>');
});

test.each([
  [{}, /"who" is required/],
  [{ who: "a@b", colour: "red" }, /no field "colour".*size/],
  [{ who: ["a@b", "c@d"] }, /"who" takes one value/],
  [{ who: { jid: "a@b" } }, /"who" takes text/],
])("filling in %j is refused", (values, message) => {
  expect(() => order.submit(values)).toThrow(message);
  expect(() => order.submit(values)).toThrow(UsageError);
});

test("a table of results keeps its rows", () => {
  const items = [{ jid: "a@b", tags: ["x", "y"] }, { jid: "c@d" }];
  const read = overTheWire(
    new DataForm({ type: "result", reported: [{ name: "jid" }, { name: "tags" }], items }),
  );
  expect(read.reported.map(({ name }) => name)).toEqual(["jid", "tags"]);
  expect(read.items).toEqual([{ jid: ["a@b"], tags: ["x", "y"] }, { jid: ["c@d"] }]);
});

test("odd forms get defaults", () => {
  const form = DataForm.parse(
    parseXml(`<x xmlns="jabber:x:data" type="odd"><field/><field var="__proto__" type="odd"><value>1</value><option/>
      <media xmlns="urn:xmpp:media-element"/></field><item><field/></item></x>`),
  );
  expect(form.type).toBe("form");
  expect(Object.entries(form.values)).toEqual([["__proto__", ["1"]]]);
  expect(form.field("__proto__")).toMatchObject({ type: undefined, children: [{ name: "media" }] });
  expect(DataForm.find(parseXml("<a/>"))).toBeUndefined();
});

test("any text survives a submission", () => {
  const values = fc.dictionary(fc.string({ minLength: 1 }), fc.array(fc.string({ unit: "grapheme" })));
  const survives = (given) => {
    expect(Object.entries(overTheWire(DataForm.submission(undefined, given)).values)).toEqual(
      Object.entries(given),
    );
  };
  fc.assert(fc.property(values, survives), { seed: 4, numRuns: 100 });
});
