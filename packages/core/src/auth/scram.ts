import { platform } from "#platform";
import { AuthError, UsageError } from "../errors.js";
import type { HashName } from "../platform/hashes.js";
import { fromBase64, fromUtf8, randomToken, toBase64, toUtf8 } from "../util/bytes.js";
import { isAscii } from "../util/text.js";
import type { SaslContext, SaslExchange, SaslMechanism } from "./mechanism.js";

/** A bound on the work that a server can demand: a few seconds. */
const MAX_ITERATIONS = 5_000_000;

/** SCRAM (RFC 5802, RFC 7677) on the platform's native PBKDF2. */
export function scram(hash: HashName, plus: boolean, nonce = () => randomToken(18)): SaslMechanism {
  return {
    name: `SCRAM-${hash}${plus ? "-PLUS" : ""}`,
    start: (context) => start(hash, plus ? context.channelBinding : undefined, context, nonce()),
  };
}

async function start(
  hash: HashName,
  binding: Uint8Array | undefined,
  { username = "", password = "", authzid }: SaslContext,
  nonce: string,
): Promise<SaslExchange> {
  const { pbkdf2, hmac, digest } = platform.hashes;
  const secret = toUtf8(await prepare(password, "password"));
  // Never "y": servers that have PLUS but do not offer it refuse that flag.
  const header = `${binding ? "p=tls-exporter" : "n"},${authzid ? `a=${saslName(authzid)}` : ""},`;
  const clientFirst = `n=${saslName(await prepare(username, "username"))},r=${nonce}`;
  let expected: string | undefined;
  let verified = false;

  const checkServerFinal = (data: Uint8Array) => {
    verified = expected !== undefined && fromUtf8(data).split(",")[0] === expected;
    if (!verified) throw unproven(data.length === 0 ? "sent no signature" : "sent a wrong signature");
  };
  return {
    initialResponse: toUtf8(header + clientFirst),
    async respond(challenge) {
      // Some servers send their signature as a last challenge (RFC 6120 §6.3.10).
      if (expected !== undefined) {
        checkServerFinal(challenge);
        return new Uint8Array();
      }
      const serverFirst = fromUtf8(challenge);
      const server = readServerFirst(serverFirst, nonce);
      const unsigned = `c=${toBase64(Uint8Array.of(...toUtf8(header), ...(binding ?? [])))},r=${server.nonce}`;
      const transcript = toUtf8(`${clientFirst},${serverFirst},${unsigned}`);
      const salted = await pbkdf2(hash, secret, server.salt, server.iterations);
      const [clientKey, serverKey] = await Promise.all([
        hmac(hash, salted, toUtf8("Client Key")),
        hmac(hash, salted, toUtf8("Server Key")),
      ]);
      const storedKey = await digest(hash, clientKey);
      const [ours, theirs] = await Promise.all([
        hmac(hash, storedKey, transcript),
        hmac(hash, serverKey, transcript),
      ]);
      expected = `v=${toBase64(theirs)}`;
      return toUtf8(`${unsigned},p=${toBase64(clientKey.map((byte, i) => byte ^ (ours[i] ?? 0)))}`);
    },
    verify(data) {
      if (!verified || data.length > 0) checkServerFinal(data);
    },
  };
}

function readServerFirst(message: string, clientNonce: string) {
  const [, nonce, encodedSalt, count] = /^r=([^,]+),s=([^,]+),i=(\d+)(?:,|$)/.exec(message) ?? [];
  const salt = encodedSalt === undefined ? undefined : fromBase64(encodedSalt);
  const iterations = Number(count);
  if (!nonce || !salt) throw unproven("sent a malformed challenge");
  if (!nonce.startsWith(clientNonce) || nonce === clientNonce) throw unproven("did not extend our nonce");
  if (iterations < 1 || iterations > MAX_ITERATIONS) throw unproven(`asked for ${iterations} iterations`);
  return { nonce, salt, iterations };
}

export function unproven(what: string): AuthError {
  return new AuthError(
    "server-not-verified",
    `The server ${what}, so it has not proved that it knows the password. Check that the service is the right server.`,
    { permanent: true },
  );
}

async function prepare(text: string, what: string): Promise<string> {
  try {
    return isAscii(text) ? text : await platform.saslprep(text);
  } catch {
    throw new UsageError(
      `The ${what} has characters that SCRAM forbids (RFC 4013). Change it, or use PLAIN.`,
    );
  }
}

function saslName(name: string): string {
  return name.replaceAll("=", "=3D").replaceAll(",", "=2C");
}
