import { UsageError, XmppError } from "@anyxmpp/core";
import { get, isPublic } from "#http";
import { atMost, Wait } from "../../util/wait.js";
import { DownloadError, type DownloadOptions, type Get } from "./options.js";

const MAX_REDIRECTS = 5;
const TLS_PATIENCE_MS = 1000;
const REDIRECTS = [301, 302, 303, 307, 308];

type Bytes = Uint8Array<ArrayBuffer>;
type Request = DownloadOptions & { signal: AbortSignal };
type Response = Awaited<ReturnType<Get>>;

/** Fetches a link that a stranger may have written. An `aesgcm:` one is decrypted (XEP-0454). */
export async function download(link: string, options: DownloadOptions): Promise<Bytes> {
  const { maxBytes = 25 << 20 } = options;
  if (!(typeof maxBytes === "number" && maxBytes >= 0))
    throw new UsageError("maxBytes must be a number, 0 or more.");
  const isEncrypted = /^aesgcm:/i.test(link);
  const url = urlOf(link.replace(/^aesgcm:/i, "https:"));
  const outcome = new Wait<Bytes>(options, { toString: () => url.host });
  const done = new AbortController();
  const request = { ...options, signal: done.signal };
  // The link hides its scheme, and a private service may have no TLS. The key protects the file either way.
  const plain = isEncrypted && isAllowed(url, options) && urlOf(link.replace(/^aesgcm:/i, "http:"));
  (plain ? followEither(url, plain, request) : follow(url, request))
    .then(({ body, header }) => read(body, Number(header("content-length")), maxBytes))
    .then((data) => (isEncrypted ? decrypt(data, url) : data))
    .then(outcome.resolve, (cause) =>
      outcome.reject(
        cause instanceof XmppError
          ? cause
          : new DownloadError("unreachable", `The download from ${url.host} failed: ${cause?.message}`, {
              cause,
            }),
      ),
    );
  return outcome.promise.finally(() => done.abort());
}

/** A server without TLS may never answer a handshake, so the plain request starts beside a silent one. */
async function followEither(secure: URL, plain: URL, options: Request): Promise<Response> {
  const first = follow(secure, options);
  const isAnswered = first.then(
    () => true,
    (error) => error instanceof XmppError,
  );
  if (await Promise.race([isAnswered, atMost(TLS_PATIENCE_MS, isAnswered)])) return first;
  return Promise.any([first, follow(plain, options)]).catch(({ errors }) => Promise.reject(errors[1]));
}

async function follow(start: URL, options: Request): Promise<Response> {
  for (let url = start, redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const { host, hostname } = url;
    const mayBePrivate = isAllowed(url, options);
    const checkAddress = (address: string) => {
      if (!mayBePrivate && !isPublic(address))
        throw new DownloadError(
          "private-address",
          `The link leads to ${host}, a private or loopback address. If you trust it, list it in allowPrivate.`,
        );
    };
    // URL has turned every spelling of an IP address into one of these two.
    if (/^(\[.*\]|[\d.]+)$/.test(hostname)) checkAddress(hostname.replace(/^\[|\]$/g, ""));
    if (/(^|\.)localhost\.?$/.test(hostname)) checkAddress("127.0.0.1");
    const { status, header, body } = await get(url, { ...options, checkAddress });
    const location = REDIRECTS.includes(status) && header("location");
    if (location) url = urlOf(location, url);
    else if (status !== 200)
      throw new DownloadError("refused", `${host} answered the download with the status ${status}.`);
    else return { status, header, body };
  }
  throw new DownloadError("refused", `${start.host} redirected the download over ${MAX_REDIRECTS} times.`);
}

async function read(body: AsyncIterable<Uint8Array>, announced: number, maxBytes: number): Promise<Bytes> {
  const tooLarge = () =>
    new DownloadError("file-too-large", `The file has over ${maxBytes} bytes. Raise maxBytes to get it.`);
  if (announced > maxBytes) throw tooLarge();
  let [data, size] = [new Uint8Array(Math.min(65_536, maxBytes)), 0];
  for await (const piece of body) {
    if (size + piece.length > maxBytes) throw tooLarge();
    if (size + piece.length > data.length) {
      const larger = new Uint8Array(Math.min(maxBytes, 2 * (size + piece.length)));
      larger.set(data);
      data = larger;
    }
    data.set(piece, size);
    size += piece.length;
  }
  return data.slice(0, size);
}

/** The fragment is the IV, of 12 bytes or from old senders 16, and then the key. */
async function decrypt(data: Bytes, { hash, host }: URL): Promise<Bytes> {
  try {
    const [digits] = /^#([\da-f]{88}|[\da-f]{96})$/i.exec(hash)?.slice(1) ?? [];
    const secret = Uint8Array.from(digits?.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
    const key = await crypto.subtle.importKey("raw", secret.slice(-32), "AES-GCM", false, ["decrypt"]);
    return new Uint8Array(
      await crypto.subtle.decrypt({ name: "AES-GCM", iv: secret.slice(0, -32) }, key, data),
    );
  } catch {
    throw new DownloadError("undecryptable", `The file from ${host} does not fit the key in its link.`);
  }
}

function urlOf(text: string, base?: URL): URL {
  const url = URL.canParse(text, base) ? new URL(text, base) : undefined;
  if (url?.protocol === "https:" || url?.protocol === "http:") return url;
  throw new DownloadError("bad-link", "Only https:, http: and aesgcm: links can be downloaded.");
}

function isAllowed({ hostname, host }: URL, { allowPrivate }: DownloadOptions): boolean {
  return (
    allowPrivate === true ||
    (Array.isArray(allowPrivate) &&
      allowPrivate.some((name) => [hostname, host].includes(name.toLowerCase())))
  );
}
