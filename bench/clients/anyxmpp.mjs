import { ImConnection } from "@anyxmpp/im";

export function create({ jid, password, service }) {
  const im = new ImConnection({ jid, password, service });
  return {
    connect: () => im.connect(),
    address: () => String(im.jid),
    onMessage: (listener) => im.on("message", (message) => listener(message.body, String(message.from))),
    send: (to, body) => im.sendMessage({ to, body, type: "chat" }),
    disconnect: () => im.disconnect(),
  };
}
