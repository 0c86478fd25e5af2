import { platform } from "#platform";
import { toHex, toUtf8 } from "../util/bytes.js";

/** The proof that XEP-0078 and XEP-0114 share: SHA-1 of the stream's id and a secret, in hex. */
export async function streamDigest(streamId: string, secret: string): Promise<string> {
  return toHex(await platform.hashes.digest("SHA-1", toUtf8(streamId + secret)));
}
