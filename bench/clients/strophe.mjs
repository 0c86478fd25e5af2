import { $iq, $msg, $pres, Strophe } from "strophe.js";

Strophe.setLogLevel(Strophe.LogLevel.ERROR);

const childText = (stanza, name) => stanza.getElementsByTagName(name)[0]?.textContent;

export function create({ jid, password, service }) {
  const connection = new Strophe.Connection(service, { enableStreamManagement: true });
  // A handler stays for as long as it returns true.
  const on = (name, handler) => connection.addHandler((stanza) => handler(stanza) || true, null, name);
  return {
    async connect() {
      await new Promise((resolve) =>
        connection.connect(jid, password, (status) => status === Strophe.Status.CONNECTED && resolve()),
      );
      await new Promise((resolve) =>
        connection.sendIQ($iq({ type: "get" }).c("query", { xmlns: "jabber:iq:roster" }), resolve),
      );
      connection.send($pres());
    },
    onMessage: (listener) =>
      on("message", (stanza) => {
        const body = childText(stanza, "body");
        if (body) listener(body, stanza.getAttribute("from"));
      }),
    onPresence: (listener) => on("presence", (stanza) => listener(childText(stanza, "show"))),
    send: (to, body) => connection.send($msg({ to, type: "chat" }).c("body", {}, body)),
  };
}
