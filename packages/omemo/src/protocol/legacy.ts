import { xml } from "@anyxmpp/core";
import { fromBase64 } from "../crypto/bytes.js";
import { verifyByMontgomery } from "../crypto/identity.js";
import { fail } from "../errors.js";
import { bytesElement, bytesIn, idIn, keysFor, pickOne } from "./elements.js";
import { decodeIdentity, decodeKey, encodeKey, legacyEncoding } from "./legacy-encoding.js";
import type { Version } from "./version.js";

const xmlns = "eu.siacs.conversations.axolotl";

/** OMEMO as of version 0.3 of XEP-0384, which most clients speak. It encrypts only the body. */
export const legacy: Version = {
  ...legacyEncoding,
  name: "legacy",
  xmlns,
  devicesNode: `${xmlns}.devicelist`,
  devicesName: "list",
  bundleItem: (deviceId) => ({ node: `${xmlns}.bundles:${deviceId}` }),

  writeBundle(identity, signedPreKey, preKeys) {
    const signed = encodeKey(signedPreKey.public);
    return xml(
      "bundle",
      xmlns,
      bytesElement("signedPreKeyPublic", signed, { signedPreKeyId: signedPreKey.id }),
      bytesElement("signedPreKeySignature", identity.signForMontgomery(signed)),
      bytesElement("identityKey", encodeKey(identity.pair.public)),
      xml(
        "prekeys",
        {},
        preKeys.map((key) => bytesElement("preKeyPublic", encodeKey(key.public), { preKeyId: key.id })),
      ),
    );
  },

  readBundle(bundle) {
    const identity = decodeIdentity(bytesIn(bundle.getChild("identityKey", xmlns)));
    const signedElement = bundle.getChild("signedPreKeyPublic", xmlns);
    const signed = bytesIn(signedElement);
    const signature = bytesIn(bundle.getChild("signedPreKeySignature", xmlns), 64);
    if (!verifyByMontgomery(fromBase64(identity.key), signed, signature)) fail("not-authentic");
    const preKey = pickOne(bundle.getChild("prekeys", xmlns)?.getChildren("preKeyPublic"));
    return {
      identity,
      signedPreKey: { id: idIn(signedElement, "signedPreKeyId"), public: decodeKey(signed) },
      preKey: { id: idIn(preKey, "preKeyId"), public: decodeKey(bytesIn(preKey)) },
    };
  },

  writeEncrypted(sid, keys, { ciphertext, iv }) {
    const elements = keys.map(({ deviceId, data, isKeyExchange }) =>
      bytesElement("key", data, isKeyExchange ? { rid: deviceId, prekey: true } : { rid: deviceId }),
    );
    const header = xml("header", { sid }, elements, iv && bytesElement("iv", iv));
    return xml("encrypted", xmlns, header, ciphertext && bytesElement("payload", ciphertext));
  },

  readEncrypted(encrypted, _account, deviceId) {
    const header = encrypted.getChild("header", xmlns) ?? fail("malformed");
    const payload = encrypted.getChild("payload", xmlns);
    const ciphertext = payload && bytesIn(payload);
    return {
      senderId: idIn(header, "sid"),
      keys: keysFor(deviceId, header.getChildren("key"), "prekey"),
      ciphertext: ciphertext?.length ? ciphertext : undefined,
      iv: payload && bytesIn(header.getChild("iv")),
    };
  },
};
