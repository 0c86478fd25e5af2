// Signs in to a local REST service, logs in to a real ejabberd with its token, and chats with an echo bot.
import { ImConnection } from "@anyxmpp/im";
import { ChatBridge, RestClient } from "@anyxmpp/rest-auth";
import { startEjabberd, startRestService } from "@anyxmpp/testing";

const cleanUps = [];

/** Creates an account, signs in with its password, and logs in to the chat with the token. */
async function join(server, service, name, onMessage) {
  const rest = new RestClient(service.createAccount(name));
  const connection = new ImConnection({
    ...(await rest.xmppOptions()),
    service: server.services.starttls,
    tls: { ca: server.ca },
  });
  connection.on("error", (error) => console.error(`${name}: ${error.message}`));
  const chat = new ChatBridge({ rest, connection, onMessage });
  cleanUps.push(
    () => connection.disconnect(),
    () => chat.close(),
  );
  await connection.connect();
  console.log(`${name} signed in over REST, and logged in with the XMPP token as ${connection.jid.bare}`);
  return { profileId: rest.profileId, connection, chat };
}

async function main() {
  console.log("Starting ejabberd and the local REST service…");
  const server = await startEjabberd();
  cleanUps.push(() => server.stop());
  const service = await startRestService({ ejabberd: server });
  cleanUps.push(() => service.stop());

  let onAnswer;
  const bot = await join(server, service, "Bot", (message) => message.reply(`You said: ${message.body}`));
  const alice = await join(server, service, "Alice", (message) => {
    console.log(`  Bot:   ${message.body}`);
    onAnswer();
  });

  /** Resolves when the bot has answered. */
  async function say(text, send = () => alice.chat.send(bot.profileId, text)) {
    const answered = new Promise((resolve) => {
      onAnswer = resolve;
    });
    console.log(`  Alice: ${text}`);
    await send(text);
    await answered;
  }

  console.log();
  await say("Hello, bot!");
  await say("Does <markup> & Unicode survive? é日😀");

  console.log("\nThe bot goes offline, and its session expires. The REST service holds the next message.");
  await bot.connection.disconnect();
  service.expireSessions(bot.profileId);
  await say("Are you still there?", (body) => {
    // The local service does not see XMPP traffic, so the message is handed to it.
    service.queueMessage({ sourceProfileId: alice.profileId, targetProfileId: bot.profileId, body });
    console.log("The bot returns with a new token, and fetches what it missed.");
    return bot.connection.connect();
  });
  console.log("\nDone.");
}

// The test servers end with this process, so leaving at once leaves nothing behind.
process.once("SIGINT", () => process.exit(130));
process.once("SIGTERM", () => process.exit(143));

try {
  await main();
} catch (error) {
  console.error(`The demo failed: ${error.message}`);
  process.exitCode = 1;
} finally {
  for (const cleanUp of cleanUps.reverse()) await cleanUp().catch((error) => console.error(error.message));
}
