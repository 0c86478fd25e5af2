import { type Element, Jid } from "@anyxmpp/core";
import type { IncomingMessage, Message, Room } from "@anyxmpp/im";
import { isFromArchive, isLookedUp, isNews, isReplay, noteEncryption, stanzaIdOf } from "./arrival.js";
import { type Decrypted, decrypt } from "./cipher/decrypt.js";
import type { Address } from "./cipher/encrypt.js";
import { idsOf, noteRetraction, restoreMessage, textOf } from "./cipher/message.js";
import type { Affixes } from "./content/envelope.js";
import { fingerprintOf } from "./crypto/identity.js";
import type { Device } from "./device.js";
import { DecryptionError, fail } from "./errors.js";
import type { Trust } from "./options.js";
import type { Encrypted, Version } from "./protocol/version.js";
import { digestOf, type KeptMessage } from "./state/kept-messages.js";
import type { State } from "./state/state.js";

/** One of a stanza's `<encrypted/>` elements. */
interface Part extends Encrypted {
  readonly version: Version;
}

/** The readable stanza, and the key that wrote it. Absent for a message that nobody is to see. */
type Opened = { readonly element: Element; readonly hex: string; readonly trust: Trust } | undefined;

/**
 * The account that wrote a message in a room that does not say, as in its history: the member who has that device.
 * That is only a guess, until the message proves to be from a key that the member publishes.
 */
export async function guessSender(device: Device, message: Message, room: Room): Promise<Jid | undefined> {
  const { state, directory, members } = device;
  const [part] = partsOf(state, message);
  if (!part?.keys.length || !room.features.has("muc_nonanonymous")) return undefined;
  const search = async (mayBeOld: boolean) => {
    const accounts = await members.of(room, mayBeOld);
    await Promise.allSettled(accounts.map((account) => directory.refresh(account, 60_000)));
    return accounts.find((one) => directory.listed(one).some(([first]) => first?.deviceId === part.senderId));
  };
  const account = (await search(true)) ?? (await search(false));
  if (account && !state.peers.find(account.key)?.record.keys.some(({ id }) => id === part.senderId))
    await directory.survey(account);
  return account;
}

/** The incoming stage, for a message that has an `<encrypted/>`. It either replaces or drops it, or throws a {@link DecryptionError}. */
export function decryptIncoming(device: Device, incoming: IncomingMessage, guessed: Jid | undefined): void {
  const { state } = device;
  const { message } = incoming;
  const opened = open(device, message, guessed);
  if (!opened) {
    incoming.drop({ changes: state.takeChanges() });
    return;
  }
  const { element, hex, trust } = opened;
  if (trust === "distrusted") fail("distrusted");
  noteEncryption(state, message, true);
  incoming.replace(element, {
    encryption: { kind: "omemo", fingerprint: fingerprintOf(hex), trust },
    changes: state.takeChanges(),
  });
}

/** The part with a key for this device comes first. */
function partsOf({ versions, account, own }: State, { element }: Message): Part[] {
  const parts = versions.flatMap((version) => {
    const encrypted = element.getChild("encrypted", version.xmlns);
    return encrypted ? { ...version.readEncrypted(encrypted, account.key, own.id), version } : [];
  });
  return parts.length > 1 && parts[0]?.keys.length === 0 && parts[1]?.keys.length ? parts.reverse() : parts;
}

function open(device: Device, message: Message, guessed: Jid | undefined): Opened {
  const { state } = device;
  const parts = partsOf(state, message).map((part) => ({ part, digest: digestOf(message.chat.key, part) }));
  for (const { part, digest } of parts) {
    const kept = part.ciphertext && state.kept.get(digest);
    if (kept && (message.author.account?.key ?? kept.account) === kept.account)
      return openCopy(state, message, part, digest, kept);
  }
  const { part, digest } = parts[0] as (typeof parts)[0];
  try {
    return openNew(device, message, part, digest, guessed);
  } catch (error) {
    // Nobody wrote an empty message, so nothing is missed.
    if (part.ciphertext || !(error instanceof DecryptionError)) throw error;
    return undefined;
  }
}

