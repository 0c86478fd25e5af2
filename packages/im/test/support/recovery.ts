import { xml } from "@anyxmpp/core";

export const withoutOfflineStorage = {
  ejabberd: { config: { modules: { mod_offline: false, mod_stream_mgmt: { resend_on_timeout: false } } } },
  prosody: { modules: { offline: false } },
};

/** Sends each text, and resolves when the server has dealt with them all. */
export async function tell(sender, to, texts) {
  await Promise.all(texts.map((body) => sender.sendMessage({ to, body })));
  await sender.sendIq({ type: "get", to: sender.jid.domain, payload: xml("ping", "urn:xmpp:ping") });
}

/** Makes the live messages with those bodies vanish before the connection knows of them, as a server might. */
export function lose(im, ...texts) {
  im.on("stanza", (stanza) => {
    if (!texts.includes(stanza.getChildText("body"))) return;
    stanza.children = [];
    stanza.attrs.from = "@";
  });
}
