import {
  carbons,
  chatStates,
  corrections,
  ImConnection,
  markers,
  reactions,
  receipts,
  replies,
  rooms,
} from "@anyxmpp/im";

/** What a chat app turns on, each with a listener. */
function useFeatures(im) {
  const listener = () => {};
  rooms(im).on("message", listener);
  carbons(im).on("received", listener).on("sent", listener);
  receipts(im).on("receipt", listener);
  chatStates(im).on("state", listener);
  markers(im).on("displayed", listener);
  corrections(im).on("correction", listener);
  reactions(im).on("reactions", listener);
  replies(im).on("reply", listener);
}

export function create({ jid, password, service, features }) {
  const im = new ImConnection({ jid, password, service });
  if (features) useFeatures(im);
  return {
    connect: () => im.connect(),
    address: () => String(im.jid),
    onMessage: (listener) => im.on("message", (message) => listener(message.body, String(message.from))),
    onPresence: (listener) => im.on("presenceUpdate", ({ current }) => listener(current?.show)),
    send: (to, body) => im.sendMessage({ to, body, type: "chat" }),
    disconnect: () => im.disconnect(),
  };
}
