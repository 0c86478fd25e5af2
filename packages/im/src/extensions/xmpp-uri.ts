import { Jid, JidError, type JidLike } from "@anyxmpp/core";

/** What an `xmpp:` URI says. It is a request from whoever wrote it, so ask before you act on it. */
export interface XmppUri {
  /** The address that it is about. Absent only from a URI that names just an `account`. */
  readonly jid: Jid | undefined;
  /** The account to act as, from the form `xmpp://account/address`. */
  readonly account: Jid | undefined;
  /** What to do, such as `message`, `join` or `subscribe` (XEP-0147). */
  readonly action: string | undefined;
  readonly parameters: Readonly<Record<string, string>>;
  readonly fragment: string | undefined;
}

/** The parts of an `xmpp:` URI to write. */
export interface XmppUriInit {
  jid?: JidLike | undefined;
  account?: JidLike | undefined;
  action?: string | undefined;
  parameters?: Readonly<Record<string, string | undefined>> | undefined;
  fragment?: string | undefined;
}

const URI = /^xmpp:(?:\/\/([^/?#]*)\/?)?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/is;
const ADDRESS = /^(?:([^/@]*)@)?([^/]*)(?:\/(.*))?$/s;

/** The URI is not quoted, since it may hold a password or an invitation's token. */
function refuse(reason: string): never {
  throw new JidError("jid-malformed", `That is not a valid xmpp: URI: ${reason}.`, { permanent: true });
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return refuse('a "%" does not start the encoding of a UTF-8 character');
  }
}

/** Leaves only RFC 3986's unreserved characters, so that the URI is also safe in quotes and brackets. */
function encode(text: string): string {
  const escaped = (byte: number) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;
  return text.replace(/[^\w.~-]+/g, (run) => Array.from(new TextEncoder().encode(run), escaped).join(""));
}

function readAddress(text: string): Jid {
  const [, local = "", domain = ""] = ADDRESS.exec(text) ?? [];
  // Decoded, it would be read as a separator, and so name another address than the one that is shown.
  if (/%40|%2f/i.test(local + domain)) refuse('its local part or domain holds an encoded "@" or "/"');
  return Jid.parseLenient(decode(text));
}

function writeAddress({ local, domain, resource }: Jid): string {
  const host = domain.startsWith("[") ? domain : encode(domain);
  return `${local ? `${encode(local)}@` : ""}${host}${resource ? `/${encode(resource)}` : ""}`;
}

/** Reads an `xmpp:` URI or IRI (RFC 5122). Throws a `JidError` that says what is wrong with it. */
export function parseXmppUri(uri: string | URL): XmppUri {
  const [, authority, path, query = "", fragment] =
    URI.exec(String(uri)) ?? refuse('it does not start with "xmpp:"');
  if (!path && !authority) refuse("it names no address");
  const fields = query.split(";");
  // Links with fingerprints start with a parameter, where the RFC has an action.
  const action = fields[0]?.includes("=") ? undefined : fields.shift();
  const pairs = fields.filter(Boolean).map((field) => {
    const [name = "", ...value] = field.split("=");
    return [decode(name), decode(value.join("="))];
  });
  return {
    jid: path ? readAddress(path) : undefined,
    account: authority ? readAddress(authority) : undefined,
    action: action ? decode(action) : undefined,
    parameters: Object.fromEntries(pairs),
    fragment: fragment ? decode(fragment) : undefined,
  };
}

/** Writes an `xmpp:` URI (RFC 5122) in ASCII, for an address or from its parts. */
export function formatXmppUri(target: JidLike | XmppUriInit): string {
  const parts: XmppUriInit = typeof target === "string" || target instanceof Jid ? { jid: target } : target;
  const { jid, account, action = "", parameters = {}, fragment } = parts ?? {};
  if (jid === undefined && account === undefined) refuse("it names no address");
  const addresses = [
    account === undefined ? [] : `//${writeAddress(Jid.parseLenient(account).bare)}`,
    jid === undefined ? [] : writeAddress(Jid.parseLenient(jid)),
  ];
  const pairs = Object.entries(parameters).flatMap(([name, value]) =>
    value === undefined ? [] : `;${encode(name)}=${encode(String(value))}`,
  );
  const query = encode(action) + pairs.join("");
  return `xmpp:${addresses.flat().join("/")}${query && `?${query}`}${fragment ? `#${encode(fragment)}` : ""}`;
}
