import { type Element, Jid, xml } from "@anyxmpp/core";
import { primitives } from "#primitives";
import { fromBase64, toBase64 } from "../crypto/bytes.js";
import { fail } from "../errors.js";
import { bytesElement, bytesIn, idIn, keysFor, pickOne } from "./elements.js";
import { decodeIdentity, omemo2Encoding } from "./omemo2-encoding.js";
import type { Version } from "./version.js";

const xmlns = "urn:xmpp:omemo:2";

/** OMEMO as of version 0.8 of XEP-0384, which encrypts an envelope of elements (XEP-0420). */
export const omemo2: Version = {
  ...omemo2Encoding,
  name: "omemo2",
  xmlns,
  devicesNode: `${xmlns}:devices`,
  devicesName: "devices",
  bundleItem: (deviceId) => ({ node: `${xmlns}:bundles`, id: String(deviceId) }),

  writeBundle: (identity, signedPreKey, preKeys) =>
    xml(
      "bundle",
      xmlns,
      xml("spk", { id: signedPreKey.id }, signedPreKey.public),
      bytesElement("spks", identity.sign(fromBase64(signedPreKey.public))),
      bytesElement("ik", identity.edwards),
      xml(
        "prekeys",
        {},
        preKeys.map((key) => xml("pk", { id: key.id }, key.public)),
      ),
    ),

  readBundle(bundle) {
    const identity = bytesIn(bundle.getChild("ik", xmlns), 32);
    const signedElement = bundle.getChild("spk", xmlns);
    const signed = bytesIn(signedElement, 32);
    if (!primitives.verifyEd25519(identity, signed, bytesIn(bundle.getChild("spks", xmlns), 64)))
      fail("not-authentic");
    const preKey = pickOne(bundle.getChild("prekeys", xmlns)?.getChildren("pk"));
    return {
      identity: decodeIdentity(identity),
      signedPreKey: { id: idIn(signedElement, "id"), public: toBase64(signed) },
      preKey: { id: idIn(preKey, "id"), public: toBase64(bytesIn(preKey, 32)) },
    };
  },

  writeEncrypted(sid, keys, { ciphertext }) {
    const header = xml("header", { sid });
    const groups = new Map<string, Element>();
    for (const { account, deviceId, data, isKeyExchange } of keys) {
      const group = groups.get(account) ?? header.c("keys", { jid: account });
      groups.set(account, group);
      group.append(
        bytesElement("key", data, isKeyExchange ? { rid: deviceId, kex: true } : { rid: deviceId }),
      );
    }
    return xml("encrypted", xmlns, header, ciphertext && bytesElement("payload", ciphertext));
  },

  readEncrypted(encrypted, accountKey, deviceId) {
    const header = encrypted.getChild("header", xmlns) ?? fail("malformed");
    const payload = encrypted.getChild("payload", xmlns);
    const ours = header
      .getChildren("keys")
      .filter(({ attrs }) => attrs.jid === accountKey || Jid.tryParse(attrs.jid)?.key === accountKey);
    return {
      senderId: idIn(header, "sid"),
      keys: keysFor(
        deviceId,
        ours.flatMap((group) => group.getChildren("key")),
        "kex",
      ),
      ciphertext: payload && bytesIn(payload),
    };
  },
};
