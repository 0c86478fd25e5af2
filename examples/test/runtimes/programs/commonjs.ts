import * as anyxmpp from "anyxmpp";
import { omemo } from "anyxmpp/omemo";
import { RestError } from "anyxmpp/rest-auth";
import { startEjabberd } from "anyxmpp/testing";

// @ts-expect-error The types are real, not `any`.
export const misuse = () => [omemo(new anyxmpp.ImConnection({ jid: "a@b", password: "c" })).noSuchMember];
export const others: [new (...args: never) => anyxmpp.XmppError, () => Promise<unknown>] = [
  RestError,
  startEjabberd,
];

require("./exchange.cjs")
  .exchange(anyxmpp, omemo, JSON.parse(process.env.JOB as string))
  .then((result: unknown) => console.log(JSON.stringify(result)));
