// A chat in the terminal: `npm run chat`. It starts a server of its own, with bots to talk to.
// For an account of yours, set XMPP_JID and XMPP_PASSWORD, and XMPP_SERVICE if DNS does not name the server.
import { ImConnection } from "@anyxmpp/im";
import { startLocalChat } from "../local-chat.mjs";
import { Chat } from "./chat.mjs";
import { Screen } from "./screen.mjs";

const { XMPP_JID: jid, XMPP_PASSWORD: password, XMPP_SERVICE: service } = process.env;
const screen = new Screen();
let local;
let im;

try {
  screen.note(jid ? `Connecting as ${jid}…` : "Starting ejabberd…");
  local = jid ? undefined : await startLocalChat("starttls");
  im = new ImConnection(local?.account ?? { jid, password, service });
  const chat = new Chat(im, screen);
  await im.connect();
  screen.note(`You are ${im.jid.bare}. /help lists the commands.`);
  if (local) {
    screen.note(`Type to talk to ${local.contact}, or /join ${local.room}`);
    await chat.enter(`/to ${local.contact}`);
  }
  for await (const line of screen.lines) await chat.enter(line);
} catch (error) {
  screen.print(["error", error.message]);
  process.exitCode = 1;
} finally {
  screen.close();
  await im?.disconnect();
  await local?.stop();
}
