import { StoreError } from "../errors.js";

/** Throws if what `subject` names was written in a format that this release does not know. */
export function checkFormat(subject: string, found: number, known: number): void {
  if (found <= known) return;
  throw new StoreError(
    "newer-version",
    `${subject} has format ${found}, and this release reads up to ${known}. Upgrade anyxmpp.`,
  );
}
