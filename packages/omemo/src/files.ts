import type { Jid } from "@anyxmpp/core";
import type { Message, Room } from "@anyxmpp/im";
import { toHex } from "./crypto/bytes.js";
import type { Device } from "./device.js";
import { needOf, prepare } from "./outgoing.js";

/** Whether a file's link would go encrypted. It rejects as that message would, so that nothing is uploaded in vain. */
export async function isFileEncrypted(
  device: Device,
  to: Jid,
  room: Room | undefined,
  { encrypt, answers }: { encrypt?: boolean | undefined; answers?: Message | undefined },
): Promise<boolean> {
  const intent = {
    chat: room ? to : to.bare,
    room,
    isPublic: room !== undefined && to.isBare,
    encrypt,
    answers,
  };
  const need = needOf(device.state, intent);
  const prepared = need === "none" ? undefined : await prepare(device, intent, need);
  return prepared?.recipients.targets() !== undefined;
}

/** Encrypts a file for an `aesgcm://` link (XEP-0454). `secret` is the link's fragment. */
export async function encryptFile(
  data: Uint8Array<ArrayBuffer>,
): Promise<{ data: Uint8Array; secret: string }> {
  const secret = crypto.getRandomValues(new Uint8Array(12 + 32));
  const key = await crypto.subtle.importKey("raw", secret.subarray(12), "AES-GCM", false, ["encrypt"]);
  const encrypted = await crypto.subtle.encrypt({ name: "AES-GCM", iv: secret.subarray(0, 12) }, key, data);
  return { data: new Uint8Array(encrypted), secret: toHex(secret) };
}
