// Repeats what it is told, on any account:
//   XMPP_JID=bot@example.org XMPP_PASSWORD=secret node examples/echo-bot.mjs
// Optional: XMPP_SERVICE (such as xmpp://localhost:5222) and XMPP_CA_FILE (a PEM file of authorities to trust).
import { X509Certificate } from "node:crypto";
import { readFile } from "node:fs/promises";
import { Bot } from "@anyxmpp/im";

const SETTINGS_BY_ERROR = {
  JidError: "XMPP_JID",
  AuthError: "XMPP_JID and XMPP_PASSWORD",
  TlsError: "XMPP_SERVICE and XMPP_CA_FILE",
  UsageError: "XMPP_JID and XMPP_SERVICE",
  ConnectionError: "XMPP_JID and XMPP_SERVICE",
  TimeoutError: "XMPP_SERVICE",
};

/** Windows saves text as UTF-16, and OpenSSL skips what it cannot read without saying so. */
async function readAuthorities(path) {
  const bytes = await readFile(path).catch((error) => {
    throw new Error(`XMPP_CA_FILE cannot be read (${error.code}). Set it to the path of a PEM file.`);
  });
  const text = new TextDecoder({ 255: "utf-16le", 254: "utf-16be" }[bytes[0]]).decode(bytes);
  const blocks = [...text.matchAll(/BEGIN CERTIFICATE-+([^-]*)/g)];
  if (blocks.length === 0) throw new Error("XMPP_CA_FILE holds no PEM certificate.");
  try {
    return { ca: blocks.map(([, base64]) => String(new X509Certificate(Buffer.from(base64, "base64")))) };
  } catch {
    throw new Error("XMPP_CA_FILE holds a damaged certificate. Copy the file again.");
  }
}

async function main({ XMPP_JID: jid, XMPP_PASSWORD: password, XMPP_SERVICE, XMPP_CA_FILE }) {
  if (!jid?.includes("@")) throw new Error("Set XMPP_JID to the bot's address, such as bot@example.org.");
  if (!password) throw new Error("Set XMPP_PASSWORD to the bot's password.");
  const bot = new Bot({
    jid,
    password,
    service: XMPP_SERVICE || undefined,
    tls: XMPP_CA_FILE ? await readAuthorities(XMPP_CA_FILE) : undefined,
    // Two echo bots would otherwise talk for ever.
    rateLimit: { messages: 100, perMs: 60_000 },
  });
  bot.otherwise((ctx) => ctx.reply(ctx.message.body));
  bot.on("error", (error) => console.error(`echo-bot: ${error.message}`));
  bot.connection.on("offline", (error) => {
    if (error) process.exitCode = 1;
  });
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => bot.stop());

  await bot.start();
  console.log(`Online as ${bot.connection.jid}. Press Ctrl-C to stop.`);
}

try {
  await main(process.env);
} catch (error) {
  const settings = SETTINGS_BY_ERROR[error.name];
  console.error(`echo-bot: ${error.message}${settings ? ` (See ${settings}.)` : ""}`);
  process.exitCode = 1;
}
