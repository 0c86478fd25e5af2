// What the examples that run on your own account share. They read these from the environment:
//   XMPP_JID and XMPP_PASSWORD
//   XMPP_SERVICE, optional, such as xmpp://localhost:5222
//   XMPP_CA_FILE, optional, a PEM file of the authorities to trust
import { X509Certificate } from "node:crypto";
import { readFile } from "node:fs/promises";
import { readAddress } from "@anyxmpp/im";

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

/** The options of a connection. */
export async function account(
  { XMPP_JID: jid, XMPP_PASSWORD: password, XMPP_SERVICE, XMPP_CA_FILE } = process.env,
) {
  if (!jid?.includes("@")) throw new Error("Set XMPP_JID to the account's address, such as bot@example.org.");
  if (!password) throw new Error("Set XMPP_PASSWORD to the account's password.");
  return {
    jid: readAddress(jid),
    password,
    service: XMPP_SERVICE?.trim() || undefined,
    tls: XMPP_CA_FILE ? await readAuthorities(XMPP_CA_FILE) : undefined,
  };
}

/** Runs `main`, and tells of a failure in one line. If it returns a bot, Ctrl-C stops that. */
export async function run(name, main) {
  const fail = (error) => {
    const settings = SETTINGS_BY_ERROR[error.name];
    console.error(`${name}: ${error.message}${settings ? ` (See ${settings}.)` : ""}`);
    process.exitCode = 1;
  };
  const bot = await main().catch(fail);
  if (!bot) return;
  bot.on("error", (error) => console.error(`${name}: ${error.message}`));
  bot.connection.on("offline", (error) => {
    if (error) process.exitCode = 1;
  });
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => bot.stop());
  console.log(`Online as ${bot.connection.jid}. Press Ctrl-C to stop.`);
}
