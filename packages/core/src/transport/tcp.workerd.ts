import { connect, type Socket } from "cloudflare:sockets";
import { messageOf, TlsError } from "../errors.js";
import { asciiDomain } from "../jid/prepare.js";
import { abortable, type Deferred, deferred, ignore } from "../util/async.js";
import { toUtf8 } from "../util/bytes.js";
import { notUtf8 } from "../xml/references.js";
import { describe, unbracket } from "./endpoint.js";
import { linkLost, unreachable } from "./failures.js";
import type { Connect, Endpoint, Transport, TransportHandler } from "./transport.js";

/** XMPP over workerd's own sockets, with STARTTLS or direct TLS. */
export const openTcp: Connect = async (endpoint, settings, handler, signal) => {
  const name = settings.tls?.servername || unbracket(asciiDomain(settings.domain));
  // We cannot see the certificate, so we must not depend on the runtime to hold a stranger's host to our name.
  if (endpoint.isForeign && endpoint.host !== name) {
    const message = `The server redirected to ${describe(endpoint)}, which is not followed on workerd. Set service to it.`;
    throw new TlsError("tls-failed", message);
  }
  const hostname = endpoint.host.includes(":") ? `[${endpoint.host}]` : endpoint.host;
  let socket: Socket | undefined;
  try {
    socket = connect(
      { hostname, port: endpoint.port },
      { secureTransport: "starttls", allowHalfOpen: false },
    );
    socket.closed.catch(ignore);
    await abortable(socket.opened, signal);
  } catch (error) {
    socket?.close().catch(ignore);
    throw signal.aborted ? error : unreachable(endpoint, error);
  }
  const transport = new WorkerdTcp(socket, name, endpoint, handler);
  if (endpoint.protocol === "xmpps") await transport.startTls(signal);
  return transport;
};

class WorkerdTcp implements Transport {
  readonly framed = false;
  secure = false;
  #socket: Socket;
  #reader: ReadableStreamDefaultReader<Uint8Array>;
  #writer: WritableStreamDefaultWriter<Uint8Array>;
  #decoder = new TextDecoder("utf-8", { fatal: true });
  /** Set while paused. A socket cannot be upgraded while a read waits on it, and the link pauses at `<proceed/>`. */
  #demand: Deferred<void> | undefined = deferred();
  #hasRead = false;
  readonly #name: string;
  readonly #endpoint: Endpoint;
  readonly #handler: TransportHandler;

  constructor(socket: Socket, name: string, endpoint: Endpoint, handler: TransportHandler) {
    this.#socket = socket;
    this.#reader = socket.readable.getReader();
    this.#writer = socket.writable.getWriter();
    this.#name = name;
    this.#endpoint = endpoint;
    this.#handler = handler;
    this.#read(socket);
  }

  async #read(socket: Socket): Promise<void> {
    try {
      for (;;) {
        while (this.#demand && socket === this.#socket) await this.#demand.promise;
        if (socket !== this.#socket) return;
        const { done, value } = await this.#reader.read();
        if (done) return this.#handler.onClosed(linkLost(this.#endpoint));
        this.#hasRead = true;
        this.#pass(value);
      }
    } catch (cause) {
      // The handshake runs under the first read, and its failure comes with no detail to tell it by.
      this.#handler.onClosed(
        this.secure && !this.#hasRead ? this.#tlsFailed(cause) : linkLost(this.#endpoint, cause),
      );
    }
  }

  #pass(bytes: Uint8Array): void {
    let text: string;
    try {
      text = this.#decoder.decode(bytes, { stream: true });
    } catch {
      this.#handler.onMalformed(notUtf8());
      return;
    }
    this.#handler.onData([text]);
  }

  #tlsFailed(cause: unknown): TlsError {
    const message = `TLS with ${describe(this.#endpoint)} failed: ${messageOf(cause)}. Check the service's scheme, and that a public authority signed its certificate for ${this.#name}.`;
    return new TlsError("tls-failed", message, { cause });
  }

  async startTls(signal: AbortSignal): Promise<void> {
    try {
      this.#reader.releaseLock();
      this.#writer.releaseLock();
      // workerd logs that this option is unsupported, so it is given only where it matters.
      const isSame = this.#name === this.#endpoint.host;
      this.#socket = this.#socket.startTls(isSame ? {} : { expectedServerHostname: this.#name });
      this.#socket.closed.catch(ignore);
      await abortable(this.#socket.opened, signal);
    } catch (cause) {
      this.destroy();
      throw signal.aborted ? cause : this.#tlsFailed(cause);
    }
    this.#reader = this.#socket.readable.getReader();
    this.#writer = this.#socket.writable.getWriter();
    this.#decoder = new TextDecoder("utf-8", { fatal: true });
    this.#hasRead = false;
    this.secure = true;
    this.#read(this.#socket);
  }

  write(elements: readonly string[], written?: () => void): void {
    this.#writer.write(toUtf8(elements.join(""))).then(written, ignore);
  }

  pause(): void {
    this.#demand ??= deferred();
  }

  resume(): void {
    this.#demand?.resolve();
    this.#demand = undefined;
  }

  end(): void {
    this.#writer
      .close()
      .catch(ignore)
      .then(() => this.destroy());
  }

  destroy(): void {
    this.#socket.close().catch(ignore);
  }
}
