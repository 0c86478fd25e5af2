import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFile } from "node:fs/promises";
import { build } from "esbuild";
import { onTestFinished } from "vitest";

/** No compatibility flag. The worker can reach loopback only, and trusts the test server's authority. */
const CONFIG = `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (
  services = [
    (name = "main", worker = (modules = [(name = "main", esModule = embed "worker.out.mjs")], compatibilityDate = "2025-01-01")),
    (name = "internet", network = (allow = ["127.0.0.1/32"], tlsOptions = (trustedCertificates = [embed "ca.pem"]))),
  ],
  sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
);`;

/** Bundles the worker with Wrangler's conditions, and has workerd run it for one request. */
export async function runInWorkerd(project, job) {
  await build({
    entryPoints: [project.path("worker.mjs")],
    outfile: project.path("worker.out.mjs"),
    bundle: true,
    format: "esm",
    conditions: ["workerd", "worker", "browser"],
    external: ["cloudflare:*"],
  });
  await writeFile(project.path("ca.pem"), job.account.tls.ca);
  await writeFile(project.path("config.capnp"), CONFIG);
  const child = spawn(project.tools.workerd, ["serve", "config.capnp", "--control-fd=3"], {
    cwd: project.folder,
    stdio: ["ignore", "ignore", "pipe", "pipe"],
  });
  let log = "";
  child.stderr.on("data", (text) => {
    log += text;
  });
  const closed = once(child, "close");
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await closed;
  });
  const [listening] = await Promise.race([once(child.stdio[3], "data"), closed]);
  if (!Buffer.isBuffer(listening)) throw new Error(`workerd ended:\n${log}`);
  const { port } = JSON.parse(String(listening));
  return (await fetch(`http://127.0.0.1:${port}`, { method: "POST", body: JSON.stringify(job) })).text();
}
