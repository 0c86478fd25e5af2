import { JidError } from "../errors.js";
import { excerpt, intern, isAscii } from "../util/text.js";
import { escapeLocal, unescapeLocal } from "./escape.js";
import { nameprep, nodeprep, resourceprep } from "./fold.js";
import { asciiDomain, prepareDomain, prepareLocal, prepareResource, type Refuse } from "./prepare.js";

/** An address, as text or parsed. */
export type JidLike = string | Jid;

// RFC 7622 §3.1: the resource starts at the first "/", and the local part ends at the first "@" before it.
const PARTS = /^(?:([^/@]*)@)?([^/]*)(?:\/(.*))?$/s;
/** Most addresses, which need no preparing. */
const ALREADY_NORMAL =
  /^(?:([a-z0-9._+-]{1,255})@)?((?:(?!-)[a-z0-9-]{1,63}(?<!-)\.){0,8}[a-z0-9]{1,63})(?:\/([ -~]{1,255}))?$/;
const CACHE_SIZE = 8192;
const parsed = new Map<string, Jid>();
const received = new Map<string, Jid>();

function refuser(text: string): Refuse {
  return (reason) => {
    throw new JidError(
      "jid-malformed",
      `"${excerpt(text)}" is not a valid JID: ${reason}. Write it as user@domain or user@domain/resource.`,
      { permanent: true },
    );
  };
}

function join(local: string | undefined, domain: string, resource: string | undefined): string {
  const bare = local === undefined ? domain : `${local}@${domain}`;
  return resource === undefined ? bare : `${bare}/${resource}`;
}

function folded({ local, domain, resource }: Jid): string {
  return join(local && nodeprep(local), nameprep(domain), resource && resourceprep(resource));
}

/** An XMPP address (RFC 7622), normalised and immutable. `String(jid)` gives its text. */
export class Jid {
  readonly local: string | undefined;
  readonly domain: string;
  readonly resource: string | undefined;
  readonly #text: string;
  // Not made on demand: V8 would compile the making into each of the many places that read them.
  readonly #bare: Jid;
  readonly #key: string;

  private constructor(
    local: string | undefined,
    domain: string,
    resource: string | undefined,
    text = join(local, domain, resource),
  ) {
    this.local = local;
    this.domain = domain;
    this.resource = resource;
    this.#text = text;
    this.#key = intern(isAscii(text) ? text : folded(this));
    this.#bare = resource === undefined ? this : new Jid(local, domain, undefined);
  }

  /** Parses and normalises an address. Throws a {@link JidError} that says what is wrong with it. */
  static parse(address: JidLike): Jid {
    if (address instanceof Jid) return address;
    if (address === undefined || address === null) refuser(String(address))("it is missing");
    const text = String(address);
    return parsed.get(text) ?? Jid.#read(text, true, parsed);
  }

  /**
   * Parses an address that came over the wire, or returns nothing if it is absent or malformed.
   * It accepts the symbols that servers on the older address rules (RFC 6122) allow.
   */
  static tryParse(address: string | null | undefined): Jid | undefined {
    if (!address) return undefined;
    try {
      return received.get(address) ?? Jid.#read(address, false, received);
    } catch {
      return undefined;
    }
  }

  /** Accepts what {@link Jid.tryParse} does, and so the text of any `Jid`, but throws as {@link Jid.parse} does. */
  static parseLenient(address: JidLike): Jid {
    return (typeof address === "string" && Jid.tryParse(address)) || Jid.parse(address);
  }

  /** Builds an address from its parts. */
  static from(parts: { local?: string | undefined; domain: string; resource?: string | undefined }): Jid {
    const { local, domain, resource } = parts;
    return Jid.#prepare(local, domain, resource, true, refuser(join(local, domain, resource)));
  }

  /** Turns any name into a local part (XEP-0106): `d'artagnan` becomes `d\27artagnan`. */
  static escapeLocal(name: string): string {
    if (name.startsWith(" ") || name.endsWith(" "))
      refuser(name)("the local part starts or ends with a space");
    return escapeLocal(name);
  }

  /** Reverses {@link Jid.escapeLocal}, for display. */
  static unescapeLocal(local: string): string {
    return unescapeLocal(local);
  }

  static #read(address: string, strict: boolean, cache: Map<string, Jid>): Jid {
    const text = intern(address);
    const normal = ALREADY_NORMAL.exec(text);
    const parts = normal ?? (PARTS.exec(text) as string[]);
    const domain = parts[2] as string;
    const jid = normal
      ? new Jid(parts[1], domain, parts[3], text)
      : Jid.#prepare(parts[1], domain, parts[3], strict, refuser(text));
    if (cache.size >= CACHE_SIZE) cache.clear();
    cache.set(text, jid);
    return jid;
  }

  static #prepare(
    local: string | undefined,
    domain: string,
    resource: string | undefined,
    strict: boolean,
    refuse: Refuse,
  ): Jid {
    return new Jid(
      local === undefined ? undefined : prepareLocal(local, strict, refuse),
      prepareDomain(domain, refuse),
      resource === undefined ? undefined : prepareResource(resource, strict, refuse),
    );
  }

  /** The address without its resource. */
  get bare(): Jid {
    return this.#bare;
  }

  /**
   * The address as servers fold it by the older rules of RFC 6122, under which `weiß` is `weiss`.
   * They answer from this form, so use it as the key of a map, and to match an answer's sender.
   */
  get key(): string {
    return this.#key;
  }

  get isBare(): boolean {
    return this.resource === undefined;
  }

  withResource(resource: string): Jid {
    return new Jid(
      this.local,
      this.domain,
      prepareResource(resource, true, refuser(`${this.bare}/${resource}`)),
    );
  }

  /** Compares after normalising. A malformed or absent address equals nothing. */
  equals(other: JidLike | null | undefined): boolean {
    const jid = other instanceof Jid ? other : Jid.tryParse(other);
    return (
      jid !== undefined &&
      jid.local === this.local &&
      jid.resource === this.resource &&
      (jid.domain === this.domain || asciiDomain(jid.domain) === asciiDomain(this.domain))
    );
  }

  toString(): string {
    return this.#text;
  }

  toJSON(): string {
    return this.#text;
  }
}
