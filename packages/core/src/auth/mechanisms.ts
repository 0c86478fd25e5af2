import { AuthError, UsageError } from "../errors.js";
import { toUtf8 } from "../util/bytes.js";
import { excerpt } from "../util/text.js";
import type { SaslContext, SaslMechanism } from "./mechanism.js";
import { scram } from "./scram.js";

const PLAIN: SaslMechanism = {
  name: "PLAIN",
  start({ authzid = "", username = "", password = "" }) {
    if ((authzid + username + password).includes("\0"))
      throw new UsageError("Credentials cannot contain U+0000.");
    return { initialResponse: toUtf8(`${authzid}\0${username}\0${password}`) };
  },
};
const EXTERNAL: SaslMechanism = {
  name: "EXTERNAL",
  start: ({ authzid = "" }) => ({ initialResponse: toUtf8(authzid) }),
};
const ANONYMOUS: SaslMechanism = { name: "ANONYMOUS", start: () => ({ initialResponse: new Uint8Array() }) };

const HASHES = ["SHA-512", "SHA-256", "SHA-1"] as const;
const WITH_PASSWORD = [
  ...HASHES.map((hash) => scram(hash, true)),
  ...HASHES.map((hash) => scram(hash, false)),
  PLAIN,
];
const BUILT_IN = [...WITH_PASSWORD, EXTERNAL, ANONYMOUS];

/** Resolves an entry of the `mechanisms` option. */
export function toMechanism(entry: string | SaslMechanism): SaslMechanism {
  const mechanism = typeof entry === "string" ? BUILT_IN.find(({ name }) => name === entry) : entry;
  if (typeof mechanism?.start === "function") return mechanism;
  const names = BUILT_IN.map(({ name }) => name).join(", ");
  throw new UsageError(`mechanisms has an unknown entry. Use ${names}, or an object with name and start.`);
}

/** The first mechanism that the server offers: of the caller's, or else of those that suit the credentials. */
export function chooseMechanism(
  offered: readonly string[],
  context: SaslContext,
  preferred: readonly SaslMechanism[] | undefined,
  hasCertificate: boolean,
): SaslMechanism {
  const suitable = preferred ?? [
    ...(context.password !== undefined ? WITH_PASSWORD : []),
    ...(hasCertificate ? [EXTERNAL] : []),
    ...(context.username === undefined && context.password === undefined ? [ANONYMOUS] : []),
  ];
  const usable = suitable.filter(
    (mechanism) =>
      context.channelBinding || !(BUILT_IN.includes(mechanism) && mechanism.name.endsWith("-PLUS")),
  );
  const chosen = usable.find(({ name }) => offered.includes(name));
  if (chosen) return chosen;
  const ours = usable.map(({ name }) => name).join(", ") || "none";
  throw new AuthError(
    "invalid-mechanism",
    `The server offers ${excerpt(offered.join(", "), 200) || "no SASL mechanism"}, and these options allow ${ours}. ` +
      "Check the password, credentials and mechanisms options.",
    // A server offers none while it cannot reach its accounts.
    { permanent: offered.length > 0 },
  );
}

/** A server may offer a SCRAM hash that this account's password was not stored with. */
export function adviceOnRefusal(tried: SaslMechanism, offered: readonly string[]): string | undefined {
  const hashOf = (name: string) => /^SCRAM-SHA-\d+/.exec(name)?.[0];
  const others = HASHES.map((hash) => `SCRAM-${hash}`).filter(
    (name) => name !== hashOf(tried.name) && offered.includes(name),
  );
  const hash = hashOf(tried.name);
  // No account is older than SHA-1, so where that is the only hash, the password is at fault.
  if (!hash || (hash === "SCRAM-SHA-1" && others.length === 0)) return undefined;
  const choices = others.map((name) => `["${name}"]`);
  // ejabberd offers only the hash that it stores new passwords with, but checks PLAIN against any.
  if (choices.length === 0 && offered.includes("PLAIN"))
    choices.push('["PLAIN"], which shows the server the password');
  const remedy =
    choices.length > 0
      ? `set mechanisms to ${choices.join(" or ")}, or have the password set anew`
      : "the server offers no other mechanisms, so have the password set anew";
  return `Check the JID and the password. If both are right, the account may not be stored for ${tried.name}: ${remedy}.`;
}
