import { omemo } from "@anyxmpp/omemo";
import { useCallback, useEffect, useState } from "react";
import { IconButton } from "./parts.jsx";

const showModal = (dialog) => void (dialog && !dialog.open && dialog.showModal());

/** The lock of a chat, and the fingerprints of the devices that can read it. */
export function Keys({ im, chat, room, isLocked, onLock, onClose }) {
  const others = chat.isRoom
    ? [...(room?.occupants.values() ?? [])].map(({ realJid }) => realJid)
    : [chat.jid];
  const accounts = new Set([...others, im.jid].flatMap((jid) => jid?.bare.key ?? []));
  return (
    <dialog className="card keys" ref={showModal} onClose={onClose} aria-label="Encryption">
      <header>
        <h2 className="grow">Encryption</h2>
        <IconButton icon="close" label="Close" onClick={onClose} />
      </header>
      <label className="switch">
        <input type="checkbox" checked={isLocked} onChange={({ target }) => onLock(target.checked)} />
        Encrypt everything in this chat
      </label>
      <p className="faint">Compare each fingerprint with the one on that device, in person or on a call.</p>
      {[...accounts].map((account) => (
        <Devices key={account} im={im} account={account} />
      ))}
    </dialog>
  );
}

function Devices({ im, account }) {
  const [devices, setDevices] = useState();
  const load = useCallback(async () => setDevices(await omemo(im).devices(account)), [im, account]);
  const decide = (fingerprint, trust) => im.track(omemo(im).setTrust(account, fingerprint, trust).then(load));
  useEffect(() => void im.track(load), [im, load]);

  return (
    <section aria-label={account}>
      <h3 className="line">{account}</h3>
      {!devices?.length && (
        <p className="faint">{devices ? "No device of theirs can decrypt." : "Loading…"}</p>
      )}
      {devices?.map(({ id, fingerprint, trust }, index) => (
        <div className="device" key={`${id} ${fingerprint}`}>
          <code className="grow">{fingerprint}</code>
          {index === 0 && im.jid.bare.equals(account) ? (
            <span className="faint">This device</span>
          ) : (
            <select
              aria-label="Trust"
              className={trust}
              value={trust}
              onChange={({ target }) => decide(fingerprint, target.value)}
            >
              <option value="verified">Verified</option>
              <option value="trusted">Trusted</option>
              <option value="undecided">Undecided</option>
              <option value="distrusted">Distrusted</option>
            </select>
          )}
        </div>
      ))}
    </section>
  );
}
