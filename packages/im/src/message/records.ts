import { type Element, Jid, parseRecord, parseXml, serializeXml } from "@anyxmpp/core";
import type { Identity, MessageSource } from "./identify.js";
import type { Encryption, Message } from "./message.js";

const VERSION = 1;

/** How far a stored message has got. */
export interface Progress {
  /** The names of the stages that it has passed. */
  readonly passed?: readonly string[] | undefined;
  /** How often its handler was started, and not seen to end. */
  readonly attempts?: number | undefined;
}

export interface StoredMessage extends Progress {
  readonly element: Element;
  readonly from: Jid;
  readonly identity: Identity;
  readonly encryption: Encryption | undefined;
  /** It came through a room that we had joined. */
  readonly inRoom: boolean;
}

interface MessageRecord extends Progress {
  xml: string;
  from: string;
  chat: string;
  author: { account?: string; nick?: string; occupantId?: string };
  isOwn: boolean;
  source: MessageSource;
  stanzaId?: string;
  timeMs: number;
  encryption?: Encryption;
  inRoom?: boolean;
}

export function writeRecord(message: Message, progress: Progress): string {
  const { element, from, identity, encryption } = message;
  const xml = serializeXml(element, "replace");
  const inRoom = "room" in message || undefined;
  return JSON.stringify({ v: VERSION, xml, from, ...identity, encryption, inRoom, ...progress });
}

/** Throws a `StoreError` for a record that is damaged or newer. */
export function readRecord(key: string, value: string): StoredMessage {
  let element: Element | undefined;
  const record = parseRecord<MessageRecord>(key, value, VERSION, ({ xml, from, chat, author, timeMs }) => {
    try {
      element = parseXml(xml as string);
    } catch {
      return false;
    }
    const addresses = [from, chat].every((text) => typeof text === "string" && Jid.tryParse(text));
    return addresses && author instanceof Object && typeof timeMs === "number";
  });
  const { author, isOwn, source, stanzaId, timeMs, encryption, passed, attempts } = record;
  const chat = Jid.tryParse(record.chat) as Jid;
  return {
    element: element as Element,
    from: Jid.tryParse(record.from) as Jid,
    identity: {
      chat,
      author: { ...author, account: Jid.tryParse(author.account) },
      isOwn,
      source,
      stanzaId,
      timeMs,
    },
    encryption,
    inRoom: record.inRoom === true,
    passed,
    attempts,
  };
}
