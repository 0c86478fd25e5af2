// A throwaway ejabberd with an account for you, two bots on your roster, and a room.
import { MemoryStore } from "@anyxmpp/core";
import { corrections, ImConnection, markers, reactions, rooms } from "@anyxmpp/im";
import { omemo } from "@anyxmpp/omemo";
import { startEjabberd } from "@anyxmpp/testing";

const LOBBY = "lobby@conference.localhost";

const BOTS = [
  { name: "Echo", presence: { status: "Says it back" }, answer: (text) => `You said: ${text}` },
  {
    name: "Shout",
    presence: { show: "away", status: "Says it louder" },
    answer: (text) => text.toUpperCase(),
  },
];

async function startBot(server, { name, presence, answer }) {
  const im = new ImConnection({
    ...(await server.createUser(name.toLowerCase())),
    initialPresence: presence,
    store: new MemoryStore(),
  });
  omemo(im);
  for (const [localuser, user, nick] of [
    ["you", im.jid.local, name],
    [im.jid.local, "you", "You"],
  ]) {
    const hosts = { localhost: server.domain, host: server.domain };
    await server.api("add_rosteritem", { localuser, user, ...hosts, nick, group: "Bots", subs: "both" });
  }

  const [edits, emojis, marks] = [corrections(im), reactions(im), markers(im)];
  function respond(message) {
    if (message.isOwn || !message.text || message.attachments.length > 0 || edits.of(message)) return;
    marks.markDisplayed(message);
    if (/\b(thanks|thank you)\b/i.test(message.text)) return emojis.send(message, "❤️");
    return message.reply(answer(message.text));
  }
  im.on("message", respond);
  await im.connect();
  await omemo(im).ready();
  const room = await rooms(im).join(LOBBY, { nick: name });
  room.on("privateMessage", respond);
  room.on("message", (message) => {
    const isCalled = message.body.toLowerCase().includes(name.toLowerCase());
    if (isCalled && !BOTS.some((bot) => bot.name === message.nick)) return respond(message);
  });
  if (room.created) await room.setSubject("Name a bot, and it answers");
  return im;
}

/** `transport` decides the account's `service`. The server ends with this process, however that ends. */
export async function startLocalChat(transport) {
  const server = await startEjabberd({ archive: true });
  const account = await server.createUser("you", { transport });
  const bots = [];
  for (const bot of BOTS) bots.push(await startBot(server, bot));
  async function stop() {
    await Promise.all(bots.map((bot) => bot.disconnect()));
    await server.stop();
  }
  return { account, room: LOBBY, contact: String(bots[0].jid.bare), stop };
}
