import type { Connect, Endpoint, TransportSettings } from "../transport/transport.js";
import type { Element } from "../xml/element.js";
import type { Parser, ParserHandler, ParserLimits } from "../xml/parser.js";
import type { Hashes } from "./hashes.js";

/** Everything that differs between runtimes. `#platform` resolves to the file for this one. */
export interface Platform {
  /** The servers of the domain in `fallback.host`, in the order to try them. */
  discover(fallback: Endpoint, settings: TransportSettings, signal: AbortSignal): Promise<Endpoint[]>;
  readonly tcp: Connect;
  readonly webSocket: Connect;
  readonly bosh: Connect;
  /** Reads what the transports pass on: bytes in Node, and text elsewhere. */
  readonly Parser: new (
    handler: ParserHandler,
    limits: ParserLimits,
    root?: Element,
  ) => Parser;
  readonly hashes: Hashes;
  /** SASLprep (RFC 4013). Throws on a prohibited character. */
  saslprep(text: string): Promise<string>;
  /** Runs `callback` before the next I/O, as late as possible. */
  defer(callback: () => void): void;
  byteLength(text: string): number;
}
