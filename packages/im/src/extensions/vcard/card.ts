import { type Element, NS, UsageError, type XmlChild, xml } from "@anyxmpp/core";
import { fromBase64, toBase64 } from "../../util/bytes.js";

/** Flags in lower case, such as `home`, `work`, `pref`, `cell` or `internet`. */
interface Flagged {
  types?: readonly string[] | undefined;
}

type Texts<Key extends string> = { [Name in Key]?: string | undefined };

/** A profile (XEP-0054). Every field is optional. */
export interface VCard
  extends Texts<
    | "fullName"
    | "nickname"
    | "birthday"
    | "url"
    | "title"
    | "role"
    | "description"
    | "note"
    | "jid"
    | "timezone"
  > {
  name?: Texts<"family" | "given" | "middle" | "prefix" | "suffix"> | undefined;
  organization?: { name?: string | undefined; units?: readonly string[] | undefined } | undefined;
  emails?: readonly (Flagged & Texts<"address">)[] | undefined;
  phones?: readonly (Flagged & Texts<"number">)[] | undefined;
  addresses?:
    | readonly (Flagged &
        Texts<"poBox" | "extended" | "street" | "locality" | "region" | "postalCode" | "country">)[]
    | undefined;
  /** The image with its media type, or its URL. */
  photo?: (Texts<"type" | "url"> & { data?: Uint8Array | undefined }) | undefined;
  /** The elements that have no field here. They are written back as they are. */
  other?: readonly Element[] | undefined;
}

const TEXTS = {
  fullName: "FN",
  nickname: "NICKNAME",
  birthday: "BDAY",
  url: "URL",
  title: "TITLE",
  role: "ROLE",
  description: "DESC",
  note: "NOTE",
  jid: "JABBERID",
  timezone: "TZ",
};
const NAME = { family: "FAMILY", given: "GIVEN", middle: "MIDDLE", prefix: "PREFIX", suffix: "SUFFIX" };
const EMAIL = { address: "USERID" };
const PHONE = { number: "NUMBER" };
const PHOTO = { type: "TYPE", url: "EXTVAL" };
const ADDRESS = {
  poBox: "POBOX",
  extended: "EXTADD",
  street: "STREET",
  locality: "LOCALITY",
  region: "REGION",
  postalCode: "PCODE",
  country: "CTRY",
};
const GROUPS = {
  name: "N",
  organization: "ORG",
  emails: "EMAIL",
  phones: "TEL",
  addresses: "ADR",
  photo: "PHOTO",
};

type Tags<Key extends string> = Readonly<Record<Key, string>>;

function readTexts<Key extends string>(element: Element, tags: Tags<Key>): Texts<Key> {
  const entries = Object.entries<string>(tags).map(([key, tag]) => [key, element.getChildText(tag)]);
  return Object.fromEntries(entries.filter(([, text]) => text));
}

function readList<Key extends string>(card: Element, tag: string, tags: Tags<Key>): (Flagged & Texts<Key>)[] {
  return card.getChildren(tag).map((element) => {
    const names = element.getChildElements().map((child) => child.getName());
    const flags = names.filter((name) => !Object.values(tags).includes(name));
    return { ...readTexts(element, tags), types: flags.map((flag) => flag.toLowerCase()) };
  });
}

export function readCard(element: Element): VCard {
  const [name, organization, photo] = ["N", "ORG", "PHOTO"].map((tag) => element.getChild(tag));
  const image = photo?.getChildText("BINVAL");
  const known = Object.values({ ...TEXTS, ...GROUPS });
  return {
    ...readTexts(element, TEXTS),
    name: name && readTexts(name, NAME),
    organization: organization && {
      ...readTexts(organization, { name: "ORGNAME" }),
      units: organization.getChildren("ORGUNIT").map((unit) => unit.getText()),
    },
    emails: readList(element, "EMAIL", EMAIL),
    phones: readList(element, "TEL", PHONE),
    addresses: readList(element, "ADR", ADDRESS),
    photo: photo && { ...readTexts(photo, PHOTO), data: image ? fromBase64(image) : undefined },
    other: element.getChildElements().filter((child) => !known.includes(child.getName())),
  };
}

function texts<Key extends string>(values: Texts<NoInfer<Key>>, tags: Tags<Key>): XmlChild {
  return (Object.keys(tags) as Key[]).map((key) =>
    values[key] ? xml(tags[key], {}, values[key]) : undefined,
  );
}

function list<Key extends string>(
  tag: string,
  tags: Tags<Key>,
  entries: readonly (Flagged & Texts<NoInfer<Key>>)[] = [],
): XmlChild {
  return entries.map((entry) =>
    xml(
      tag,
      {},
      entry.types?.map((type) => xml(type.toUpperCase())),
      texts(entry, tags),
    ),
  );
}

/** The stored card with some fields replaced. The others stay as written, even where we could not write them. */
export function updatedElement(stored: Element, changes: VCard): Element {
  const tags: Record<string, string> = { ...TEXTS, ...GROUPS };
  const kept = stored.getChildElements().filter((child) => {
    const field = Object.keys(tags).find((key) => tags[key] === child.getName()) ?? "other";
    return !(field in changes);
  });
  return xml("vCard", NS.vcard, kept, cardElement(changes).getChildElements());
}

export function cardElement(card: VCard): Element {
  const known = Object.keys({ ...TEXTS, ...GROUPS, other: "" });
  // Storing replaces the whole card, so a misspelt field would erase the right one.
  const unknown = Object.keys(card).find((key) => !known.includes(key));
  if (unknown) throw new UsageError(`A vCard has no field "${unknown}". It has: ${known.join(", ")}.`);
  const { name, organization, photo } = card;
  if (photo?.data && !(photo.data instanceof Uint8Array && photo.type))
    throw new UsageError('A photo needs its bytes as a Uint8Array, and a type such as "image/png".');
  return xml(
    "vCard",
    NS.vcard,
    texts(card, TEXTS),
    name && xml("N", {}, texts(name, NAME)),
    organization &&
      xml(
        "ORG",
        {},
        xml("ORGNAME", {}, organization.name),
        organization.units?.map((unit) => xml("ORGUNIT", {}, unit)),
      ),
    list("EMAIL", EMAIL, card.emails),
    list("TEL", PHONE, card.phones),
    list("ADR", ADDRESS, card.addresses),
    photo && xml("PHOTO", {}, texts(photo, PHOTO), photo.data && xml("BINVAL", {}, toBase64(photo.data))),
    card.other,
  );
}
