/** The action of a `/me` message (XEP-0245), such as `waves` for `/me waves`. Nothing for any other text. */
export function meAction(text: string | undefined): string | undefined {
  return text?.startsWith("/me ") ? text.slice(4) : undefined;
}
