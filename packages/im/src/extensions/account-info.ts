import { type Connection, defineExtension, type RequestOptions, StanzaError } from "@anyxmpp/core";
import { disco } from "./disco/disco.js";

/** What the server offers our account. */
export interface AccountInfo {
  readonly hasPep: boolean;
  readonly features: readonly string[];
}

const cache = /* @__PURE__ */ defineExtension((connection: Connection) => {
  const known: { info?: AccountInfo | undefined } = {};
  connection.on("sessionEnd", () => {
    known.info = undefined;
  });
  return known;
});

/** The answer is kept for the session. A server that refuses to say is taken to have PEP. */
export async function accountInfo(
  connection: Connection,
  { signal, timeoutMs }: RequestOptions = {},
): Promise<AccountInfo> {
  const known = cache(connection);
  try {
    if (known.info) return known.info;
    const { identities, features } = await disco(connection).info(connection.jid.bare, { signal, timeoutMs });
    known.info = { hasPep: identities.some(({ type }) => type === "pep"), features };
    return known.info;
  } catch (error) {
    if (error instanceof StanzaError) return { hasPep: true, features: [] };
    throw error;
  }
}
