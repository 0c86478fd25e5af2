import { UsageError } from "@anyxmpp/core";

/** A web stream, or a Node one such as `createWriteStream` gives. */
export type FileDestination =
  | WritableStream<Uint8Array>
  | {
      write(bytes: Uint8Array, done: (error?: Error | null) => void): unknown;
      end(done: (error?: Error | null) => void): unknown;
      destroy(): unknown;
      on(event: "error", listener: (error: Error) => void): unknown;
    };

/** Where received bytes go. */
export interface Sink {
  write(bytes: Uint8Array): Promise<void>;
  close(): Promise<void>;
  abort(reason: unknown): void;
}

export function sinkOf(destination: FileDestination): Sink {
  if (destination instanceof WritableStream) {
    if (destination.locked) throw new UsageError("The destination already has a writer.");
    const writer = destination.getWriter();
    return {
      write: (bytes) => writer.write(bytes),
      close: () => writer.close(),
      abort: (reason) => void writer.abort(reason).catch(() => {}),
    };
  }
  if (!["write", "end", "destroy", "on"].every((method) => method in Object(destination)))
    throw new UsageError(
      "The destination must be a writable stream. For a path, pass createWriteStream(path).",
    );
  // A later write only says that the stream is destroyed.
  let failure: Error | undefined;
  destination.on("error", (error) => {
    failure ??= error;
  });
  const call = (start: (done: (error?: Error | null) => void) => void) =>
    new Promise<void>((resolve, reject) => start((error) => (error ? reject(failure ?? error) : resolve())));
  return {
    write: (bytes) => call((done) => destination.write(bytes, done)),
    close: () => call((done) => destination.end(done)),
    abort: () => void destination.destroy(),
  };
}

/** Keeps the bytes in one buffer, so that tiny blocks cost no more than their size. */
export function memorySink(): Sink & { bytes(): Uint8Array<ArrayBuffer> } {
  let buffer = new Uint8Array();
  let length = 0;
  return {
    async write(bytes) {
      if (length + bytes.length > buffer.length) {
        const larger = new Uint8Array(Math.max(length + bytes.length, length * 2));
        larger.set(buffer);
        buffer = larger;
      }
      buffer.set(bytes, length);
      length += bytes.length;
    },
    async close() {},
    abort() {},
    bytes: () => buffer.slice(0, length),
  };
}
