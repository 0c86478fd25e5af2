import { Jid, type JidLike, UsageError } from "@anyxmpp/core";
import { parseXmppUri } from "../extensions/xmpp-uri.js";

/** White space, a byte-order mark and the invisible marks that come along when text is copied. */
const AROUND = /^[\s\u200b\u200e\u200f]+|[\s\u200b\u200e\u200f]+$/g;

/** A resource may hold a comma, and a link a semicolon, so those part only before another address or a line's end. */
const SEPARATOR = /[\r\n]+|[,;\t][,; \t]*(?=[^,;=@\r\n]*@|$)/m;

/** An address as someone wrote it down. */
export interface WrittenAddress {
  readonly jid: Jid;
  /** It is a link that says to join a room. */
  readonly isRoom: boolean;
  readonly password: string | undefined;
}

/**
 * Reads an address from the environment or a file, where it may have spaces, a line end or a byte-order mark
 * around it, or be an `xmpp:` link. Otherwise it is as strict as `Jid.parse`.
 */
export function readAddress(address: JidLike): Jid {
  return read(address).jid;
}

/** A text may hold several, parted by commas, semicolons or line ends. */
export function readAddresses(given: JidLike | readonly JidLike[] | undefined): WrittenAddress[] {
  const texts = [given ?? []]
    .flat()
    .flatMap<JidLike>((one) => (typeof one === "string" ? one.split(SEPARATOR) : one));
  return texts.filter((text) => typeof text !== "string" || text.replace(AROUND, "")).map(read);
}

function read(address: JidLike): WrittenAddress {
  if (typeof address !== "string") return { jid: Jid.parse(address), isRoom: false, password: undefined };
  if (/\0|\ufffd/.test(address))
    throw new UsageError("An address is not UTF-8 text. If it comes from a file, save that as UTF-8.");
  const text = address.replace(AROUND, "");
  if (!/^xmpp:/i.test(text)) return { jid: Jid.parse(text), isRoom: false, password: undefined };
  const { jid, account, action, parameters } = parseXmppUri(text);
  return { jid: (jid ?? account) as Jid, isRoom: action === "join", password: parameters.password };
}
