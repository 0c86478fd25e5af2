import { Connection } from "@anyxmpp/core";
import { startScriptedServer } from "@anyxmpp/testing";
import { onTestFinished } from "vitest";
import { create } from "./fixture.js";

export const SASL = "urn:ietf:params:xml:ns:xmpp-sasl";
export const BIND = "<bind xmlns='urn:ietf:params:xml:ns:xmpp-bind'/>";
export const SM = "xmlns='urn:xmpp:sm:3'";

export const mechanisms = (name) => `<mechanisms xmlns='${SASL}'><mechanism>${name}</mechanism></mechanisms>`;
export const streamError = (condition, text = "") =>
  `<stream:error><${condition} xmlns='urn:ietf:params:xml:ns:xmpp-streams'>${text}</${condition}></stream:error>`;

export async function serve(script, options) {
  const server = await startScriptedServer(script, options);
  onTestFinished(() => server.stop());
  return server;
}

/** A scripted server, and a connection to it that has not connected yet. */
export async function scripted(script, options = {}, serverOptions = {}) {
  const server = await serve(script, serverOptions);
  return { server, connection: create(Connection, { ...server.options, ...options }) };
}

export async function answerBind(peer, jid = "user@localhost/r") {
  const { attrs } = await peer.expect("iq");
  peer.send(`<iq type='result' id='${attrs.id}'>${BIND.replace("/>", `><jid>${jid}</jid></bind>`)}</iq>`);
}
