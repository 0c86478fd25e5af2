// Two processes serve one component domain on a real ejabberd. Then one is killed, and the other carries on.
import { fork } from "node:child_process";
import { once } from "node:events";
import { ImConnection } from "@anyxmpp/im";
import { startEjabberd } from "@anyxmpp/testing";

const JOBS = 100;
const RETRY_MS = 2000;
const MAX_TRIES = 10;

/** Resolves with the process once it is connected. */
function startWorker(name, { domain, secret, service }) {
  const env = {
    ...process.env,
    WORKER_NAME: name,
    XMPP_DOMAIN: domain,
    XMPP_SECRET: secret,
    XMPP_SERVICE: service,
  };
  const worker = fork(new URL("worker.mjs", import.meta.url), { env });
  return new Promise((resolve, reject) => {
    worker.once("message", () => resolve(worker));
    worker.once("exit", () => reject(new Error(`Worker ${name} ended before it was ready.`)));
  });
}

/** Resolves with the name of the worker that answered. Components have no acks, so what a dying one held is asked again. */
async function ask(user, to, job) {
  for (let tries = 1; ; tries++) {
    user.sendMessage({ to, body: job });
    try {
      const filter = ({ body }) => body.endsWith(` did ${job}`);
      return (await user.waitFor("message", { filter, timeoutMs: RETRY_MS })).body.split(" ")[0];
    } catch (error) {
      if (tries === MAX_TRIES) throw error;
    }
  }
}

async function round(user, domain, label) {
  const jobs = Array.from({ length: JOBS }, (_, index) =>
    ask(user, `bot@${domain}`, `${label} job ${index}`),
  );
  const names = await Promise.all(jobs);
  const share = (worker) => names.filter((name) => name === worker).length;
  console.log(`${label}: A answered ${share("A")} of ${JOBS}, B answered ${share("B")}`);
}

// The server and the workers end with this process.
process.once("SIGINT", () => process.exit(130));
process.once("SIGTERM", () => process.exit(143));

console.log("Starting ejabberd and two workers…");
const server = await startEjabberd();
const [a, b] = await Promise.all(["A", "B"].map((name) => startWorker(name, server.component)));
const user = new ImConnection(await server.createUser("alice"));
try {
  await user.connect();
  await round(user, server.component.domain, "Both workers");
  console.log("Killing worker A with SIGKILL.");
  a.kill("SIGKILL");
  await once(a, "exit");
  await round(user, server.component.domain, "After the kill");
} finally {
  for (const worker of [a, b]) if (worker.connected) worker.disconnect();
  await user.disconnect();
  await server.stop();
}
