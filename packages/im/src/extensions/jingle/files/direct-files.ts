import { type Connection, defineExtension, Emitter, Jid, type JidLike, UsageError } from "@anyxmpp/core";
import { duration, MAX_DELAY_MS } from "../../../util/wait.js";
import { disco } from "../../disco/disco.js";
import { encryptionFor } from "../../upload/encryption.js";
import { toSource, type UploadData } from "../../upload/source.js";
import { inBandStreams } from "../in-band/streams.js";
import { NS_JINGLE_IBB } from "../in-band/transport.js";
import { isStreaming } from "../negotiation.js";
import type { Content, Reason } from "../session/elements.js";
import type { Session } from "../session/session.js";
import { sessions } from "../session/sessions.js";
import { NS_JINGLE_S5B } from "../socks5/elements.js";
import { hasSockets } from "../socks5/transport.js";
import { fileIn, isPartial, NS_FILE_TRANSFER, notAvailable, readFile } from "./elements.js";
import { hashFeatures } from "./hashes.js";
import { FileOffer } from "./offer.js";
import { ANSWER_TIMEOUT_MS, type OfferFileOptions, settingsOf, type TransferredFile } from "./options.js";
import type { Offered } from "./receive.js";
import { findRecipient } from "./recipient.js";
import { sendFile } from "./send.js";

/** The events of {@link DirectFiles}. */
export interface DirectFilesEvents {
  /** Anyone can offer a file. With no listener, every offer is declined. */
  offer: [offer: FileOffer];
}

/** Files that go straight to another device that is online (XEP-0234), with no upload service. */
export class DirectFiles extends Emitter<DirectFilesEvents> {
  readonly #connection: Connection;

  /** @internal */
  constructor(connection: Connection) {
    super((error) => connection.reportError(error));
    this.#connection = connection;
    inBandStreams(connection);
    disco(connection).addFeature(NS_JINGLE_IBB, ...(hasSockets() ? [NS_JINGLE_S5B] : []), ...hashFeatures());
    sessions(connection).addApplication(NS_FILE_TRANSFER, (session, contents) =>
      this.#take(session, contents),
    );
    connection.on("offline", () => this.endIterators());
  }

  /**
   * Offers a file to a device or a contact, and resolves when the recipient has confirmed that it has it all.
   * The file is not encrypted. A stream is left untouched unless the transfer starts, and is closed otherwise.
   */
  send(to: JidLike, data: UploadData, options: OfferFileOptions = {}): Promise<TransferredFile> {
    const connection = this.#connection;
    return connection.track(async () => {
      const { description, onProgress, answerTimeoutMs, encrypt } = options;
      const address = Jid.parseLenient(to);
      if (encrypt || (await encryptionFor(connection, address, { encrypt }))) {
        throw new UsageError(
          `The file for ${address} must be encrypted, and a direct transfer cannot be. Use uploads(im).send(), or pass encrypt: false.`,
        );
      }
      const source = toSource(data, options);
      const settings = settingsOf(connection, options);
      const answerLimit = {
        option: "answerTimeoutMs",
        ms: duration("answerTimeoutMs", answerTimeoutMs, ANSWER_TIMEOUT_MS),
      };
      const lookUp = { signal: settings.signal, timeoutMs: settings.timeoutMs || MAX_DELAY_MS };
      const { jid, features } = await findRecipient(connection, address, lookUp);
      const outgoing = { source, description, onProgress, features, answerLimit, settings };
      return sendFile(sessions(connection).create(jid), outgoing);
    });
  }

  #take(session: Session, contents: Content[]): () => void {
    const offered = readOffer(contents);
    if ("condition" in offered) return () => session.terminate(offered);
    const offer = new FileOffer(session, offered);
    return () => {
      if (!offer.signal.aborted && !this.emit("offer", offer)) offer.decline();
    };
  }
}

/** The file that is offered, or why we cannot take it. */
function readOffer([content, ...more]: Content[]): Offered | Reason {
  if (!content || more.length > 0)
    return { condition: "incompatible-parameters", text: "Send one file in each session." };
  const { creator, name, senders, description, transport, security } = content;
  if (senders === "responder") return notAvailable();
  // We would hand the program ciphertext as if it were the file.
  if (security) return { condition: "security-error", text: "Encrypted transfers are not supported." };
  if (!isStreaming(transport)) return { condition: "unsupported-transports" };
  const fileElement = fileIn(description);
  const file = fileElement && readFile(fileElement);
  if (!file || isPartial(fileElement, file.size)) return { condition: "incompatible-parameters" };
  return { creator, name, file, fileElement, transport };
}

/** Direct file transfer on a connection. Call it before `connect()`, so that our presence tells others of it. */
export const directFiles = /* @__PURE__ */ defineExtension(
  (connection: Connection) => new DirectFiles(connection),
);
