import { ConnectionError, TimeoutError, TlsError, XmppError } from "@anyxmpp/core";
import { RestError } from "../errors.js";
import { abortable, sleep, throwIfAborted } from "../util/async.js";
import type { HttpSettings } from "./settings.js";

/** A complete reply, whatever its status. */
export interface Reply {
  /** Names the call in errors. It holds no parameter, since ids and locations are private. */
  readonly label: string;
  readonly status: number;
  readonly headers: Headers;
  /** The parsed body: `{}` if it is empty, and `undefined` if it is not JSON. */
  readonly json: unknown;
}

/** Makes one HTTP request, within the time and size limits. It never follows a redirect. */
export async function exchange(
  settings: HttpSettings,
  label: string,
  url: string,
  init: RequestInit,
  signal: AbortSignal | undefined,
): Promise<Reply> {
  throwIfAborted(signal);
  const { fetch: send = fetch, timeoutMs, maxReplyBytes } = settings;
  const finished = new AbortController();
  const deadline = sleep(timeoutMs, finished.signal).then(() => {
    throw new TimeoutError(`${label} took over ${timeoutMs} ms. Try again, or raise timeoutMs.`);
  });
  const read = async (): Promise<Reply> => {
    const response = await send(url, { ...init, redirect: "manual", signal: finished.signal });
    const text = await readText(response, maxReplyBytes, finished.signal);
    const { status, headers } = response;
    if (text === undefined && response.ok) {
      const message = `The reply to ${label} is over ${maxReplyBytes} bytes. Raise maxReplyBytes.`;
      throw new RestError("reply-too-large", message, { status, permanent: true });
    }
    return { label, status, headers, json: text === "" ? {} : parseJson(text ?? "") };
  };
  try {
    return await abortable(Promise.race([read(), deadline]), signal);
  } catch (error) {
    throw error instanceof XmppError ? error : networkError(label, url, error);
  } finally {
    finished.abort();
  }
}

/** Returns nothing for a body over `maxBytes`, which is counted after decompression. */
async function readText(
  response: Response,
  maxBytes: number,
  signal: AbortSignal,
): Promise<string | undefined> {
  const reader = response.body?.getReader();
  if (!reader) return "";
  // An injected fetch may ignore the signal.
  signal.addEventListener("abort", () => reader.cancel().catch(() => {}));
  const decoder = new TextDecoder();
  let text = "";
  let bytes = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    bytes += chunk.value.length;
    if (bytes > maxBytes) return undefined;
    text += decoder.decode(chunk.value, { stream: true });
  }
  return text + decoder.decode();
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function networkError(label: string, url: string, cause: unknown): XmppError {
  const failure = cause as { code?: unknown; cause?: { code?: unknown } } | null | undefined;
  const code = String(failure?.cause?.code ?? failure?.code ?? "network failure");
  const { host } = new URL(url);
  // The cause stays out: Node's HTTP parser attaches the bytes it received, which may hold tokens.
  if (/CERT|SIGNATURE|^ERR_SSL|^ERR_TLS/.test(code)) {
    const advice = "Check the URL, or trust its authority with NODE_EXTRA_CA_CERTS.";
    return new TlsError("tls-failed", `${label} failed: TLS to ${host} gave ${code}. ${advice}`);
  }
  return new ConnectionError(
    "unreachable",
    `${label} failed: no reply from ${host} (${code}). Check the network, baseUrl and uploadUrl.`,
  );
}
