/** A received string is a view of its stanza's text, which keeping it would keep too. This is a copy. */
export function detach(text: string): string {
  return ` ${text}`.slice(1);
}
