// The connection is imported, and its extension is required.
import assert from "node:assert";
import * as anyxmpp from "anyxmpp";
import { RestError } from "anyxmpp/rest-auth";
import { exchange } from "./exchange.cjs";
import required from "./required.cjs";

assert.deepStrictEqual(Object.keys(anyxmpp).sort(), Object.keys(required.anyxmpp).sort());
for (const [name, value] of Object.entries(anyxmpp)) assert(required.anyxmpp[name] === value, name);
assert(RestError.prototype instanceof required.anyxmpp.XmppError);
assert(anyxmpp.xml("a") instanceof required.Element, "Elements are ltx's own.");

console.log(JSON.stringify(await exchange(anyxmpp, required.omemo, JSON.parse(process.env.JOB))));
