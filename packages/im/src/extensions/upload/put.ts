import { AbortError, XmppError } from "@anyxmpp/core";
import { UploadError } from "./error.js";
import type { Slot } from "./slot.js";
import { openSource, type Source } from "./source.js";

/** How a file's bytes travel. */
export interface TransferOptions {
  signal?: AbortSignal | undefined;
  /** In place of the global `fetch`, for a proxy or a private certificate authority. */
  fetch?: ((url: string, init: RequestInit) => Promise<Response>) | undefined;
  /**
   * In a browser, use `XMLHttpRequest`, which reports progress along the way but cannot refuse a redirect.
   * Default false: a browser's `fetch` refuses them, and reports only the start and the end.
   */
  xhr?: boolean | undefined;
}

interface Transfer extends TransferOptions {
  readonly slot: Slot;
  readonly source: Source;
  progress(sentBytes: number): void;
}

/** Sends the file by HTTP PUT. */
export async function put(transfer: Transfer): Promise<void> {
  const { slot, signal } = transfer;
  const { host } = slot.putUrl;
  let status: number;
  try {
    status = await (transfer.xhr && typeof XMLHttpRequest === "function"
      ? byXhr(transfer)
      : byFetch(transfer));
  } catch (cause) {
    if (signal?.aborted) throw new AbortError(signal.reason);
    const root = cause instanceof Error && cause.cause instanceof Error ? cause.cause : cause;
    if (root instanceof XmppError) throw root;
    throw new UploadError(
      "upload-failed",
      `The upload to ${host} failed: ${root instanceof Error ? root.message : root}. ` +
        "The service must be reachable and trusted, must not redirect, and for a browser must allow CORS.",
      { cause },
    );
  }
  if (status < 200 || status > 299) {
    throw new UploadError("upload-refused", `${host} refused the upload with HTTP status ${status}.`, {
      status,
    });
  }
}

function headersOf({ slot, source }: Transfer): [string, string][] {
  return [["content-type", source.contentType], ...slot.headers];
}

async function byFetch(transfer: Transfer): Promise<number> {
  const { slot, source, signal, progress, fetch: send = fetch } = transfer;
  const url = slot.putUrl.href;
  const length: [string, string] = ["content-length", String(source.size)];
  // The service needs the length. A browser does not let us state it, and knows it only of a Blob.
  const canStream = new Request(url, { headers: [length] }).headers.has(length[0]);
  const reading = canStream ? openSource(source) : undefined;
  const init = {
    method: "PUT",
    headers: canStream ? [...headersOf(transfer), length] : headersOf(transfer),
    body: reading ? streamOf(reading.pieces, progress) : await blobOf(transfer),
    duplex: "half",
    credentials: "omit",
    // With these two, Node keeps no copy of the body for a second request.
    redirect: "error",
    window: null,
    signal: signal ?? null,
  } as const;
  try {
    const response = await send(url, init);
    response.body?.cancel().catch(() => {});
    return response.status;
  } finally {
    reading?.close();
  }
}

async function byXhr(transfer: Transfer): Promise<number> {
  const { slot, signal, progress } = transfer;
  const body = await blobOf(transfer);
  signal?.throwIfAborted();
  const request = new XMLHttpRequest();
  request.open("PUT", slot.putUrl);
  for (const [name, value] of headersOf(transfer)) request.setRequestHeader(name, value);
  request.upload.onprogress = ({ loaded }) => progress(loaded);
  const abort = () => request.abort();
  signal?.addEventListener("abort", abort);
  await new Promise((resolve) => {
    request.onloadend = resolve;
    request.send(body);
  });
  signal?.removeEventListener("abort", abort);
  if (request.status === 0) throw new Error("the browser gave no reason");
  return request.status;
}

function streamOf(
  pieces: AsyncIterator<Uint8Array>,
  progress?: Transfer["progress"],
): ReadableStream<Uint8Array> {
  let sent = 0;
  return new ReadableStream(
    {
      async pull(controller) {
        const { done, value } = await pieces.next();
        if (done) return controller.close();
        controller.enqueue(value);
        sent += value.length;
        progress?.(sent);
      },
    },
    { highWaterMark: 0 },
  );
}

/** A browser moves a large Blob to disk. */
async function blobOf({ source, signal }: Transfer): Promise<Blob> {
  if (source.data instanceof Blob) return source.data;
  const { readable, writable } = new TransformStream();
  const blob = new Response(readable).blob();
  // A Response hides why its stream failed, and the pipe does not.
  blob.catch(() => {});
  const { pieces, close } = openSource(source);
  await streamOf(pieces)
    .pipeTo(writable, signal && { signal })
    .finally(close);
  return blob;
}
