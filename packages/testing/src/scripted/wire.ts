import type { Socket } from "node:net";
import { TLSSocket, type TLSSocketOptions } from "node:tls";
import type { WebSocket } from "ws";
import { TestServerError } from "../errors.js";
import { resetSocket, whenClosed } from "../server/sockets.js";

/** The client left while the script still expected something of it. */
export class ClientLeftError extends TestServerError {}

/** The bytes of one connection, whatever carries them. */
export interface Wire {
  readonly framed: boolean;
  readonly closed: Promise<void>;
  readonly tls: TLSSocket | undefined;
  /** Whether STARTTLS is still possible. */
  readonly upgradable: boolean;
  onText(listener: (text: string) => void): void;
  /** `last` is false for all but the final part of a WebSocket message. */
  write(data: Uint8Array, last: boolean): void;
  startTls(): Promise<void>;
  end(): void;
  reset(): void;
}

const ignore = () => {};
const asTls = (socket: Socket) => (socket instanceof TLSSocket ? socket : undefined);

/** `tcp` is the socket beneath `socket`, or the same one before TLS. */
export function socketWire(socket: Socket, tcp: Socket, tlsOptions: TLSSocketOptions): Wire {
  let current = socket;
  let listener: (text: string) => void = ignore;
  const read = () =>
    current
      .on("error", ignore)
      .setEncoding("utf8")
      .on("data", (text: string) => listener(text));
  const closed = whenClosed(tcp);
  read();
  return {
    framed: false,
    closed,
    get tls() {
      return asTls(current);
    },
    get upgradable() {
      return current === tcp;
    },
    onText(next) {
      listener = next;
    },
    write: (data) => void (current.writable && current.write(data)),
    startTls() {
      if (current !== tcp) throw new TestServerError("This connection already has TLS.");
      if (tcp.destroyed) throw new ClientLeftError("The client left before the TLS handshake.");
      current = new TLSSocket(tcp, { ...tlsOptions, isServer: true });
      read();
      return new Promise((resolve, reject) => {
        const fail = (cause?: unknown) => {
          reject(new ClientLeftError("The client left during the TLS handshake.", { cause }));
          current.destroy();
        };
        current.once("secure", () => {
          current.off("end", fail);
          resolve();
        });
        current.once("error", fail).once("end", fail);
        closed.then(fail);
      });
    },
    end: () => void current.end(),
    reset: () => resetSocket(tcp),
  };
}

export function webSocketWire(webSocket: WebSocket, socket: Socket, tcp: Socket): Wire {
  webSocket.on("error", ignore);
  return {
    framed: true,
    closed: new Promise((resolve) => webSocket.once("close", () => resolve())),
    tls: asTls(socket),
    upgradable: false,
    onText: (listener) => void webSocket.on("message", (data) => listener(String(data))),
    write: (data, last) => webSocket.send(data, { binary: false, fin: last }, ignore),
    startTls() {
      throw new TestServerError("There is no STARTTLS over WebSocket.");
    },
    end: () => webSocket.close(1000),
    reset: () => resetSocket(tcp),
  };
}
