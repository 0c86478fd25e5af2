import { type Element, type Jid, NS } from "@anyxmpp/core";
import { withBody, withEnvelope } from "../content/decrypted.js";
import type { Draft } from "../content/draft.js";
import { type Affixes, readEnvelope } from "../content/envelope.js";
import { NS_RETRACT } from "../content/kinds.js";
import { fromUtf8, toUtf8 } from "../crypto/bytes.js";
import { fail } from "../errors.js";
import type { Version } from "../protocol/version.js";
import { digestOf } from "../state/kept-messages.js";
import type { State } from "../state/state.js";
import { encrypt, type Target } from "./encrypt.js";

/** What a correction, a reply or a reaction may call a message. */
export const idsOf = (stanza: Element): string[] =>
  [stanza.attrs.id, stanza.getChild("origin-id", NS.sid)?.attrs.id].filter((id) => id !== undefined);

/** If a message is a retraction, its author wants the original gone. */
export function noteRetraction(state: State, stanza: Element, chat: Jid, author: Jid): void {
  const id = stanza.getChild("retract", NS_RETRACT)?.attrs.id;
  if (id !== undefined) state.kept.retract(chat.key, author.key, id);
}

/** Encrypts a message in each version that a target needs, keeps its plaintext, and gives the stanza to send. */
export function encryptMessage(
  state: State,
  draft: Draft,
  chat: Jid,
  to: Jid,
  targets: readonly Target[],
): Element {
  // With no other device to write to, as alone in a room, the message is still for us to read back.
  const versions = state.versions.filter((version, index) =>
    targets.length === 0 ? index === 0 : targets.some((target) => target.version === version),
  );
  // This can fail, so it comes before any ratchet steps.
  const texts = versions.map((version) => draft.plaintext(version, state.account, to));
  const parts = versions.map((version, index) =>
    encrypt(
      state,
      version,
      targets.filter((target) => target.version === version),
      toUtf8(texts[index] as string),
    ),
  );
  const stanza = draft.withEncrypted(parts.map(({ element }) => element));
  const digest = digestOf(chat.key, (parts[0] as (typeof parts)[0]).payload);
  const { id: deviceId, hex } = state.own;
  const kept = {
    chat: chat.key,
    account: state.account.key,
    deviceId,
    hex,
    plaintext: texts[0],
    ids: idsOf(stanza),
    stanzaId: undefined,
    wasLive: false,
  };
  state.kept.set(digest, kept);
  if (draft.isPublic || chat.key === state.account.key) state.kept.expectEcho(digest, kept);
  return stanza;
}

export function textOf(plaintext: Uint8Array): string {
  try {
    return fromUtf8(plaintext);
  } catch {
    return fail("malformed");
  }
}

/** The stanza as its sender composed it. */
export function restoreMessage(version: Version, stanza: Element, text: string, affixes: Affixes): Element {
  return version.name === "legacy"
    ? withBody(stanza, text)
    : withEnvelope(stanza, readEnvelope(text, affixes));
}
