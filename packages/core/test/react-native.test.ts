import { Connection } from "@anyxmpp/core";
import { expect, onTestFinished, test, vi } from "vitest";
import { WebSocket } from "ws";
import { create, useServer } from "./support/fixture.js";

// React Native's platform file, on Node with the globals that React Native lacks taken away.
vi.mock("#platform", () => import("../src/platform/react-native.js"));

const prosody = useServer(Connection, { prosody: { sasl2: true } }, "prosody");

function stubGlobals(globals) {
  onTestFinished(() => void vi.unstubAllGlobals());
  for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
}

test("logs in with SCRAM and then FAST, with no URL, TextDecoder or Web Crypto", async () => {
  const account = await prosody.account({ transport: "websocket", password: "pässwörd€" });
  const sockets = [];
  class NativeWebSocket extends WebSocket {
    bufferedAmount = undefined;
    constructor(url, protocol, options) {
      super(url, protocol, { ...options, ca: account.tls.ca });
      sockets.push({ socket: this, options });
    }
  }
  const getRandomValues = crypto.getRandomValues.bind(crypto);
  stubGlobals({
    URL: undefined,
    TextDecoder: undefined,
    crypto: { getRandomValues },
    WebSocket: NativeWebSocket,
  });
  const log = [];
  const websocket = { headers: { Cookie: "a=b" } };
  const connection = create(Connection, { ...account, websocket, debug: (entry) => log.push(entry) });
  await connection.connect();
  sockets[0].socket.terminate();
  await connection.waitFor("sessionResumed");
  connection.sendMessage({ to: connection.jid, body: "é日😀" });
  const [echo] = await Promise.all([connection.waitFor("messageXml"), connection.waitFor("sendBufferEmpty")]);
  expect([echo.getChildText("body"), sockets[0].options]).toEqual(["é日😀", websocket]);
  expect(log.join()).toMatch(/mechanism="SCRAM-SHA-256".*mechanism="HT-SHA-256-NONE"/s);
});

test("with no source of random bytes, the constructor names the one to import", () => {
  stubGlobals({ crypto: undefined });
  expect(() => new Connection({ jid: "a@b" })).toThrow(/react-native-get-random-values/);
});
