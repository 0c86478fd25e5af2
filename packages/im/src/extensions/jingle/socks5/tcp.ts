import type { Resolver } from "@anyxmpp/core";
import type { Bytestream } from "../transport.js";

export interface TcpOptions {
  /** Closes the socket, whenever it aborts. */
  readonly signal: AbortSignal;
  readonly resolver: Partial<Resolver> | undefined;
  /** Only IP addresses that pass are dialled. */
  allows(address: string): boolean;
}

/** What `#tcp` provides, where the runtime has sockets. */
export type ConnectTcp = (to: { host: string; port: number }, options: TcpOptions) => Promise<Bytestream>;
