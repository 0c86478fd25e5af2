import type { Element } from "@anyxmpp/core";
import { bytesToHex } from "@noble/hashes/utils";
import { type ContentId, contentElement } from "../session/elements.js";
import type { Session } from "../session/session.js";
import type { Bytestream } from "../transport.js";
import type { Sink } from "./destination.js";
import { acceptedDescription, type FileDescription, fileIn, receivedElement } from "./elements.js";
import { FileTransferError } from "./error.js";
import {
  type Algorithm,
  createHasher,
  DEFAULT_ALGORITHM,
  isHashOf,
  readAlgorithm,
  readHash,
} from "./hashes.js";
import type { AcceptFileOptions, ReceivedFile, Settings } from "./options.js";
import { Transfer } from "./transfer.js";

/** The content of an offer, once it has been checked. */
export interface Offered extends ContentId {
  readonly file: FileDescription;
  readonly fileElement: Element;
  readonly transport: Element;
}

export interface Acceptance extends Pick<AcceptFileOptions, "requireHash" | "onProgress"> {
  readonly maxBytes: number;
  readonly sink: Sink;
  readonly settings: Settings;
}

/** The receiving side of an offer. It listens from the start, since the hash may come before we accept. */
export class Receiver {
  readonly transfer: Transfer;
  readonly #offered: Offered;
  readonly #promised: Algorithm | undefined;
  #claimed: string | undefined;
  #onClaim = () => {};

  constructor(session: Session, offered: Offered) {
    this.#offered = offered;
    this.#promised = readAlgorithm(offered.fileElement);
    this.#claimed = readHash(offered.fileElement, this.#algorithm);
    this.transfer = new Transfer(session, offered, (info) => {
      if (info.is("checksum")) this.#claimed ??= readHash(fileIn(info), this.#algorithm);
      if (this.#claimed) this.#onClaim();
    });
  }

  get #algorithm(): Algorithm {
    return this.#promised ?? DEFAULT_ALGORITHM;
  }

  /** The sink is closed only if the file is whole, and only then does the sender hear of success. */
  receive(acceptance: Acceptance): Promise<ReceivedFile> {
    const { transfer } = this;
    const { name, contentType, size: announced } = this.#offered.file;
    return transfer.run(acceptance.settings, async () => {
      this.#checkSize(announced ?? 0, acceptance);
      if (acceptance.requireHash && !this.#promised)
        throw this.#noHash("offers no hash that we can check (requireHash)");
      const { stream, transport } = await this.#accept(acceptance.settings);
      const { size, digest } = await this.#read(stream, acceptance);
      const verified = await this.#verify(digest);
      await transfer.local(acceptance.sink.close(), "destination");
      transfer.session.notify("session-info", receivedElement(transfer.content));
      const hash = { algorithm: this.#algorithm, value: bytesToHex(digest) };
      return { peer: this.#peer, name, size, contentType, hash, verified, transport };
    });
  }

  get #peer() {
    return this.transfer.session.peer.jid;
  }

  async #accept(settings: Settings) {
    const { transfer } = this;
    const { session, negotiation } = transfer;
    const { creator, name, fileElement, transport: offered } = this.#offered;
    const transport = await transfer.remote(
      negotiation.answer(offered, settings),
      "be answered with a transport",
    );
    const description = acceptedDescription(fileElement);
    const content = contentElement({
      creator,
      name,
      senders: "initiator",
      description,
      transport: transport.element,
    });
    await transfer.remote(session.send("session-accept", content, transfer.signal), "take our answer");
    return transfer.remote(
      negotiation.establish(transport, Promise.resolve(offered), settings),
      "open a stream",
    );
  }

  async #read(stream: Bytestream, acceptance: Acceptance) {
    const { transfer } = this;
    const totalBytes = this.#offered.file.size;
    const hasher = createHasher(this.#algorithm);
    const mismatch = (what: string) =>
      new FileTransferError("size-mismatch", `${this.#peer} offered ${totalBytes} bytes, and sent ${what}.`);
    // Empty blocks are no progress, so they must not restart the timer.
    const readSome = async () => {
      let bytes = await stream.read();
      while (bytes?.length === 0) bytes = await stream.read();
      return bytes;
    };
    let size = 0;
    transfer.tell(acceptance.onProgress, { receivedBytes: 0, totalBytes });
    while (size !== totalBytes) {
      const bytes = await transfer.remote(readSome(), "send the data");
      if (!bytes && totalBytes === undefined) break;
      if (!bytes) throw mismatch(`only ${size}`);
      size += bytes.length;
      if (size > (totalBytes ?? Infinity)) throw mismatch("more");
      this.#checkSize(size, acceptance);
      hasher.update(bytes);
      await transfer.local(acceptance.sink.write(bytes), "destination");
      transfer.tell(acceptance.onProgress, { receivedBytes: size, totalBytes });
    }
    // With no size, a stream that was given up looks like one that is complete.
    if (totalBytes === undefined) await transfer.awaitLastWord();
    transfer.signal.throwIfAborted();
    return { size, digest: hasher.digest() };
  }

  /** A hash that was promised has to come. */
  async #verify(digest: Uint8Array): Promise<boolean> {
    if (this.#promised && !this.#claimed) {
      const claimed = new Promise<void>((resolve) => {
        this.#onClaim = resolve;
        this.transfer.session.onEnd(() => resolve());
      });
      await this.transfer.remote(claimed, "send the hash");
      if (!this.#claimed) throw this.#noHash("did not send the hash that it promised");
    }
    if (!this.#claimed) return false;
    if (isHashOf(this.#claimed, digest)) return true;
    throw new FileTransferError(
      "hash-mismatch",
      `The file from ${this.#peer} does not match its ${this.#algorithm} hash.`,
    );
  }

  #checkSize(size: number, { maxBytes }: Acceptance): void {
    if (size <= maxBytes) return;
    throw new FileTransferError(
      "file-too-large",
      `The file from ${this.#peer} has more than ${maxBytes} bytes (maxBytes).`,
    );
  }

  #noHash(fault: string): FileTransferError {
    return new FileTransferError("no-hash", `${this.#peer} ${fault}.`);
  }
}
