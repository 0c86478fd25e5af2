import type { Jid } from "@anyxmpp/core";
import type { Message, OutgoingMessage, Room } from "@anyxmpp/im";
import { isEncrypted } from "./arrival.js";
import { encryptMessage, noteRetraction } from "./cipher/message.js";
import { Draft } from "./content/draft.js";
import { fingerprintOf } from "./crypto/identity.js";
import type { Device } from "./device.js";
import { EncryptionError } from "./errors.js";
import { anonymous } from "./members.js";
import type { EncryptionPolicy } from "./options.js";
import { Recipients } from "./recipients.js";
import type { State } from "./state/state.js";

/** A send, before its content is looked at. */
export interface Intent {
  readonly chat: Jid;
  /** The joined room that the chat is, or is in. */
  readonly room: Room | undefined;
  readonly isPublic: boolean;
  readonly encrypt: boolean | undefined;
  readonly answers: Message | undefined;
}

/** `demanded` is by the sender or the policy, and `due` follows from the conversation. Either fails closed. */
export type Need = "demanded" | "due" | "if-possible" | "none";

/** A private chat in a room has the room's policy, unless it has its own. */
export const policyOf = ({ peers, settings }: State, chat: Jid): EncryptionPolicy =>
  peers.find(chat.key)?.record.policy ?? peers.find(chat.bare.key)?.record.policy ?? settings.policy;

/** Decides whether content is to be encrypted. `referredIds` are those of the messages that it builds on. */
export function needOf(
  state: State,
  { chat, encrypt, answers }: Intent,
  referredIds: readonly string[] = [],
): Need {
  const policy = policyOf(state, chat);
  if (encrypt === false && policy === "require")
    throw new EncryptionError(
      "encryption-required",
      chat,
      'it has encrypt: false, and the policy of the chat is "require".',
    );
  if (encrypt === false) return "none";
  if (encrypt || policy === "require") return "demanded";
  const followsEncrypted = answers
    ? (answers.encryption ?? isEncrypted(state, answers))
    : state.peers.find(chat.key)?.record.writesEncrypted;
  if (followsEncrypted || referredIds.some((id) => state.kept.has(chat.key, id))) return "due";
  return policy === "prefer" ? "if-possible" : "none";
}

/** Fetches what encrypting needs. Resolves with nothing if the message may go in clear, and has to. */
export async function prepare(
  device: Device,
  intent: Intent,
  need: Need,
): Promise<{ recipients: Recipients; to: Jid } | undefined> {
  const { chat, room, isPublic } = intent;
  const isOptional = need === "if-possible";
  // In an anonymous room the recipients could not tell whose keys to use, and our device's id would unmask us.
  const features = ["muc_nonanonymous", ...(isOptional && isPublic ? ["muc_membersonly"] : [])];
  const isFit = isPublic || !chat.isBare ? room && (await device.members.hasFeatures(room, features)) : true;
  const to = isFit ? accountOf(intent) : undefined;
  if (isOptional && !to) return undefined;
  if (!to) throw anonymous(chat);
  const recipients = new Recipients(
    device.state,
    device.directory,
    room && isPublic ? await device.members.of(room) : [to],
  );
  await recipients.fetchLists();
  if (isOptional && recipients.includesNonUser) return undefined;
  await recipients.fetchBundles();
  return { recipients, to };
}

/** The room, or the account. An answer in private goes to the one who asked, whoever has the nick by now. */
function accountOf({ chat, room, isPublic, answers }: Intent): Jid | undefined {
  if (isPublic || chat.resource === undefined) return chat.bare;
  const asker =
    answers?.isOwn === false && answers.from.key === chat.key ? answers.author.account : undefined;
  return asker ?? room?.occupants.get(chat.resource)?.realJid?.bare;
}

/** The outgoing stage. It returns a promise only for a message that may be encrypted. */
export function encryptOutgoing(
  device: Device,
  outgoing: OutgoingMessage,
  room: Room | undefined,
): Promise<void> | undefined {
  const { element, chat, encrypt, answers } = outgoing;
  const draft = new Draft(element, device.im.invalidCharacters);
  if (!draft.hasContent && !encrypt) return undefined;
  const intent = { chat, room, isPublic: draft.isPublic, encrypt, answers };
  const need = needOf(device.state, intent, draft.referredIds);
  const isForRoomService = draft.isForRoomService(room !== undefined && chat.isBare);
  if (need === "none" || (need !== "demanded" && (isForRoomService || draft.isInvitation))) return undefined;
  if (isForRoomService)
    throw new EncryptionError(
      "cannot-hide",
      chat,
      "the room itself must read a subject, an invitation or a request.",
    );
  return encryptDraft(device, outgoing, draft, intent, need);
}

async function encryptDraft(
  device: Device,
  outgoing: OutgoingMessage,
  draft: Draft,
  intent: Intent,
  need: Need,
): Promise<void> {
  const prepared = await prepare(device, intent, need);
  if (!prepared) return;
  // The recipient looks our device up before answering. If we cannot publish it, that is reported elsewhere.
  await device.firstPublication();
  outgoing.signal.throwIfAborted();
  const { state } = device;
  const targets = prepared.recipients.targets();
  const oldest = targets.find(({ version }) => version.name === "legacy");
  const exposed = oldest && draft.beyondLegacy;
  if (exposed && need !== "demanded" && draft.isReaction) return;
  if (exposed)
    throw new EncryptionError(
      "cannot-hide",
      oldest.account,
      `a device of theirs has only the legacy version of OMEMO, which cannot encrypt ${exposed}.`,
    );
  noteRetraction(state, outgoing.element, intent.chat, state.account);
  outgoing.element = encryptMessage(state, draft, intent.chat, prepared.to, targets);
  outgoing.encryption = { kind: "omemo", fingerprint: fingerprintOf(state.own.hex), trust: "verified" };
  outgoing.persist(() => state.takeChanges());
}
