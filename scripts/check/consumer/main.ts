// A user's program: signs in over REST, logs in to ejabberd with the token, and chats.
import { Connection, FileStore, Jid, XmppError } from "@anyxmpp/core";
import { ImConnection } from "@anyxmpp/im";
import { omemo } from "@anyxmpp/omemo";
import { ChatBridge, type ReceivedMessage, RestClient, RestError } from "@anyxmpp/rest-auth";
import { startEjabberd, startRestService } from "@anyxmpp/testing";

function check(holds: boolean, claim: string): void {
  if (!holds) throw new Error(`Not so: ${claim}`);
}

const server = await startEjabberd();
const service = await startRestService({ ejabberd: server });

async function join(name: string, onMessage: (message: ReceivedMessage) => unknown) {
  const rest = new RestClient(service.createAccount(name));
  const connection = new ImConnection({
    ...(await rest.xmppOptions()),
    service: server.services.starttls,
    tls: { ca: server.ca },
  });
  const chat = new ChatBridge({ rest, connection, onMessage });
  await connection.connect();
  return { rest, connection, chat };
}

let onAnswer: (body: unknown) => void;
const answer = new Promise((resolve) => {
  onAnswer = resolve;
});
const bot = await join("Bot", (message) => message.reply(`You said: ${message.body}`));
const alice = await join("Alice", (message) => onAnswer(message.body));
await alice.chat.send(String(bot.rest.profileId), "<é日😀>");
check((await answer) === "You said: <é日😀>", "the bot answers");

check(alice.connection instanceof Connection, "im uses the user's copy of Connection");
check(alice.connection.jid instanceof Jid, "there is one Jid class");
check(RestError.prototype instanceof XmppError, "rest-auth uses the user's copy of XmppError");
check(typeof omemo === "function", "OMEMO loads");
check(typeof FileStore === "function", "Node gets the Node entry point");

// @ts-expect-error The types are real, not `any`.
alice.connection.noSuchMember;

for (const { chat, connection } of [alice, bot]) {
  await chat.close();
  await connection.disconnect();
}
await service.stop();
await server.stop();
console.log("chatted");
