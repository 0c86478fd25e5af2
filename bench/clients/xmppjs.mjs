import { client, xml } from "@xmpp/client";
import { WebSocket } from "ws";

// Node 20 has none, and on later ones this keeps the WebSocket the same for all three clients.
globalThis.WebSocket = WebSocket;

export function create({ jid, password, service }) {
  const [username, domain] = jid.split("@");
  const xmpp = client({ service, domain, username, password, timeout: 30_000 });
  xmpp.on("error", (error) => console.error(error.message));
  return {
    async connect() {
      await xmpp.start();
      await xmpp.iqCaller.get(xml("query", "jabber:iq:roster"));
      await xmpp.send(xml("presence"));
    },
    address: () => String(xmpp.jid),
    onMessage: (listener) =>
      xmpp.on("stanza", (stanza) => {
        const body = stanza.is("message") && stanza.getChildText("body");
        if (body) listener(body, stanza.attrs.from);
      }),
    onPresence: (listener) =>
      xmpp.on("stanza", (stanza) => stanza.is("presence") && listener(stanza.getChildText("show"))),
    send: (to, body) => xmpp.send(xml("message", { to, type: "chat" }, xml("body", {}, body))),
    disconnect: () => xmpp.stop(),
  };
}
