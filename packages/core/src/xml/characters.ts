// The character classes of XML 1.0 (fifth edition), §2.2 and §2.3.

const NAME_START =
  "A-Z_a-z\\u00c0-\\u00d6\\u00d8-\\u00f6\\u00f8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u200c-\\u200d" +
  "\\u2070-\\u218f\\u2c00-\\u2fef\\u3001-\\ud7ff\\uf900-\\ufdcf\\ufdf0-\\ufffd\\u{10000}-\\u{effff}";
const NAME_PART = `[${NAME_START}][\\u0300-\\u036f${NAME_START}0-9.\\u00b7\\u203f\\u2040-]*`;
const QUALIFIED_NAME = new RegExp(`^${NAME_PART}(?::${NAME_PART})?$`, "u");
const ANY_NAME = new RegExp(
  `^[:${NAME_START}][\\u0300-\\u036f:${NAME_START}0-9.\\u00b7\\u203f\\u2040-]*$`,
  "u",
);

/** Whether `name` is an XML name with at most one prefix. */
export function isQualifiedName(name: string): boolean {
  return QUALIFIED_NAME.test(name);
}

/** Whether `name` is an XML name, with colons anywhere. */
export function isName(name: string): boolean {
  return ANY_NAME.test(name);
}

export function isXmlCharacter(code: number): boolean {
  if (code < 0x20) return code === 0x9 || code === 0xa || code === 0xd;
  return code < 0xd800 || (code >= 0xe000 && code <= 0xfffd) || (code >= 0x10000 && code <= 0x10ffff);
}

export function isWhitespace(code: number): boolean {
  return code === 0x20 || code === 0xa || code === 0x9 || code === 0xd;
}
