import { codePointName, isAscii, utf8Length } from "../util/text.js";

/** Reports why a part is invalid. */
export type Refuse = (reason: string) => never;

const MAX_PART_BYTES = 1023;
const PLAIN_LOCAL = /^[a-z0-9._+-]+$/;
const PLAIN_RESOURCE = /^[\x20-\x7e]+$/;
const WIDE_OR_NARROW = /[\uff01-\uffee]/g;
const NEVER_IN_LOCAL = /["&'/:<>@\p{Z}\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]/u;
const NEVER_IN_RESOURCE = /[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]/u;
// RFC 8264 §4.2: printable ASCII, letters, digits and marks, and the exceptions of RFC 5892 §2.6.
const NOT_IDENTIFIER =
  /[^\x21-\x7e\p{Ll}\p{Lu}\p{Lo}\p{Lm}\p{Nd}\p{Mn}\p{Mc}\u00b7\u0375\u05f3\u05f4\u06fd\u06fe\u0f0b\u3007\u30fb\p{Join_Control}]/u;
const NOT_FREEFORM = /[\p{Co}\p{Zl}\p{Zp}]/u;
const DNS_LABEL = /^[a-z0-9_](?:[a-z0-9_-]{0,61}[a-z0-9_])?$/;
const NEVER_IN_DOMAIN = /[^a-z0-9._\-\u00a1-\u{10ffff}]/u;

function checkLength(what: string, part: string, refuse: Refuse): string {
  if (part === "") refuse(`the ${what} is empty`);
  if (utf8Length(part) > MAX_PART_BYTES) refuse(`the ${what} is longer than ${MAX_PART_BYTES} bytes`);
  return part;
}

function checkCharacters(what: string, part: string, forbidden: RegExp, refuse: Refuse): void {
  const char = forbidden.exec(part)?.[0];
  if (char !== undefined) refuse(`the ${what} contains "${char}" (${codePointName(char)})`);
}

/** The UsernameCaseMapped profile (RFC 7622 §3.3). Unless `strict`, symbols pass, as older servers allow them. */
export function prepareLocal(text: string, strict: boolean, refuse: Refuse): string {
  if (PLAIN_LOCAL.test(text)) return checkLength("local part", text, refuse);
  const narrowed = text.replace(WIDE_OR_NARROW, (char) => char.normalize("NFKC"));
  const local = narrowed.toLowerCase().normalize("NFC");
  checkCharacters("local part", local, NEVER_IN_LOCAL, refuse);
  if (strict) {
    checkCharacters("local part", local, NOT_IDENTIFIER, refuse);
    if (local.normalize("NFKC") !== local) refuse("the local part contains a compatibility character");
  }
  return checkLength("local part", local, refuse);
}

/** The OpaqueString profile (RFC 7622 §3.4), which keeps case. */
export function prepareResource(text: string, strict: boolean, refuse: Refuse): string {
  if (PLAIN_RESOURCE.test(text)) return checkLength("resource", text, refuse);
  const resource = text.replace(/\p{Zs}/gu, " ").normalize("NFC");
  checkCharacters("resource", resource, NEVER_IN_RESOURCE, refuse);
  if (strict) checkCharacters("resource", resource, NOT_FREEFORM, refuse);
  return checkLength("resource", resource, refuse);
}

/** RFC 7622 §3.2. An `xn--` label keeps its spelling, because servers match their domains literally. */
export function prepareDomain(text: string, refuse: Refuse): string {
  if (text.startsWith("[")) {
    const address = /^\[[0-9a-f:.]+\]$/i.test(text) ? urlHost(text) : undefined;
    return address ?? refuse("the domain is not an IPv6 address");
  }
  const mapped = isAscii(text) ? text : text.normalize("NFKC").replaceAll("\u3002", ".");
  const domain = checkLength("domain", mapped.toLowerCase().replace(/\.$/, ""), refuse);
  checkCharacters("domain", domain, NEVER_IN_DOMAIN, refuse);
  const labels = asciiDomain(domain).split(".");
  if (!labels.every((label) => DNS_LABEL.test(label))) refuse("the domain is not a valid host name");
  return domain;
}

/** The domain as DNS and certificates spell it. */
export function asciiDomain(domain: string): string {
  return isAscii(domain) ? domain : (urlHost(domain) ?? domain);
}

function urlHost(host: string): string | undefined {
  try {
    return new URL(`http://${host}`).hostname;
  } catch {
    return undefined;
  }
}
