import { UsageError } from "@anyxmpp/core";
import * as v from "valibot";
import { parseJson } from "../http/exchange.js";
import { Id, lenient, Text, Timestamp } from "../http/schema.js";
import { checkNumber, checkText } from "../util/check.js";
import type { ChatContent, ChatMessage, OutgoingContent } from "./message.js";

/** Ids are UUIDs. They are remembered, so a sender must not be able to make them huge. */
export const MAX_ID_LENGTH = 256;

const Header = v.object({
  messageId: lenient(v.pipe(Id, v.maxLength(MAX_ID_LENGTH))),
  sourceProfileId: lenient(Id),
  sourceDisplayName: Text,
  timestamp: lenient(Timestamp),
});

const Hash = v.pipe(v.string(), v.regex(/^\w[\w.-]*$/));
const Image = v.union([
  Hash,
  v.pipe(
    v.object({ imageHash: Hash }),
    v.transform(({ imageHash }) => imageHash),
  ),
  v.pipe(
    v.object({ mediaHash: Hash }),
    v.transform(({ mediaHash }) => mediaHash),
  ),
]);

const degrees = (limit: number) =>
  v.pipe(
    v.union([v.number(), v.pipe(v.string(), v.decimal(), v.transform(Number))]),
    v.minValue(-limit),
    v.maxValue(limit),
  );
const Place = v.object({ lat: degrees(90), lon: degrees(180) });

type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Reads the `<body>` of a stanza from the profile `from`. It never throws. */
export function readLive(from: string, text: string): ChatMessage {
  const raw = parseJson(text);
  if (isFields(raw) && ("type" in raw || "messageId" in raw)) return read(from, v.parse(Header, raw), raw);
  const absent = { messageId: undefined, timestamp: undefined, displayName: undefined, raw: undefined };
  return { type: "unknown", from, body: text, ...absent };
}

/** Reads an undelivered message, or returns nothing if it names no sender. */
export function readStored(raw: unknown): ChatMessage | undefined {
  if (!isFields(raw)) return undefined;
  const header = v.parse(Header, raw);
  return header.sourceProfileId === undefined ? undefined : read(header.sourceProfileId, header, raw);
}

function read(from: string, header: v.InferOutput<typeof Header>, raw: Fields): ChatMessage {
  const { messageId, timestamp, sourceDisplayName: displayName } = header;
  return { ...readContent(raw), from, messageId, body: bodyText(raw.body), timestamp, displayName, raw };
}

/** The encoding of images and maps is not confirmed, so each likely form is accepted. */
function readContent({ type, body }: Fields): ChatContent {
  if (type === "block" || (type === "text" && typeof body === "string")) return { type };
  const nested = () => (typeof body === "string" && body.startsWith("{") ? parseJson(body) : body);
  if (type === "image") {
    const image = v.safeParse(Image, nested());
    if (image.success) return { type, mediaHash: image.output };
  } else if (type === "map") {
    const place = v.safeParse(Place, nested());
    if (place.success) return { type, ...place.output };
  }
  return { type: "unknown" };
}

function bodyText(body: unknown): string {
  if (typeof body === "string") return body;
  try {
    return body === undefined || body === null ? "" : JSON.stringify(body);
  } catch {
    // JSON that parses can still be too deep to write.
    return "";
  }
}

/** Writes the `<body>` of a stanza. */
export function writeEnvelope(messageId: string, from: string, to: string, content: OutgoingContent): string {
  const envelope = {
    messageId,
    sourceProfileId: from,
    targetProfileId: to,
    timestamp: Date.now(),
    ...writeContent(content),
  };
  // JSON escapes the other characters that XML forbids, so any text can be sent.
  return JSON.stringify(envelope).replace(
    /[\ufffe\uffff]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16)}`,
  );
}

function writeContent(content: unknown): { type: string; body: string } {
  if (typeof content === "string") return { type: "text", body: content };
  const { type, body, mediaHash, lat, lon } = isFields(content) ? content : ({} as Fields);
  if (typeof body === "string") return { type: checkText("type", type), body };
  if (type === "image")
    return { type, body: JSON.stringify({ imageHash: checkText("mediaHash", mediaHash) }) };
  if (type === "map") {
    const place = { lat: checkNumber("lat", lat, -90, 90), lon: checkNumber("lon", lon, -180, 180) };
    return { type, body: JSON.stringify(place) };
  }
  throw new UsageError(
    'Send a string, { type: "image", mediaHash }, { type: "map", lat, lon } or { type, body }.',
  );
}
