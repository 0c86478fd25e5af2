/**
 * A copy that shares no memory with `text`. V8 keeps a substring as a view of its parent,
 * so a kept substring would otherwise keep the whole network chunk alive.
 */
export function detach(text: string): string {
  return ` ${text}`.slice(1);
}

/** The one copy that V8 keeps of a property name. It is detached, hashed only once, and compared by pointer. */
export function intern(text: string): string {
  return Object.keys({ __proto__: null, [text]: true })[0] as string;
}

const NON_ASCII = /[\u0080-\uffff]/;

export function isAscii(text: string): boolean {
  return !NON_ASCII.test(text);
}

export function utf8Length(text: string): number {
  if (isAscii(text)) return text.length;
  let bytes = text.length;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code >= 0x80) bytes += code < 0x800 || (code >= 0xd800 && code <= 0xdfff) ? 1 : 2;
  }
  return bytes;
}

/** Names a character, as in `U+001B`. */
export function codePointName(char: string): string {
  return `U+${(char.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
}

/** Shortens text that an error message quotes. */
export function excerpt(text: string, length = 80): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}
