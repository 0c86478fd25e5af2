// A chat in the browser: `npm run web-chat`. It starts a server of its own, with bots to talk to.
import { fileURLToPath } from "node:url";
import { bookmarks, ImConnection } from "@anyxmpp/im";
import { createServer } from "vite";
import { startLocalChat } from "../local-chat.mjs";

// ejabberd ends with this process, so leaving at once leaves nothing behind.
process.once("SIGINT", () => process.exit(130));
process.once("SIGTERM", () => process.exit(143));

console.log("Starting ejabberd…");
// A browser does not trust the throwaway certificate, and this WebSocket never leaves the machine.
const { account, room } = await startLocalChat("plainWebsocket");

// With a bookmark, the page joins the room by itself.
const setup = new ImConnection({ ...account, initialPresence: false });
bookmarks(setup).autoJoin = false;
await setup.connect();
await bookmarks(setup).set(room, { autoJoin: true, nick: "You" });
await setup.disconnect();

function offerAccount(_request, response) {
  const { jid, password, service } = account;
  response.setHeader("content-type", "application/json");
  response.end(JSON.stringify({ jid, password, service }));
}

const site = await createServer({
  root: fileURLToPath(new URL(".", import.meta.url)),
  configFile: false,
  logLevel: "warn",
  server: { host: "127.0.0.1", port: Number(process.env.PORT ?? 5173) },
  plugins: [
    {
      name: "demo-account",
      configureServer: ({ middlewares }) => void middlewares.use("/demo-account", offerAccount),
    },
  ],
});
await site.listen();
console.log(`Open ${site.resolvedUrls.local[0]} in a browser. Ctrl-C stops it.`);
