import { createHash, X509Certificate } from "node:crypto";
import { once } from "node:events";
import { connect } from "node:tls";
import { chromium } from "playwright-core";
import { findChromium } from "./chromium.mjs";

/** The first run downloads Chromium. */
export const LAUNCH_TIMEOUT_MS = 300_000;

/** Starts a Chromium in which only the names in `hosts` resolve, each to its port on loopback. */
export async function launchChromium({ hosts = {}, trustedKeys = [] } = {}) {
  const mapped = Object.entries(hosts).map(([host, port]) => `MAP ${host} 127.0.0.1:${port}`);
  return chromium.launch({
    ...(await findChromium()),
    args: [
      `--host-resolver-rules=${[...mapped, "MAP * ~NOTFOUND", "EXCLUDE 127.0.0.1"].join(",")}`,
      `--ignore-certificate-errors-spki-list=${trustedKeys.join(",")}`,
      "--no-proxy-server",
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
    ],
  });
}

/** The hash by which Chromium is told to trust a test server's key. */
export async function keyHashOf(server) {
  const socket = connect({
    host: "127.0.0.1",
    port: server.ports.websocket,
    ca: server.ca,
    servername: server.domain,
  });
  await once(socket, "secureConnect");
  const { publicKey } = new X509Certificate(socket.getPeerCertificate().raw);
  socket.destroy();
  return createHash("sha256")
    .update(publicKey.export({ type: "spki", format: "der" }))
    .digest("base64");
}

/** Collects a page's uncaught exceptions, unhandled rejections and warnings. */
export function problemsOf(page) {
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (entry) => entry.type() === "warning" && problems.push(entry.text()));
  return problems;
}
