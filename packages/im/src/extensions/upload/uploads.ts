import {
  type Connection,
  defineExtension,
  Jid,
  type JidLike,
  type RequestOptions,
  StanzaError,
  UsageError,
} from "@anyxmpp/core";
import { linkElement, NS_OOB_X } from "../../message/link.js";
import type { ImMessageOptions } from "../../message/message.js";
import { disco } from "../disco/disco.js";
import type { DiscoInfo } from "../disco/info.js";
import type { Room } from "../rooms/room.js";
import {
  disguise,
  encryptedLink,
  encryptionFor,
  type FileEncryption,
  fileEncryptions,
  readWhole,
} from "./encryption.js";
import { UploadError } from "./error.js";
import { put, type TransferOptions } from "./put.js";
import { NS_UPLOAD, readLimit, readSlot, readTooLarge, type Slot, slotRequest } from "./slot.js";
import { type FileDetails, type Source, toSource, type UploadData } from "./source.js";

/** A service that takes uploads. */
export interface UploadService {
  readonly jid: Jid;
  /** The largest file, if it says. */
  readonly maxBytes: number | undefined;
}

/** `timeoutMs` bounds each XMPP request. Bound the transfer itself with `signal`. */
export interface UploadOptions extends FileDetails, TransferOptions, RequestOptions {
  /** Default: the one that our server lists. */
  service?: JidLike | undefined;
  /** `sentBytes` equals `totalBytes` only once the service has accepted the file. */
  onProgress?: ((progress: { sentBytes: number; totalBytes: number }) => void) | undefined;
}

/** `encrypt` and `answers` mean what they do for a message. */
export interface FileSendOptions extends UploadOptions, Pick<ImMessageOptions, "encrypt" | "answers"> {}

/** A file that anyone with its URL can get. */
export interface UploadedFile {
  readonly url: string;
  readonly name: string;
  readonly size: number;
  readonly contentType: string;
}

/** File upload over HTTP (XEP-0363). */
export class Uploads {
  readonly #connection: Connection;
  #found: UploadService | undefined;

  /** @internal */
  constructor(connection: Connection) {
    this.#connection = connection;
    // Created now, so that our first presence has its capabilities.
    disco(connection);
    connection.on("sessionEnd", () => {
      this.#found = undefined;
    });
  }

  /** Our server's upload service, if it has one. */
  findService(options: RequestOptions = {}): Promise<UploadService | undefined> {
    return this.#connection.track(async () => {
      if (this.#found) return this.#found;
      const found = await disco(this.#connection).findService(NS_UPLOAD, options);
      this.#found = found && serviceOf(found.jid, found.info);
      return this.#found;
    });
  }

  /** Uploads a file, unencrypted. A stream is left untouched if it fails before the transfer, and is closed otherwise. */
  upload(data: UploadData, options: UploadOptions = {}): Promise<UploadedFile> {
    return this.#connection.track(() => {
      if ((options as FileSendOptions).encrypt)
        throw new UsageError("upload() does not encrypt. Use send().");
      return this.#upload(toSource(data, options), options, undefined);
    });
  }

  /**
   * Uploads a file and sends its link to a contact or a `Room`, in the form that clients show as an attachment.
   * The file is encrypted if a message in its place would be.
   */
  send(
    to: JidLike | Room,
    data: UploadData,
    options: FileSendOptions = {},
  ): Promise<UploadedFile & { readonly messageId: string }> {
    return this.#connection.track(async () => {
      // Told apart by shape, so that a bundle without rooms stays without them.
      const recipient = to instanceof Object && "sendPrivate" in to ? to : Jid.parseLenient(to);
      const source = toSource(data, options);
      const encryption = await encryptionFor(
        this.#connection,
        recipient instanceof Jid ? recipient : recipient.jid,
        options,
      );
      const file = await this.#upload(source, options, encryption);
      const { signal, answers, encrypt } = options;
      const link = encryption
        ? { body: file.url, encrypt: true, answers, signal }
        : { body: file.url, children: linkElement("x", NS_OOB_X, file), encrypt, answers, signal };
      const sent =
        recipient instanceof Jid
          ? this.#connection.sendMessage({ ...link, to: recipient })
          : recipient.send(link);
      return { ...file, messageId: await sent };
    });
  }

  /** Lets `send()` encrypt. `omemo(im)` calls it. */
  setEncryption(encryption: FileEncryption | undefined): void {
    fileEncryptions.set(this.#connection, encryption);
  }

  async #upload(
    plain: Source,
    options: UploadOptions,
    encryption: FileEncryption | undefined,
  ): Promise<UploadedFile> {
    const announced = encryption ? disguise(plain) : plain;
    const slot = await this.#slotFor(announced, options);
    const encrypted = await encryption?.encrypt(await readWhole(plain, options.signal));
    const source = encrypted ? { ...announced, data: encrypted.data } : plain;
    const { name, size, contentType } = plain;
    const report = (sentBytes: number) => {
      try {
        options.onProgress?.({ sentBytes, totalBytes: size });
      } catch (error) {
        this.#connection.reportError(error);
      }
    };
    report(0);
    await put({ ...options, slot, source, progress: (sentBytes) => sentBytes < size && report(sentBytes) });
    report(size);
    return {
      url: encrypted ? encryptedLink(slot.getUrl, encrypted.secret) : slot.getUrl.href,
      name,
      size,
      contentType,
    };
  }

  async #slotFor(source: Source, { service, signal, timeoutMs }: UploadOptions): Promise<Slot> {
    const found = service
      ? { jid: service, maxBytes: undefined }
      : await this.findService({ signal, timeoutMs });
    if (!found) {
      const { domain } = this.#connection.jid;
      throw new UploadError(
        "no-service",
        `${domain} lists no upload service. Name one with the service option.`,
      );
    }
    if (source.size > (found.maxBytes ?? Infinity)) throw tooLarge(source, found.maxBytes);
    const payload = slotRequest(source);
    const result = await this.#connection
      .sendIq({ type: "get", to: found.jid, payload, signal, timeoutMs })
      .catch((error) => {
        const refusal = error instanceof StanzaError && readTooLarge(error.element);
        throw refusal ? tooLarge(source, refusal.maxBytes) : error;
      });
    return readSlot(result);
  }
}

function serviceOf(jid: Jid, { forms }: DiscoInfo): UploadService {
  return {
    jid,
    maxBytes: readLimit(forms.find((form) => form.formType === NS_UPLOAD)?.get("max-file-size")),
  };
}

function tooLarge({ size }: Source, maxBytes: number | undefined): UploadError {
  const limit = maxBytes === undefined ? "less" : `at most ${maxBytes}`;
  return new UploadError("file-too-large", `The file has ${size} bytes, and the service takes ${limit}.`, {
    maxBytes,
  });
}

/** File upload on a connection. */
export const uploads = /* @__PURE__ */ defineExtension((connection: Connection) => new Uploads(connection));
