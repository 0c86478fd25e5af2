import { sha1 } from "@noble/hashes/legacy";
import { sha256, sha512 } from "@noble/hashes/sha2";
import { toBase64 } from "../../util/bytes.js";
import type { DataForm } from "../forms/form.js";
import type { DiscoInfo } from "./info.js";

export const NS_CAPS = "http://jabber.org/protocol/caps";

const MAX_CACHED_CHARACTERS = 16_384;

/** UTF-8 order, which differs from that of JavaScript's strings above U+FFFF. */
function byOctets(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

function byParts(a: readonly string[], b: readonly string[]): number {
  return a.reduce((order, part, index) => order || byOctets(part, b[index] ?? ""), 0);
}

function identityParts({ identities }: DiscoInfo): string[][] {
  return identities.map(({ category, type, lang, name }) => [category, type, lang ?? "", name ?? ""]);
}

function typedForms({ forms }: DiscoInfo): DataForm[] {
  return forms.filter((form) => form.field("FORM_TYPE")?.type === "hidden");
}

function formTerms(form: DataForm): string[] {
  const fields = form.fields
    .filter(({ name }) => name !== "FORM_TYPE")
    .map(({ name = "", values }) => [name, ...values.toSorted(byOctets)]);
  return [form.formType ?? "", ...fields.sort(byParts).flat()];
}

/** The strings that are hashed, in the order of XEP-0115 §5.1. */
function terms(info: DiscoInfo): string[] {
  const identities = identityParts(info).sort(byParts);
  return [
    ...identities.map((parts) => parts.join("/")),
    ...info.features.toSorted(byOctets),
    ...typedForms(info).map(formTerms).sort(byParts).flat(),
  ];
}

/** The verification string, or nothing for an unknown algorithm. WebCrypto would be too late for a send hook. */
export function capsHash(info: DiscoInfo, algorithm = "sha-1"): string | undefined {
  const hash =
    algorithm === "sha-1" ? sha1 : algorithm === "sha-256" ? sha256 : algorithm === "sha-512" && sha512;
  if (!hash) return undefined;
  const text = terms(info).map((term) => `${term}<`);
  return toBase64(hash(text.join("")));
}

function hasRepeats(values: readonly unknown[]): boolean {
  return new Set(values).size < values.length;
}

/** Whether an answer is well-formed (XEP-0115 §5.4), small, and hides no separator in its text. */
export function isCacheable(info: DiscoInfo): boolean {
  const identities = identityParts(info);
  const forms = typedForms(info);
  return (
    identities.length > 0 &&
    identities.every(
      ([category, type, lang]) => category && type && !`${category}${type}${lang}`.includes("/"),
    ) &&
    !hasRepeats(identities.map((parts) => parts.join("/"))) &&
    !hasRepeats(info.features) &&
    !hasRepeats(forms.map((form) => form.formType)) &&
    forms.every((form) => new Set(form.getAll("FORM_TYPE")).size === 1) &&
    !terms(info).some((term) => term.includes("<")) &&
    info.forms.reduce((size, form) => size + String(form.toElement()).length, terms(info).join("<").length) <=
      MAX_CACHED_CHARACTERS
  );
}
