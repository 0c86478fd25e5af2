import type { Endpoint, Transport, TransportHandler, TransportSettings } from "../transport/transport.js";
import type { Element } from "../xml/element.js";
import type { Parser, ParserHandler, ParserLimits } from "../xml/parser.js";
import type { Hashes } from "./hashes.js";

/** Everything that differs between Node and a browser. `#platform` resolves to one of the two. */
export interface Platform {
  /** The servers of the domain in `fallback.host`, in the order to try them. */
  discover(fallback: Endpoint, settings: TransportSettings, signal: AbortSignal): Promise<Endpoint[]>;
  connect(
    endpoint: Endpoint,
    settings: TransportSettings,
    handler: TransportHandler,
    signal: AbortSignal,
  ): Promise<Transport>;
  /** Reads what `connect`'s transports pass on: bytes in Node, and text elsewhere. */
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
