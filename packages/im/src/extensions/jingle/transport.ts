import type { Element } from "@anyxmpp/core";

/** An open stream of bytes. Await each call before the next of its kind. */
export interface Bytestream {
  /** Resolves with nothing once the peer has ended the stream. Not reading holds the peer back. */
  read(): Promise<Uint8Array | undefined>;
  /** Resolves when there is room for more. Give it at most `writeBytes`. */
  write(bytes: Uint8Array): Promise<void>;
  readonly writeBytes: number;
  /** Tells the peer that nothing follows. */
  end(): void;
}

/** One try at a streaming transport method (XEP-0166 §8.2). */
export interface Transport {
  readonly name: "socks5" | "in-band";
  /** Our `<transport/>`. */
  readonly element: Element;
  /** Takes the peer's `<transport/>`. Resolves with nothing if the parties have to try another method. */
  connect(remote: Element): Promise<Bytestream | undefined>;
  /** Frees everything, the stream included. */
  close(): void;
}

/** A whole number from the wire, within bounds. */
export function readInteger(
  text: string | null | undefined,
  least: number,
  most: number,
): number | undefined {
  const value = /^\s*\d+\s*$/.test(text ?? "") ? Number(text) : Number.NaN;
  return value >= least && value <= most ? value : undefined;
}
