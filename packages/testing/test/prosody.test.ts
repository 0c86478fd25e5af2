import { execFile } from "node:child_process";
import { createHash, createHmac, pbkdf2Sync } from "node:crypto";
import { promisify } from "node:util";
import { startProsody } from "@anyxmpp/testing";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { perlWithAnyEventXmpp } from "./support/perl.js";
import { plain, RawClient, SASL } from "./support/raw-client.js";

const base64 = (data) => Buffer.from(data).toString("base64");
const hmac = (key, text) => createHmac("sha256", key).update(text).digest();

describe.each([false, true])("with sasl2: %s", (sasl2) => {
  let server;
  beforeAll(async () => {
    server = await startProsody({ sasl2 });
  });
  afterAll(() => server?.stop());

  test.each(["starttls", "tls", "websocket", "plainWebsocket"])("logs in over %s", async (transport) => {
    const client = await RawClient.login(await server.createUser(transport.toLowerCase(), { transport }));
    expect(await client.iq("get", "<query xmlns='jabber:iq:roster'/>")).toContain("type='result'");
  });

  test("refuses a name that is taken or malformed", async () => {
    await server.createUser("twice");
    await expect(server.createUser("twice")).rejects.toThrow("already registered");
    await expect(server.createUser("a@b")).rejects.toThrow("malformed");
  });

  test("AnyEvent::XMPP logs in with TLS", async () => {
    const { jid, password, service } = await server.createUser("perl");
    const { command, env } = await perlWithAnyEventXmpp();
    const script = `
      use AnyEvent; use AnyEvent::XMPP::Connection;
      my $done = AnyEvent->condvar;
      my $c = AnyEvent::XMPP::Connection->new(
        jid => $ARGV[0], password => $ARGV[1], host => "127.0.0.1", port => $ARGV[2]);
      $c->reg_cb(stream_ready => sub { $done->send($c->jid) }, error => sub { $done->send($_[1]->string) });
      $c->connect;
      print $done->recv;`;
    const args = ["-e", script, jid, password, new URL(service).port];
    // Prosody lets nobody in without TLS.
    expect((await promisify(execFile)(command, args, { env, timeout: 20_000 })).stdout).toContain(`${jid}/`);
  });

  if (!sasl2) return;

  test("binds, enables and resumes inline, the second time with a FAST token", async () => {
    const account = await server.createUser("fast");
    const authenticate = async (mechanism, response, inline) => {
      const client = await RawClient.connect(account);
      await client.open(account.jid);
      return client.ask(
        `<authenticate xmlns='urn:xmpp:sasl:2' mechanism='${mechanism}'><initial-response>${response}</initial-response>` +
          `<user-agent id='d4565fa7-4d72-4749-b3d3-740edbf87770'/>${inline}</authenticate>`,
        /<\/(success|failure)>/,
      );
    };
    const first = await authenticate(
      "PLAIN",
      plain("fast", account.password),
      "<bind xmlns='urn:xmpp:bind:0'><enable xmlns='urn:xmpp:sm:3' resume='true'/></bind>" +
        "<request-token xmlns='urn:xmpp:fast:0' mechanism='HT-SHA-256-NONE'/>",
    );
    expect(first).toContain("<bound");
    const [token, id] = [/ token='(.*?)'/, /<enabled[^>]* id='(.*?)'/].map(
      (pattern) => pattern.exec(first)?.[1],
    );
    const second = await authenticate(
      "HT-SHA-256-NONE",
      base64(Buffer.concat([Buffer.from("fast\0"), hmac(token, "Initiator")])),
      `<fast xmlns='urn:xmpp:fast:0'/><resume xmlns='urn:xmpp:sm:3' h='0' previd='${id}'/>`,
    );
    expect(second).toContain("<resumed");
  });

  test("announces tls-exporter and accepts SCRAM-SHA-256-PLUS with it", async () => {
    const account = await server.createUser("plus");
    const client = await RawClient.connect(account);
    expect(await client.open()).toMatch(/urn:xmpp:sasl-cb:0.*type='tls-exporter'/);

    const [header, first] = ["p=tls-exporter,,", "n=plus,r=nonce"];
    const auth = `<auth xmlns='${SASL}' mechanism='SCRAM-SHA-256-PLUS'>${base64(header + first)}</auth>`;
    const challenge = atob((await client.ask(auth, /<\/challenge>/)).replace(/<.*?>/g, ""));
    const [nonce, salt, rounds] = challenge.split(",").map((field) => field.slice(2));
    const binding = client.socket.exportKeyingMaterial(32, "EXPORTER-Channel-Binding");
    const final = `c=${base64(Buffer.concat([Buffer.from(header), binding]))},r=${nonce}`;
    const salted = pbkdf2Sync(account.password, Buffer.from(salt, "base64"), Number(rounds), 32, "sha256");
    const key = hmac(salted, "Client Key");
    const signature = hmac(createHash("sha256").update(key).digest(), `${first},${challenge},${final}`);
    const proof = base64(key.map((byte, index) => byte ^ signature[index]));
    const response = `<response xmlns='${SASL}'>${base64(`${final},p=${proof}`)}</response>`;
    expect(await client.ask(response, /<\/(success|failure)>/)).toContain("<success");
  });
});
