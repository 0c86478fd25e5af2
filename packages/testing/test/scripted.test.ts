import { startScriptedServer } from "@anyxmpp/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import { RawClient } from "./support/raw-client.js";

async function start(script, options = {}) {
  const server = await startScriptedServer(script, options);
  onTestFinished(server.stop);
  return server;
}

describe.each(["starttls", "tls", "websocket", "plainWebsocket"])("over %s", (transport) => {
  test("logs a client in, reads its elements and writes bytewise", async () => {
    const stanza =
      "<message xmlns='jabber:client' to='a>b'><body>1 &lt; <![CDATA[<2>]]> é</body><x/></message>";
    let jid;
    let message;
    const server = await start(
      async (peer) => {
        jid = await peer.login({ streamManagement: true });
        message = await peer.until("message");
        await peer.sendBytewise("<message><body>😀</body></message>");
      },
      { transport },
    );
    const client = await RawClient.login(server.options);
    expect(await client.ask("<enable xmlns='urn:xmpp:sm:3'/>", /<enabled.*?>/)).toContain("id='sm-0'");
    client.send("<r xmlns='urn:xmpp:sm:3'/>");
    expect(await client.ask(stanza, /<\/message>/)).toContain("😀");
    await server.finished();

    expect(jid).toBe("user@localhost/scripted");
    expect(message).toMatchObject({ raw: stanza, namespace: "jabber:client", attrs: { to: "a>b" } });
    expect(message.children).toMatchObject([{ name: "body", text: "1 < <2> é" }, { raw: "<x/>" }]);
    expect(server.peers[0].received).toContain(stanza);
    expect(server.peers[0].servername).toBe(transport === "plainWebsocket" ? undefined : "localhost");

    const close = client.webSocket
      ? "<close xmlns='urn:ietf:params:xml:ns:xmpp-framing'/>"
      : "</stream:stream>";
    expect(await client.ask(close, />/)).toBe(close);
    await Promise.all([client.closed, server.peers[0].closed]);
  });

  test("resets one connection and serves the next", async () => {
    const server = await start(
      async (peer) => {
        await peer.login();
        await peer.expect("presence");
        if (peer.index === 0) peer.reset();
        else peer.send("<presence/>");
      },
      { transport },
    );
    const first = await RawClient.login(server.options);
    await expect(first.ask("<presence/>", /presence/)).rejects.toThrow("Closed");
    await server.peers[0].closed;
    const second = await RawClient.login(server.options);
    await expect(second.ask("<presence/>", /<presence\/>/)).resolves.toBe("<presence/>");
  });
});

test("exports the same channel binding as the client", async () => {
  const server = await start((peer) => peer.login());
  const client = await RawClient.login(server.options);
  expect(server.peers[0].tlsExporter()).toEqual(
    client.socket.exportKeyingMaterial(32, "EXPORTER-Channel-Binding"),
  );
});

test("overrides attributes of the header", async () => {
  const server = await start((peer) => peer.open("<x/>", { version: undefined, id: "a'b" }));
  const client = await RawClient.connect({ service: server.service, tls: false });
  expect(await client.open()).toMatch(/from='localhost' id='a&#39;b'><stream:features><x\/>/);
});

test.each([
  ["<presence/>", "expected <message>, but the client sent <presence/>"],
  ["<message></iq>", "malformed XML"],
])("stop() reports a script that failed on %s, once", async (text, complaint) => {
  const server = await start(async (peer) => {
    await peer.login();
    await peer.expect("message");
    await peer.expect("message");
  });
  const client = await RawClient.login(server.options);
  client.send(text);
  await client.closed;
  await expect(server.stop()).rejects.toThrow(complaint);
  await server.stop();
});

test("a client that refuses the certificate fails finished(), not stop()", async () => {
  const server = await start((peer) => peer.login(), { certificateDomains: ["other.localhost"] });
  await expect(RawClient.login(server.options)).rejects.toThrow("altnames");
  await expect(server.finished()).rejects.toThrow("left");
  await server.stop();
  await expect(server.finished(1)).rejects.toThrow("stopped before connection 1");
});
