// An encrypted bot for containers with no disk. Start it twice: one replica serves, and the other stands by.
//   DATABASE_URL=postgres://… XMPP_JID=bot@example.org XMPP_PASSWORD=secret node examples/replica.mjs
// With HEALTH_PORT, it answers health checks on that port of HEALTH_HOST, which defaults to loopback.
import { createServer } from "node:http";
import { PostgresStore } from "@anyxmpp/core";
import { Bot } from "@anyxmpp/im";
import { omemo } from "@anyxmpp/omemo";
import pg from "pg";
import { account, run } from "./support/settings.mjs";

await run("replica", async () => {
  const { DATABASE_URL, HEALTH_PORT, HEALTH_HOST = "127.0.0.1" } = process.env;
  if (!DATABASE_URL) throw new Error("Set DATABASE_URL to the address of a PostgreSQL database.");
  const options = await account();
  const pool = new pg.Pool({ connectionString: DATABASE_URL }).on("error", () => {});
  const store = new PostgresStore(pool, { name: String(options.jid) });
  const bot = new Bot({ ...options, resource: "bot", store });
  const { connection } = bot;
  omemo(connection, { policy: "require" });
  bot.otherwise((ctx) => ctx.reply(`You said: ${ctx.text}`));

  // A standby is healthy too. A replica that has stopped exits, so that its supervisor starts it again.
  const health = createServer((_, response) => {
    response.writeHead(connection.state === "reconnecting" ? 503 : 200, {
      "content-type": "application/json",
    });
    response.end(JSON.stringify({ state: connection.state, ...connection.stats() }));
  });
  if (HEALTH_PORT)
    health.listen(Number(HEALTH_PORT), HEALTH_HOST, () =>
      console.log(`Health on port ${health.address().port}.`),
    );
  const close = async () => {
    health.close().closeAllConnections();
    await store.close();
    await pool.end();
  };
  connection.once("offline", close);

  console.log("Waiting to become the active replica.");
  await store.acquire().catch((error) => close().then(() => Promise.reject(error)));
  await bot.start();
  await omemo(connection).ready();
  return bot;
});
