import { type Element, ProtocolError, StanzaError, xml } from "@anyxmpp/core";
import { fromBase64, toBase64 } from "../../../util/bytes.js";
import type { Peer } from "../peer.js";
import { Queue } from "../queue.js";
import { type Bytestream, readInteger } from "../transport.js";

export const NS_IBB = "http://jabber.org/protocol/ibb";

/** A sender need not wait for our answers, and then only this stops it. */
const MAX_UNREAD_BYTES = 4 << 20;
const MAX_UNREAD_BLOCKS = 1024;

type Item = { bytes: Uint8Array; acknowledge(): void } | { error: Error } | "end";

/** An in-band bytestream (XEP-0047). */
export class InBandStream implements Bytestream {
  #state: "agreed" | "open" | "closed" = "agreed";
  readonly #opened = new Queue<void>();
  readonly #unread = new Queue<Item>();
  #unreadBytes = 0;
  readonly #seq = { sent: 0, received: 0 };
  readonly #refusals = new Set<(error: StanzaError) => void>();
  readonly #closing = new AbortController();

  /** `writeBytes` is the block size. Until the stream is open, it is the most that we have agreed to. */
  constructor(
    readonly peer: Peer,
    readonly sid: string,
    public writeBytes: number,
  ) {}

  async open(blockSize: number): Promise<void> {
    this.writeBytes = blockSize;
    this.#state = "open";
    const open = xml("open", { xmlns: NS_IBB, sid: this.sid, "block-size": blockSize, stanza: "iq" });
    await this.peer.set(open, this.#closing.signal);
  }

  /** Resolves when the peer has opened it. */
  opened(): Promise<void> {
    return this.#opened.next();
  }

  async read(): Promise<Uint8Array | undefined> {
    const item = await this.#unread.next();
    if (item === "end") return undefined;
    if ("error" in item) throw item.error;
    this.#unreadBytes -= item.bytes.length;
    item.acknowledge();
    return item.bytes;
  }

  /** One block at a time: a server may reorder stanzas after a resumption, and chat must not queue behind a file. */
  async write(bytes: Uint8Array): Promise<void> {
    const data = xml(
      "data",
      { xmlns: NS_IBB, sid: this.sid, seq: this.#seq.sent++ & 0xffff },
      toBase64(bytes),
    );
    await this.peer.set(data, this.#closing.signal);
  }

  end(): void {
    if (this.#state === "open") this.peer.post(xml("close", { xmlns: NS_IBB, sid: this.sid }));
    this.#state = "closed";
  }

  /** Answers what is still unanswered, and withdraws what is unsent. */
  discard(): void {
    this.#state = "closed";
    this.#closing.abort();
    for (const refuse of this.#refusals) refuse(new StanzaError("item-not-found"));
  }

  receiveOpen({ attrs }: Element): void {
    if (this.#state !== "agreed") throw new StanzaError("not-acceptable");
    const blockSize = readInteger(attrs["block-size"], 1, this.writeBytes);
    if (!blockSize) throw new StanzaError("resource-constraint", { type: "modify" });
    this.writeBytes = blockSize;
    this.#state = "open";
    this.#opened.push();
  }

  /** Resolves once the block has been read, which is what holds the sender back. */
  receiveData(data: Element): Promise<void> {
    if (this.#state !== "open") throw new StanzaError("item-not-found");
    const bytes = fromBase64(data.text());
    if (readInteger(data.attrs.seq, 0, 0xffff) !== (this.#seq.received++ & 0xffff))
      throw this.#fail("unexpected-request", "is out of sequence");
    if (!bytes) throw this.#fail("bad-request", "is not base64");
    if (bytes.length > this.writeBytes) throw this.#fail("bad-request", "is larger than was agreed");
    this.#unreadBytes += bytes.length;
    if (this.#unreadBytes > MAX_UNREAD_BYTES || this.#unread.length >= MAX_UNREAD_BLOCKS)
      throw this.#fail("resource-constraint", "came too far ahead of our answers");
    return new Promise((resolve, refuse) => {
      this.#refusals.add(refuse);
      const acknowledge = () => {
        this.#refusals.delete(refuse);
        resolve();
      };
      this.#unread.push({ bytes, acknowledge });
    });
  }

  receiveClose(): void {
    if (this.#state === "open") this.#unread.push("end");
    this.#state = "closed";
  }

  #fail(condition: string, fault: string): StanzaError {
    this.#unread.push({ error: new ProtocolError(condition, `A block of data ${fault}.`) });
    this.end();
    return new StanzaError(condition);
  }
}
