import { createHash } from "node:crypto";
import { once } from "node:events";
import { connect } from "node:net";
import { connect as connectTls } from "node:tls";
import { onTestFinished } from "vitest";
import { WebSocket } from "ws";

export const SASL = "urn:ietf:params:xml:ns:xmpp-sasl";
export const plain = (user, password) => Buffer.from(`\0${user}\0${password}`).toString("base64");

/** Just enough of a client to check the servers without the library that they are there to test. */
export class RawClient {
  socket;
  webSocket;
  closed;
  #domain;
  #text = "";
  #ended = false;
  #wake = () => {};

  /** Connects and does TLS, in whichever way the URL says. `tls: false` skips STARTTLS. */
  static async connect({ service, tls, jid = "localhost" }) {
    const client = new RawClient();
    client.#domain = jid.split("@").at(-1);
    const { protocol, hostname: host, port } = new URL(service);
    const tlsOptions = { ...tls, servername: client.#domain };
    onTestFinished(() => void (client.webSocket?.terminate() ?? client.socket?.destroy()));
    if (protocol.startsWith("ws")) {
      client.webSocket = client.#watch(new WebSocket(service, "xmpp", tlsOptions), "message");
      await once(client.webSocket, "open");
    } else if (protocol === "xmpps:") {
      await client.#secure({ host, port: Number(port), ...tlsOptions });
    } else {
      client.socket = client.#watch(
        connect({ host, port: Number(port), noDelay: true }).setEncoding("utf8"),
        "data",
      );
      if (!tls) return client;
      await client.open();
      await client.ask("<starttls xmlns='urn:ietf:params:xml:ns:xmpp-tls'/>", /<proceed[^>]*>/);
      await client.#secure({ socket: client.socket, ...tlsOptions });
    }
    return client;
  }

  static async login(account) {
    const client = await RawClient.connect(account);
    await client.open();
    const outcome = await client.auth("PLAIN", plain(account.jid.split("@")[0], account.password));
    if (!outcome.includes("<success")) throw new Error(outcome);
    await client.bind();
    return client;
  }

  /** Connects as an external component (XEP-0114). */
  static async attach({ domain, secret, service }) {
    const client = await RawClient.connect({ service, tls: false });
    const header = await client.ask(
      `<stream:stream xmlns='jabber:component:accept' xmlns:stream='http://etherx.jabber.org/streams' to='${domain}'>`,
      /<stream:stream.*?>/,
    );
    const digest = createHash("sha1")
      .update(/ id='(.*?)'/.exec(header)?.[1] + secret)
      .digest("hex");
    await client.ask(`<handshake>${digest}</handshake>`, /<handshake\/>/);
    return client;
  }

  send(text) {
    if (this.webSocket) this.webSocket.send(text);
    else this.socket.write(text);
  }

  /** Resolves to the unread text up to the end of the first match. */
  async read(pattern) {
    for (;;) {
      const match = pattern.exec(this.#text);
      if (match) {
        const text = this.#text.slice(0, match.index + match[0].length);
        this.#text = this.#text.slice(text.length);
        return text;
      }
      if (this.#ended) throw new Error(`Closed before ${pattern}: ${this.#text}`);
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
    }
  }

  ask(text, pattern) {
    this.send(text);
    return this.read(pattern);
  }

  open(from = "") {
    const attrs = `to='${this.#domain}' version='1.0'${from && ` from='${from}'`}`;
    return this.ask(
      this.webSocket
        ? `<open xmlns='urn:ietf:params:xml:ns:xmpp-framing' ${attrs}/>`
        : `<stream:stream xmlns='jabber:client' xmlns:stream='http://etherx.jabber.org/streams' ${attrs}>`,
      /<\/stream:features>/,
    );
  }

  auth(mechanism, payload) {
    const auth = `<auth xmlns='${SASL}' mechanism='${mechanism}'>${payload}</auth>`;
    return this.ask(auth, /<success[^>]*>|<\/failure>/);
  }

  async bind() {
    await this.open();
    return this.iq("set", "<bind xmlns='urn:ietf:params:xml:ns:xmpp-bind'/>");
  }

  iq(type, payload, to = "") {
    const id = crypto.randomUUID();
    return this.ask(
      `<iq xmlns='jabber:client' type='${type}' id='${id}'${to && ` to='${to}'`}>${payload}</iq>`,
      new RegExp(`<iq[^>]*${id}[^>]*?(/>|>.*?</iq>)`, "s"),
    );
  }

  async #secure(options) {
    this.socket = this.#watch(connectTls(options).setEncoding("utf8"), "data");
    await once(this.socket, "secureConnect");
  }

  #watch(source, event) {
    this.closed = new Promise((resolve) => source.on("close", resolve)).then(() => {
      this.#ended = true;
      this.#wake();
    });
    source.on("error", () => {});
    return source.on(event, (data) => {
      this.#text += data;
      this.#wake();
    });
  }
}
