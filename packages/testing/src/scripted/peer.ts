import { setImmediate as nextTurn } from "node:timers/promises";
import { TestServerError } from "../errors.js";
import { acceptPlain, bind, escapeXml, negotiateTls } from "./handshake.js";
import { FRAMING, StreamReader } from "./reader.js";
import type { LoginOptions, ReceivedElement, ScriptedPeer } from "./types.js";
import { ClientLeftError, type Wire } from "./wire.js";

const STREAMS = "http://etherx.jabber.org/streams";

const toBytes = (data: string | Uint8Array) => (typeof data === "string" ? Buffer.from(data) : data);

export class Peer implements ScriptedPeer {
  readonly index: number;
  readonly closed: Promise<void>;
  received = "";
  readonly #wire: Wire;
  readonly #domain: string;
  readonly #reader: StreamReader;
  readonly #waiting: (() => void)[] = [];
  #servername: string | undefined;
  #inputEnded = false;
  #headerUnanswered = false;

  constructor(index: number, wire: Wire, domain: string) {
    this.index = index;
    this.#wire = wire;
    this.#domain = domain;
    this.#reader = new StreamReader(wire.framed);
    this.#noteServername();
    const wake = () => {
      for (const resume of this.#waiting.splice(0)) resume();
    };
    wire.onText((text) => {
      this.received += text;
      this.#reader.push(text);
      wake();
    });
    this.closed = wire.closed.then(() => {
      this.#inputEnded = true;
      wake();
    });
  }

  get servername(): string | undefined {
    return this.#servername;
  }

  async expectHeader(): Promise<ReceivedElement> {
    this.#reader.restart();
    const header = await this.expect(this.#wire.framed ? "open" : "stream:stream");
    this.#headerUnanswered = true;
    return header;
  }

  async open(features?: string, attrs: Record<string, string | undefined> = {}): Promise<void> {
    if (!this.#headerUnanswered) await this.expectHeader();
    this.#headerUnanswered = false;
    const { framed } = this.#wire;
    const namespaces = framed ? { xmlns: FRAMING } : { xmlns: "jabber:client", "xmlns:stream": STREAMS };
    const all = { ...namespaces, from: this.#domain, id: `stream-${this.index}`, version: "1.0", ...attrs };
    const text = Object.entries(all)
      .map(([name, value]) => (value === undefined ? "" : ` ${name}='${escapeXml(value)}'`))
      .join("");
    this.send(framed ? `<open${text}/>` : `<?xml version='1.0'?><stream:stream${text}>`);
    if (features === undefined) return;
    this.send(`<stream:features${framed ? ` xmlns:stream='${STREAMS}'` : ""}>${features}</stream:features>`);
  }

  async next(): Promise<ReceivedElement | undefined> {
    for (;;) {
      const item = this.#reader.read();
      if (item === "end") this.#inputEnded = true;
      else if (item) return item;
      if (this.#inputEnded) return undefined;
      await new Promise<void>((resume) => this.#waiting.push(resume));
    }
  }

  async expect(name: string): Promise<ReceivedElement> {
    const element = await this.#required(name);
    if (element.name === name) return element;
    throw new TestServerError(
      `The script expected <${name}>, but the client sent ${element.raw.slice(0, 500)}`,
    );
  }

  async until(name: string): Promise<ReceivedElement> {
    for (;;) {
      const element = await this.#required(name);
      if (element.name === name) return element;
    }
  }

  send(data: string | Uint8Array): void {
    this.#wire.write(toBytes(data), true);
  }

  async sendBytewise(data: string | Uint8Array): Promise<void> {
    const bytes = toBytes(data);
    for (let end = 1; end <= bytes.length; end++) {
      // The first write may come late in a turn, after this process has polled its sockets.
      if (end === 2) await nextTurn();
      if (end > 1) await nextTurn();
      this.#wire.write(bytes.subarray(end - 1, end), end === bytes.length);
    }
  }

  async startTls(): Promise<void> {
    await this.#wire.startTls();
    this.#noteServername();
  }

  async secure(): Promise<void> {
    if (this.#wire.upgradable) await negotiateTls(this);
  }

  async authenticate(): Promise<string> {
    await this.secure();
    return acceptPlain(this);
  }

  async login(options: LoginOptions = {}): Promise<string> {
    return bind(this, `${await this.authenticate()}@${this.#domain}`, options);
  }

  tlsExporter(): Uint8Array {
    const { tls } = this.#wire;
    if (!tls) throw new TestServerError("This connection has no TLS yet. Await peer.secure() first.");
    return tls.exportKeyingMaterial(32, "EXPORTER-Channel-Binding", Buffer.alloc(0));
  }

  close(): void {
    this.send(this.#wire.framed ? `<close xmlns='${FRAMING}'/>` : "</stream:stream>");
    this.end();
  }

  end(): void {
    this.#wire.end();
  }

  reset(): void {
    this.#wire.reset();
  }

  async #required(name: string): Promise<ReceivedElement> {
    const element = await this.next();
    if (element) return element;
    throw new ClientLeftError(`The script expected <${name}>, but the client left.`);
  }

  #noteServername(): void {
    const tls = this.#wire.tls as { servername?: string | false | null } | undefined;
    this.#servername = tls?.servername || undefined;
  }
}
