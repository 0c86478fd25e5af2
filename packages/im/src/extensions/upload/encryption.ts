import { AbortError, type Connection, type Jid, UsageError } from "@anyxmpp/core";
import type { ImMessageOptions } from "../../message/message.js";
import { openSource, type Source } from "./source.js";

/** What AES-GCM adds to a file. */
const TAG_BYTES = 16;

/** What an extension that encrypts messages adds to `send()`, so that files are encrypted too (XEP-0454). */
export interface FileEncryption {
  /** Whether a message to `to` would be encrypted. It rejects if one should be, and cannot. */
  isDue(to: Jid, options: Pick<ImMessageOptions, "encrypt" | "answers">): Promise<boolean>;
  /** Encrypts with AES-256-GCM, tag appended. `secret` is the IV and the key, in hex. */
  encrypt(data: Uint8Array<ArrayBuffer>): Promise<{ data: Uint8Array; secret: string }>;
}

export const fileEncryptions = /* @__PURE__ */ new WeakMap<Connection, FileEncryption | undefined>();

/** What must encrypt a file for `to`, if a message in its place would be encrypted. Ask before anyone hears of the file. */
export async function encryptionFor(
  connection: Connection,
  to: Jid,
  { encrypt, answers }: Pick<ImMessageOptions, "encrypt" | "answers">,
): Promise<FileEncryption | undefined> {
  if (encrypt !== undefined && typeof encrypt !== "boolean")
    throw new UsageError("encrypt must be true or false.");
  const encryption = fileEncryptions.get(connection);
  if (await encryption?.isDue(to, { encrypt, answers })) return encryption;
  if (!(encrypt ?? answers?.encryption)) return undefined;
  throw new UsageError(
    `The file for ${to} must be encrypted, and nothing can do that. Call omemo(im) before connect().`,
  );
}

/** What the service is told of a file that will be encrypted. The name keeps only its extension, by which clients show it. */
export function disguise({ name, size, data }: Source): Source {
  const random = [...crypto.getRandomValues(new Uint32Array(3))].map((part) => part.toString(36)).join("");
  const [extension = ""] = /(?<=.)\.[a-z\d]{1,4}$/i.exec(name) ?? [];
  return { name: random + extension, size: size + TAG_BYTES, contentType: "application/octet-stream", data };
}

/** Web Crypto cannot encrypt a stream. */
export async function readWhole(
  source: Source,
  signal: AbortSignal | undefined,
): Promise<Uint8Array<ArrayBuffer>> {
  const whole = new Uint8Array(source.size);
  const { pieces, close } = openSource(source);
  let abort = () => {};
  const aborted = new Promise<never>((_, reject) => {
    abort = () => reject(new AbortError(signal?.reason));
  });
  signal?.addEventListener("abort", abort);
  try {
    for (let offset = 0; ; ) {
      const { done, value } = await (signal ? Promise.race([aborted, pieces.next()]) : pieces.next());
      if (done) return whole;
      whole.set(value, offset);
      offset += value.length;
    }
  } finally {
    signal?.removeEventListener("abort", abort);
    close();
  }
}

export const encryptedLink = ({ host, pathname, search }: URL, secret: string): string =>
  `aesgcm://${host}${pathname}${search}#${secret}`;
