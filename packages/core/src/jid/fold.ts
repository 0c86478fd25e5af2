// The stringprep profiles of RFC 6122, which deployed servers still apply, for parts that RFC 7622 has prepared.

/** RFC 3454 table B.1. */
// biome-ignore lint/suspicious/noMisleadingCharacterClass: each of them is removed singly
const MAPPED_TO_NOTHING = /[\u00ad\u034f\u1806\u180b-\u180d\u200b-\u200d\u2060\ufe00-\ufe0f\ufeff]/g;
/**
 * Stringprep stands on Unicode 3.2, and these ranges leave out what only a later version folds.
 * To a server, "ᵃnn" and "ann" are two accounts.
 */
const FOLDED =
  /[\u00a0-\u00df\u0132-\u01f3\u02b0-\u0345\u037a\u0384-\u03c2\u03d0-\u03f5\u0587-\u0678\u0e33-\u0f79\u1e9a-\u1e9b\u1f80-\u208e\u20a8-\u2131\u2133-\u2139\u213d-\u2149\u2153-\u217f\u222c-\u24ea\u2a0c-\u2a76\u2e9f-\u321c\u3220-\u3243\u3251-\u327b\u3280-\u32cb\u32d0-\u32fe\u3300-\u3376\u337b-\u33dd\u33e0-\u33fe\ufb00-\ufdfc\ufe30-\ufe44\ufe49-\uffee\u{1d400}-\u{1d4c0}\u{1d4c2}-\u{1d6a3}\u{1d6a8}-\u{1d7c9}\u{1d7ce}-\u{1d7ff}]/gu;
const NEVER_IN_LOCAL = /["&'/:<>@ ]/;

const compatible = (char: string) => char.normalize("NFKC");
// By way of upper case, "ß" becomes "ss" and "ς" becomes "σ".
const caseless = (char: string) =>
  Array.from(compatible(char).toUpperCase(), (c) => c.toLowerCase()).join("");

/** A part that would vanish is one that a server refuses, so it stays as it is. */
function fold(part: string, map: (char: string) => string): string {
  return part.replace(MAPPED_TO_NOTHING, "").replace(FOLDED, map).normalize("NFC") || part;
}

export function nodeprep(local: string): string {
  const folded = fold(local, caseless);
  // "﹫" folds to "@", with which a local part could spell another address.
  return NEVER_IN_LOCAL.test(folded) ? local : folded;
}

export const nameprep = (domain: string): string => fold(domain, caseless);

export const resourceprep = (resource: string): string => fold(resource, compatible);
