import { type Element, NS } from "@anyxmpp/core";
import { anyText } from "../../message/texts.js";

export const originIdOf = (message: Element): string | undefined =>
  message.getChild("origin-id", NS.sid)?.attrs.id;

/** Whether a message from our nick that has lost our ids says what we sent. A gateway echoes each line by itself. */
export function saysTheSame(heard: Element, sent: Element): boolean {
  // History may hold an older message with the same text.
  if (heard.getChild("delay", NS.delay)?.attrs.from === sent.attrs.to) return false;
  const [echo, body] = [anyText(heard, "body")?.trim(), anyText(sent, "body")?.trim()];
  if (echo !== undefined) return echo === body || echo === body?.split("\n", 1)[0]?.trim();
  const subject = anyText(heard, "subject");
  return subject !== undefined && body === undefined && subject === anyText(sent, "subject");
}
