import { type Jid, UsageError } from "@anyxmpp/core";
import type { Session } from "../session/session.js";
import { type FileDestination, memorySink, type Sink, sinkOf } from "./destination.js";
import { type AcceptFileOptions, ANSWER_TIMEOUT_MS, type ReceivedFile, settingsOf } from "./options.js";
import { errorFor } from "./reasons.js";
import { type Offered, Receiver } from "./receive.js";

const MAX_MEMORY_BYTES = 25 << 20;
const MAX_STREAM_BYTES = 1 << 30;

/** A file that someone wants to send us. All but `from` is the sender's word. Nothing moves until it is accepted. */
export class FileOffer {
  /** The sender's device. */
  readonly from: Jid;
  /** Safe to join to a folder's path. A file of that name may already be there. */
  readonly name: string;
  /** In bytes, if the sender says. */
  readonly size: number | undefined;
  readonly contentType: string;
  readonly description: string | undefined;
  /** Aborts once the offer is over: withdrawn, expired, declined, failed or received. */
  readonly signal: AbortSignal;
  readonly #session: Session;
  readonly #receiver: Receiver;
  readonly #expiry: ReturnType<typeof setTimeout>;
  #isAccepted = false;

  /** @internal */
  constructor(session: Session, offered: Offered) {
    this.from = session.peer.jid;
    this.name = offered.file.name;
    this.size = offered.file.size;
    this.contentType = offered.file.contentType;
    this.description = offered.file.description;
    this.#session = session;
    this.#receiver = new Receiver(session, offered);
    this.signal = this.#receiver.transfer.signal;
    this.#expiry = setTimeout(() => session.terminate({ condition: "timeout" }), ANSWER_TIMEOUT_MS);
    session.onEnd((ending) => {
      clearTimeout(this.#expiry);
      if (!this.#isAccepted) this.#receiver.transfer.fail(errorFor(ending, this.from));
    });
  }

  /** Receives the file into memory. */
  accept(
    options: AcceptFileOptions = {},
  ): Promise<ReceivedFile & { readonly data: Uint8Array<ArrayBuffer> }> {
    return this.#session.peer.connection.track(async () => {
      const sink = memorySink();
      return { ...(await this.#receive(() => sink, options, MAX_MEMORY_BYTES)), data: sink.bytes() };
    });
  }

  /** Receives the file as fast as `destination` takes it. That is closed if the file is whole, and else aborted. */
  acceptInto(destination: FileDestination, options: AcceptFileOptions = {}): Promise<ReceivedFile> {
    return this.#session.peer.connection.track(() =>
      this.#receive(() => sinkOf(destination), options, MAX_STREAM_BYTES),
    );
  }

  /** Refuses the file, or stops it if it was accepted. `text` is for the sender. */
  decline(text?: string): void {
    const condition = this.#isAccepted ? "cancel" : "decline";
    this.#session.terminate({ condition, text });
    // The sender may have ended the session while its data is still being read.
    this.#receiver.transfer.fail(errorFor({ condition, by: "us" }, this.from));
  }

  async #receive(
    open: () => Sink,
    options: AcceptFileOptions,
    defaultMaxBytes: number,
  ): Promise<ReceivedFile> {
    const { maxBytes = defaultMaxBytes, requireHash, onProgress } = options;
    if (this.#isAccepted) throw new UsageError("The offer has already been accepted.");
    if (typeof maxBytes !== "number" || !(maxBytes >= 0))
      throw new UsageError("maxBytes must be a number of bytes, 0 or more.");
    const settings = settingsOf(this.#session.peer.connection, options);
    const sink = open();
    this.#isAccepted = true;
    clearTimeout(this.#expiry);
    try {
      return await this.#receiver.receive({ maxBytes, requireHash, onProgress, sink, settings });
    } catch (error) {
      sink.abort(error);
      throw error;
    }
  }
}