function openNew(
  device: Device,
  message: Message,
  part: Part,
  digest: string,
  guessed: Jid | undefined,
): Opened {
  const { state } = device;
  const { version, senderId: deviceId } = part;
  if (part.keys.length === 0)
    fail(message.isOwn && deviceId === state.own.id ? "key-used" : "not-for-this-device");
  const account = message.author.account ?? guessed ?? fail("unknown-sender");
  const sender = { account, deviceId, version };
  const peer = state.peers.find(account.key);
  const decrypted = decryptOrRestart(device, sender, part);
  const { hex, session } = decrypted;
  if (!message.author.account && !peer?.trustOf(deviceId, hex)) fail("unknown-sender");
  const plaintext = decrypted.plaintext && textOf(decrypted.plaintext);
  const element =
    plaintext === undefined
      ? undefined
      : restoreMessage(version, message.element, plaintext, affixesOf(state, message, account));

  const trust = decrypted.commit();
  if (!peer?.record.lists?.[version.name]?.includes(deviceId)) device.directory.invalidate(account);
  if (decrypted.usesPreKey) device.bundlesChanged();
  if (decrypted.needsAnswer) device.answer(sender, session.exchange.ephemeralKey);
  if (!element) return undefined;
  const { chat } = message;
  const stanzaId = stanzaIdOf(message);
  noteRetraction(state, element, chat, account);
  const ids = [...idsOf(element), ...(stanzaId === undefined ? [] : [stanzaId])];
  state.kept.set(digest, {
    chat: chat.key,
    account: account.key,
    deviceId,
    hex,
    plaintext,
    ids,
    stanzaId,
    wasLive: isNews(message),
    wasCarbon: message.source === "carbon" || undefined,
  });
  return { element, hex, trust };
}

/** A sender whose session we lack, and cannot build from its key exchange, would else go on in it for ever. */
function decryptOrRestart(device: Device, sender: Address, part: Part): Decrypted {
  const { account, deviceId, version } = sender;
  try {
    return decrypt(device.state, sender, part);
  } catch (error) {
    const { condition } = error as DecryptionError;
    const hasSession = device.state.peers.find(account.key)?.sessions(version.name, deviceId).length;
    if (!hasSession && (condition === "no-session" || condition === "unknown-prekey")) device.restart(sender);
    throw error;
  }
}

/** Reads a message whose key is gone from its kept plaintext. */
function openCopy(
  state: State,
  message: Message,
  { version }: Part,
  digest: string,
  kept: KeptMessage,
): Opened {
  // A room may replay its history without the ids.
  const stanzaId = stanzaIdOf(message) ?? (message.source === "roomHistory" ? kept.stanzaId : undefined);
  if (isReplay(message, stanzaId, kept) || kept.isRetracted) return undefined;
  const account = Jid.parseLenient(kept.account);
  const isOurs = state.isThisDevice(account, kept.deviceId);
  if (isOurs && !isFromArchive(message) && !message.isOwn) return undefined;
  const element = restoreMessage(
    version,
    message.element,
    kept.plaintext ?? fail("key-used"),
    affixesOf(state, message, account),
  );
  if (!isLookedUp(message) || kept.stanzaId !== stanzaId) {
    state.kept.set(digest, {
      ...kept,
      ids: stanzaId === undefined || kept.ids.includes(stanzaId) ? kept.ids : [...kept.ids, stanzaId],
      stanzaId: kept.stanzaId ?? stanzaId,
      wasLive: kept.wasLive || isNews(message),
      wasCarbon: kept.wasCarbon || message.source === "carbon" || undefined,
    });
  }
  const trust = isOurs ? "verified" : state.peers.find(kept.account)?.trustOf(kept.deviceId, kept.hex);
  return { element, hex: kept.hex, trust: trust ?? "undecided" };
}

function affixesOf(state: State, { chat, type }: Message, from: Jid): Affixes {
  if (type === "groupchat") return { from, to: chat, room: chat };
  const room = chat.isBare ? undefined : chat.bare;
  // What our account wrote to an occupant was for an account that the stanza does not name.
  return { from, room, to: from.key !== state.account.key ? state.account : room ? undefined : chat };
}
