import {
  type Element,
  embed,
  type InvalidCharacters,
  Jid,
  NS,
  parseXml,
  serializeXml,
  xml,
} from "@anyxmpp/core";
import { randomBelow } from "../crypto/bytes.js";
import { fail } from "../errors.js";
import { kindOf } from "./kinds.js";

const NS_SCE = "urn:xmpp:sce:1";
const MIN_LENGTH = 400;
const MAX_RANDOM_PADDING = 200;

/** Who a message is between, as its stanza says. */
export interface Affixes {
  readonly from: Jid;
  /** The room, for a message to all in it, and else an account. Absent if we cannot know the account. */
  readonly to: Jid | undefined;
  /** The room that it went through, if any. */
  readonly room: Jid | undefined;
}

/** An envelope (XEP-0420) of all but the routing elements, padded to blur its length. */
export function writeEnvelope(
  children: readonly Element[],
  from: Jid,
  to: Jid,
  invalid?: InvalidCharacters,
): string {
  const inner = children.filter((child) => kindOf(child) !== "routing").map((child) => embed(child));
  for (const { attrs } of inner) attrs.xmlns ??= NS.client;
  const rest = [xml("content", {}, inner), xml("to", { jid: to }), xml("from", { jid: from })]
    .map((part) => serializeXml(part, invalid))
    .join("");
  // Its length is random. Its characters need not be, as nothing compresses them.
  const padding = "x".repeat(Math.max(0, MIN_LENGTH - rest.length) + randomBelow(MAX_RANDOM_PADDING + 1));
  return `<envelope xmlns="${NS_SCE}">${rest}<rpad>${padding}</rpad></envelope>`;
}

/** The elements in an envelope, if its affixes agree with the stanza. */
export function readEnvelope(text: string, expected: Affixes): Element[] {
  const envelope = parse(text);
  const content =
    (envelope.is("envelope", NS_SCE) && envelope.getChild("content", NS_SCE)) || fail("malformed");
  const affix = (name: string) => {
    const element = envelope.getChild(name, NS_SCE);
    return element && (Jid.tryParse(element.attrs.jid) ?? fail("malformed")).bare.key;
  };
  const [from, to] = [affix("from"), affix("to")];
  const room = expected.room?.key;
  const isPublic = room !== undefined && expected.to?.key === room;
  // A server must not turn a message to a room into a private one, nor the reverse.
  const isForUs = isPublic
    ? to === room
    : to === undefined || (to !== room && to === (expected.to?.key ?? to));
  if (!isForUs || (from ?? expected.from.key) !== expected.from.key) fail("misaddressed");
  return content.getChildElements().filter((child) => kindOf(child) !== "routing");
}

function parse(text: string): Element {
  try {
    return parseXml(text.replace(/^\s*<\?xml[^>]*\?>/, ""));
  } catch {
    // The parser's message quotes the plaintext.
    return fail("malformed");
  }
}
