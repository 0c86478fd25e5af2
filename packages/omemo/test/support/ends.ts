import { Jid, MemoryStore, parseXml, serializeXml } from "@anyxmpp/core";
import { decrypt } from "../../src/cipher/decrypt.js";
import { encrypt, startSession, trustedSession } from "../../src/cipher/encrypt.js";
import { hexOf } from "../../src/crypto/identity.js";
import { resolveOptions } from "../../src/options.js";
import { State } from "../../src/state/state.js";

/** One end of a conversation with no connection: the keys, the ratchets and their records. */
export async function openEnd(name, version, { store = new MemoryStore(), ...options } = {}) {
  const account = Jid.parse(`${name}@example.org`);
  const announced = [];
  const state = await State.open(store, account, resolveOptions(options), (device) => announced.push(device));
  const { own } = state;
  const end = {
    state,
    store,
    announced,
    address: { account, deviceId: own.id, version },
    save: () => store.write(state.takeChanges()),
    bundle: (preKeys = own.preKeys) => version.writeBundle(own.identity, own.signedPreKey, preKeys),
    sessionsWith: ({ address }) =>
      state.peers.find(address.account.key)?.sessions(version.name, address.deviceId) ?? [],

    start(to, element = to.bundle()) {
      const bundle = version.readBundle(parseXml(serializeXml(element)));
      state.learn(to.address.account, to.address.deviceId, hexOf(bundle.identity.key));
      return startSession(state, to.address, bundle);
    },

    /** The message as `to` reads it off the wire. */
    write(to, text, session = trustedSession(state, to.address) ?? end.start(to)) {
      const plaintext = text === undefined ? undefined : Buffer.from(text);
      const { element } = encrypt(state, version, [{ ...to.address, session }], plaintext);
      return version.readEncrypted(
        parseXml(serializeXml(element)),
        to.address.account.key,
        to.address.deviceId,
      );
    },

    open: (from, encrypted) => decrypt(state, from.address, encrypted),

    /** The text, or the condition of the failure. */
    read(from, encrypted) {
      try {
        const decrypted = end.open(from, encrypted);
        decrypted.commit();
        return decrypted.plaintext && Buffer.from(decrypted.plaintext).toString();
      } catch (error) {
        if (error.name !== "DecryptionError") throw error;
        return error.condition;
      }
    },
  };
  await end.save();
  return end;
}
