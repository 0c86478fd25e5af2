// XEP-0106. A backslash is escaped only where it would otherwise read as an escape.
const NEEDS_ESCAPE = /[ "&'/:<>@]|\\(?=20|22|26|27|2f|3a|3c|3e|40|5c)/gi;
const ESCAPED = /\\(20|22|26|27|2f|3a|3c|3e|40|5c)/g;

export function escapeLocal(text: string): string {
  return text.replace(NEEDS_ESCAPE, (char) => `\\${char.charCodeAt(0).toString(16)}`);
}

export function unescapeLocal(local: string): string {
  return local.replace(ESCAPED, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
}
