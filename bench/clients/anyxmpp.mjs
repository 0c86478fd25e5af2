import {
  Bot,
  carbons,
  chatStates,
  corrections,
  FileStore,
  history,
  ImConnection,
  markers,
  reactions,
  receipts,
  replies,
  rooms,
} from "../../dist/node.js";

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

export function create({ jid, password, service, features, storePath, isBot }) {
  const im = new ImConnection({ jid, password, service, store: storePath && new FileStore(storePath) });
  const bot = isBot && new Bot(im).command("ping", (ctx) => ctx.reply("pong"));
  if (features) useFeatures(im);
  return {
    connect: () => (bot ? bot.start() : im.connect()),
    address: () => String(im.jid),
    onMessage: (listener) => im.on("message", (message) => listener(message.body, String(message.from))),
    onPresence: (listener) => im.on("presenceUpdate", ({ current }) => listener(current?.show)),
    send: (to, body) => im.sendMessage({ to, body, type: "chat" }),
    async join(address, listener) {
      const room = await rooms(im).join(address, { nick: "me" });
      room.on("message", (message) => listener(message.body, String(message.from)));
      return room.occupants.size;
    },
    async catchUp(listener) {
      for await (const message of history(im).catchUp()) listener(message.body, String(message.from));
    },
    disconnect: () => im.disconnect(),
  };
}
