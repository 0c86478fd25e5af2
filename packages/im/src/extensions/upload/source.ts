import { UsageError } from "@anyxmpp/core";

/** A `Blob` or `File`, bytes, or a stream of bytes (a web or a Node one), which also needs `size`. */
export type UploadData =
  Blob | Uint8Array | ArrayBuffer | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;

/** What is known of a file. A `File` brings all three. */
export interface FileDetails {
  name?: string | undefined;
  /** In bytes. */
  size?: number | undefined;
  /** Default `application/octet-stream`. */
  contentType?: string | undefined;
}

export interface Source {
  readonly name: string;
  readonly size: number;
  readonly contentType: string;
  readonly data: Blob | Uint8Array | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;
}

const PIECE_BYTES = 64 << 10;

export function toSource(given: UploadData, details: FileDetails): Source {
  const data = given instanceof ArrayBuffer ? new Uint8Array(given) : given;
  const blob = data instanceof Blob ? (data as Partial<File>) : undefined;
  const known = data instanceof Uint8Array ? data.length : blob?.size;
  if (known === undefined && !(data instanceof ReadableStream || Symbol.asyncIterator in Object(data))) {
    throw new UsageError("Upload a Blob, a Uint8Array, an ArrayBuffer or a stream. Wrap text in a Blob.");
  }
  const { name = blob?.name, contentType = blob?.type || "application/octet-stream" } = details;
  const size = known ?? details.size;
  if (typeof name !== "string" || name === "")
    throw new UsageError("The upload needs a name, such as photo.png.");
  if (size === undefined) throw new UsageError("A stream needs the size option: its length in bytes.");
  if (!Number.isSafeInteger(size) || size < 1)
    throw new UsageError("An upload must have at least one byte, and a whole number of them.");
  if (!/^[\w.+-]+\/[\w.+-]+(\s?;[\x20-\x7e]*)?$/.test(contentType) || /[\r\n]/.test(contentType)) {
    throw new UsageError("contentType must be a media type, such as image/png.");
  }
  return { name, size, contentType, data };
}

/** Starts reading. `close` frees the source even while a read is waiting on it. */
export function openSource({ data, size }: Source): { pieces: AsyncIterator<Uint8Array>; close(): void } {
  const stream = data instanceof Blob ? data.stream() : data;
  if (stream instanceof Uint8Array) return { pieces: piecesOf([stream], size), close() {} };
  if (stream instanceof ReadableStream) {
    // Not every browser can iterate a stream.
    const reader = stream.getReader();
    return { pieces: piecesOf(chunksOf(reader), size), close: () => void reader.cancel().catch(() => {}) };
  }
  const pieces = piecesOf(stream, size);
  const close = () => {
    pieces.return(undefined).catch(() => {});
    (stream as { destroy?(): void }).destroy?.();
  };
  return { pieces, close };
}

/** Small pieces keep progress even. Throws unless they come to exactly `size` bytes. */
async function* piecesOf(
  chunks: Iterable<unknown> | AsyncIterable<unknown>,
  size: number,
): AsyncGenerator<Uint8Array, undefined> {
  let total = 0;
  // The last piece waits for the end, or the service would keep the start of an overlong stream as the file.
  let last: Uint8Array | undefined;
  for await (const chunk of chunks) {
    if (!(chunk instanceof Uint8Array))
      throw new UsageError("The stream must give bytes. Set no encoding on it.");
    if (total + chunk.length > size)
      throw new UsageError(`The stream is longer than its size, ${size} bytes.`);
    for (let offset = 0; offset < chunk.length; offset += PIECE_BYTES) {
      const piece = chunk.subarray(offset, offset + PIECE_BYTES);
      total += piece.length;
      if (total === size) last = piece;
      else yield piece;
    }
  }
  if (!last) throw new UsageError(`The stream ended after ${total} bytes, but its size is ${size}.`);
  yield last;
}

async function* chunksOf(reader: ReadableStreamDefaultReader<Uint8Array>): AsyncGenerator<Uint8Array> {
  for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
}
