import type { Duplex } from "node:stream";
import { dial, linger } from "./dial.js";
import { linkLost } from "./failures.js";
import { exportChannelBinding, secure, tlsDetailsOf } from "./tls.js";
import type { Endpoint, TlsDetails, Transport, TransportHandler, TransportSettings } from "./transport.js";

/** XMPP over TCP, with STARTTLS or direct TLS. */
export class TcpTransport implements Transport {
  readonly framed = false;
  secure = false;
  #socket: Duplex;
  readonly #endpoint: Endpoint;
  readonly #settings: TransportSettings;
  readonly #handler: TransportHandler;

  static async open(
    endpoint: Endpoint,
    settings: TransportSettings,
    handler: TransportHandler,
    signal: AbortSignal,
  ): Promise<Transport> {
    const transport = new TcpTransport(await dial(endpoint, settings, signal), endpoint, settings, handler);
    if (endpoint.protocol === "xmpps") await transport.startTls(signal);
    else transport.#listen();
    return transport;
  }

  private constructor(
    socket: Duplex,
    endpoint: Endpoint,
    settings: TransportSettings,
    handler: TransportHandler,
  ) {
    this.#socket = socket;
    this.#endpoint = endpoint;
    this.#settings = settings;
    this.#handler = handler;
  }

  readonly #onData = (chunk: Buffer | string): void => {
    this.#handler.onData([chunk]);
  };

  readonly #onClose = (cause?: unknown): void => {
    this.#handler.onClosed(linkLost(this.#endpoint, cause instanceof Error ? cause : undefined));
  };

  #listen(): void {
    this.#socket
      .on("data", this.#onData)
      .on("error", this.#onClose)
      .on("end", this.#onClose)
      .on("close", this.#onClose);
    this.#socket.resume();
  }

  async startTls(signal: AbortSignal): Promise<void> {
    this.#socket
      .off("data", this.#onData)
      .off("error", this.#onClose)
      .off("end", this.#onClose)
      .off("close", this.#onClose);
    this.#socket = await secure(this.#socket, this.#endpoint, this.#settings, signal);
    this.secure = true;
    this.#listen();
  }

  write(elements: readonly string[], written?: () => void): void {
    if (!this.#socket.writable) return;
    this.#socket.write(elements.join(""), written && ((error) => error || written()));
  }

  channelBinding(): Uint8Array | undefined {
    return exportChannelBinding(this.#socket);
  }

  tlsDetails(): TlsDetails | undefined {
    return tlsDetailsOf(this.#socket);
  }

  pause(): void {
    this.#socket.pause();
  }

  resume(): void {
    this.#socket.resume();
  }

  end(): void {
    this.#socket.off("data", this.#onData).end();
    linger(this.#socket);
  }

  destroy(): void {
    this.#socket.destroy();
  }
}
