import { platform } from "#platform";
import { type Bytes, toHex, toUtf8 } from "../util/bytes.js";
import type { SaslContext, SaslMechanism } from "./mechanism.js";
import { unproven } from "./scram.js";

/** The mechanism of FAST (XEP-0484), in which the token is the password. */
function hashedToken(name: string, isBound: boolean): SaslMechanism {
  return {
    name,
    async start({ username = "", password = "", channelBinding = [] }) {
      const sign = (role: string): Bytes | Promise<Bytes> =>
        platform.hashes.hmac(
          "SHA-256",
          toUtf8(password),
          Uint8Array.of(...toUtf8(role), ...(isBound ? channelBinding : [])),
        );
      const [ours, theirs] = await Promise.all([sign("Initiator"), sign("Responder")]);
      return {
        initialResponse: Uint8Array.of(...toUtf8(username), 0, ...ours),
        verify(data) {
          if (toHex(data) !== toHex(theirs)) throw unproven("sent a wrong or no signature");
        },
      };
    },
  };
}

const UNBOUND = hashedToken("HT-SHA-256-NONE", false);
const BOUND = hashedToken("HT-SHA-256-EXPR", true);

/** The token mechanism that is no weaker than the `mechanisms` option allows, if there is one. */
export function tokenMechanism(
  context: SaslContext,
  allowed: readonly SaslMechanism[] | undefined,
): SaslMechanism | undefined {
  // A token cannot say whom to act as.
  if (context.authzid) return undefined;
  // EXTERNAL is tied to the channel by the client's certificate.
  const isBound = ({ name }: SaslMechanism) => name.endsWith("-PLUS") || name === "EXTERNAL";
  if (!allowed?.every(isBound)) return UNBOUND;
  return context.channelBinding && BOUND;
}
