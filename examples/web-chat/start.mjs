// A chat in the browser: `npm run web-chat`. It starts a server of its own, with bots to talk to.
import { fileURLToPath } from "node:url";
import { createServer } from "vite";
import { startLocalChat } from "../local-chat.mjs";

// ejabberd ends with this process, so leaving at once leaves nothing behind.
process.once("SIGINT", () => process.exit(130));
process.once("SIGTERM", () => process.exit(143));

console.log("Starting ejabberd…");
// A browser does not trust the throwaway certificate, and this WebSocket never leaves the machine.
const { account, room } = await startLocalChat("plainWebsocket");

/** Stands for your own backend, which would hand a signed-in user a token. */
function signIn(_request, response) {
  const { jid, password, service, allowPlaintext } = account;
  response.setHeader("content-type", "application/json");
  response.end(JSON.stringify({ account: { jid, password, service, allowPlaintext }, room }));
}

const site = await createServer({
  root: fileURLToPath(new URL(".", import.meta.url)),
  configFile: false,
  logLevel: "warn",
  server: { host: "127.0.0.1", port: Number(process.env.PORT ?? 5173) },
  plugins: [
    { name: "sign-in", configureServer: ({ middlewares }) => void middlewares.use("/account", signIn) },
  ],
});
await site.listen();
console.log(`Open ${site.resolvedUrls.local[0]} in a browser. Ctrl-C stops it.`);
