/** How many more bytes may pass in each direction. */
export interface CutOffsets {
  toServer?: number;
  toClient?: number;
}

/** The faults that a relay can bring about. */
export interface RelayFaults {
  /** Resets both ends (TCP RST). */
  reset(): void;
  /** Passes nothing on, not even a close, until `flow()`. Nothing is lost. */
  stall(): void;
  /** Ends a stall. */
  flow(): void;
  /** Passes data on in writes of at most this size. `Infinity` turns it off. */
  fragment(bytes: number): void;
  /** Resets once exactly that many more bytes have been passed on, in whichever direction is first. */
  cutAfter(offsets: CutOffsets): void;
}

/** One connection through a relay. */
export interface RelayLink extends RelayFaults {
  /** 0 for the relay's first connection, and so on. */
  readonly index: number;
  /** The bytes passed on so far. */
  readonly bytes: Required<CutOffsets>;
  /** Resolves when both ends have closed. */
  readonly closed: Promise<void>;
}

/** Options of `startRelay`. */
export interface RelayOptions {
  /** Called for each connection before any byte passes. If it throws, `stop()` rejects with that error. */
  onConnection?: (link: RelayLink) => void;
}

/**
 * A TCP relay in front of a server. Its faults act on the connections that are open.
 * `fragment` also holds for later ones, and `cutAfter` waits for the next one if none is open.
 */
export interface Relay extends RelayFaults {
  /** The target's URL with the relay's address. */
  readonly service: string;
  readonly port: number;
  /** How many connections it has relayed so far, open or not. */
  readonly connections: number;
  /** While on, resets every new connection at once, without counting it. */
  refuse(refusing?: boolean): void;
  /** Resolves to the next connection relayed after this call. */
  nextConnection(options?: { signal?: AbortSignal }): Promise<RelayLink>;
  /** Resets every connection and stops listening. Safe to repeat. */
  stop(): Promise<void>;
  [Symbol.asyncDispose](): Promise<void>;
}
