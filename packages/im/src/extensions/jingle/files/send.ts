import { bytesToHex } from "@noble/hashes/utils";
import { openSource, type Source } from "../../upload/source.js";
import type { Established } from "../negotiation.js";
import { contentElement, readContents } from "../session/elements.js";
import type { Session } from "../session/session.js";
import type { Bytestream } from "../transport.js";
import { checksumElement, descriptionElement, fileIn, isPartial } from "./elements.js";
import { FileTransferError } from "./error.js";
import { createHasher, DEFAULT_ALGORITHM } from "./hashes.js";
import type { OfferFileOptions, Settings, TransferredFile } from "./options.js";
import { errorFor } from "./reasons.js";
import { type Limit, Transfer } from "./transfer.js";

export interface Outgoing extends Pick<OfferFileOptions, "description" | "onProgress"> {
  readonly source: Source;
  /** The recipient's. */
  readonly features: readonly string[];
  readonly answerLimit: Limit;
  readonly settings: Settings;
}

/** Offers a file in a new session, and sends it (XEP-0234 §6.1). */
export function sendFile(session: Session, outgoing: Outgoing): Promise<TransferredFile> {
  const { name, size, contentType } = outgoing.source;
  let confirm = () => {};
  const confirmed = new Promise<void>((resolve) => {
    confirm = resolve;
  });
  const transfer = new Transfer(session, { creator: "initiator", name: "file" }, (info) => {
    if (info.is("received")) confirm();
  });
  session.onEnd(({ condition }) => condition === "success" && confirm());

  return transfer.run(outgoing.settings, async () => {
    const { stream, transport } = await offer(transfer, outgoing);
    const digest = await write(transfer, stream, outgoing, confirmed);
    session.notify("session-info", checksumElement(transfer.content, digest));
    // Prosody's proxy may keep the last bytes until it sees the end.
    stream.end();
    await transfer.remote(confirmed, "confirm the file", outgoing.answerLimit);
    transfer.tell(outgoing.onProgress, { sentBytes: size, totalBytes: size });
    const hash = { algorithm: DEFAULT_ALGORITHM, value: bytesToHex(digest) };
    return { peer: session.peer.jid, name, size, contentType, hash, transport };
  });
}

async function offer(transfer: Transfer, outgoing: Outgoing): Promise<Established> {
  const { session, negotiation, content } = transfer;
  const { source, settings, features } = outgoing;
  const description = descriptionElement({ ...source, description: outgoing.description });
  const transport = await transfer.remote(negotiation.propose(features, settings), "be offered a transport");
  const accepted = session.collect("session-accept").next();
  const initiate = contentElement({
    ...content,
    senders: "initiator",
    description,
    transport: transport.element,
  });
  await transfer.remote(session.send("session-initiate", initiate, transfer.signal), "take the offer");

  const answer = accepted.then((jingle) => readContents(jingle)[0]);
  const established = negotiation.establish(
    transport,
    answer.then((theirs) => theirs?.transport),
    settings,
  );
  const failed = established.then(() => answer);
  const ended = new Promise<undefined>((resolve) => session.onEnd(() => resolve(undefined)));
  const theirs = await transfer.remote(
    Promise.race([answer, failed, ended]),
    "accept the file",
    outgoing.answerLimit,
  );
  if (session.ending) throw errorFor(session.ending, session.peer.jid);
  if (isPartial(fileIn(theirs?.description), source.size))
    throw new FileTransferError(
      "peer-failed",
      `${session.peer.jid} asked for a part of the file, which was not offered.`,
    );
  return transfer.remote(established, "open a stream");
}

async function write(
  transfer: Transfer,
  stream: Bytestream,
  { source, onProgress }: Outgoing,
  confirmed: Promise<void>,
) {
  const hasher = createHasher(DEFAULT_ALGORITHM);
  const { pieces, close } = openSource(source);
  const totalBytes = source.size;
  let sentBytes = 0;
  try {
    transfer.tell(onProgress, { sentBytes, totalBytes });
    while (sentBytes < totalBytes) {
      const piece: Uint8Array = (await transfer.local(pieces.next(), "source")).value;
      hasher.update(piece);
      for (let offset = 0; offset < piece.length; offset += stream.writeBytes) {
        const { ending, peer } = transfer.session;
        if (ending) throw errorFor(ending, peer.jid);
        const block = piece.subarray(offset, offset + stream.writeBytes);
        sentBytes += block.length;
        const written = stream.write(block);
        // A recipient that has it all may confirm without answering the last block.
        await transfer.remote(
          sentBytes < totalBytes ? written : Promise.race([written, confirmed]),
          "take the data",
        );
        if (sentBytes < totalBytes) transfer.tell(onProgress, { sentBytes, totalBytes });
      }
    }
    return hasher.digest();
  } finally {
    close();
  }
}
