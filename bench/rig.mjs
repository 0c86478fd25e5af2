import { execFile, fork } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { appendFile, mkdtemp, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { startEjabberd } from "@anyxmpp/testing";
import { createAuthority } from "../packages/testing/dist/tls/authority.js";

const here = (file) => fileURLToPath(new URL(file, import.meta.url));

/** Starts the servers, and runs each measurement in a process of its own. */
export async function startRig({ runs, profile }) {
  const folder = await mkdtemp(join(tmpdir(), "anyxmpp-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true })).on("SIGINT", () => process.exit(130));
  const authority = await createAuthority();
  const floodServer = fork(here("flood/server.mjs"));
  floodServer.send(await authority.server(["localhost"]));
  const [services] = await once(floodServer, "message");
  // Every client trusts the test authorities in the same way, so none needs a TLS option.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: join(folder, "ca.pem") };
  await writeFile(env.NODE_EXTRA_CA_CERTS, `${authority.ca}\n`);
  let ejabberd;
  let count = 0;

  async function measure({ hasStore, ...job }) {
    if (hasStore) job.account = { ...job.account, storePath: join(folder, `store${count++}`) };
    const flags = profile && job.client === "anyxmpp" ? ["--cpu-prof", `--cpu-prof-dir=${profile}`] : [];
    const args = ["--expose-gc", ...flags, here("worker.mjs"), JSON.stringify(job)];
    return JSON.parse((await promisify(execFile)(process.execPath, args, { env, timeout: 300_000 })).stdout);
  }

  return {
    measure,
    floodAccount: (user, transport = "tls") => ({
      jid: `${user}@localhost`,
      password: "-",
      service: services[transport],
    }),
    async ejabberdAccount() {
      if (!ejabberd) {
        ejabberd = await startEjabberd();
        await appendFile(env.NODE_EXTRA_CA_CERTS, ejabberd.ca);
      }
      return ejabberd.createUser(`user${count++}`);
    },
    /** Runs the jobs in turn, again and again, so that a slow spell of the machine hits all alike. */
    async alternate(jobs, times = runs) {
      const results = jobs.map(() => []);
      for (let run = 0; run < times; run++) {
        for (const [index, job] of jobs.entries()) results[index].push(await measure(job));
      }
      return results;
    },
    async stop() {
      floodServer.disconnect();
      await ejabberd?.stop();
    },
  };
}
