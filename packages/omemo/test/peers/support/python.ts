import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { scratchFolder } from "../../support/users.js";
import { pythonWithOmemo } from "./python-runtime.mjs";

const script = fileURLToPath(new URL("peer.py", import.meta.url));

/** A python-omemo client, online and published. It collects its `messages` and `failures`, and ends with the test. */
export async function startPython({ jid, password, service, tls }, versions) {
  const { command, env } = await pythonWithOmemo();
  const caFile = join(await scratchFolder(), "ca.pem");
  await writeFile(caFile, tls.ca);
  const settings = { jid, password, port: Number(new URL(service).port), caFile, versions };
  const child = spawn(command, [script, JSON.stringify(settings)], { env });
  onTestFinished(() => void child.kill("SIGKILL"));

  const events = new EventEmitter();
  const [messages, failures, empties] = ["message", "failure", "empty"].map((name) => {
    const seen = [];
    events.on(name, (event) => seen.push(event));
    return seen;
  });
  let log = "";
  child.stderr.on("data", (chunk) => {
    log += chunk;
  });
  createInterface(child.stdout).on("line", (line) => {
    const { event, ...details } = JSON.parse(line);
    events.emit(event, details);
  });
  const ended = once(child, "close").then(() => Promise.reject(new Error(`The Python peer ended.\n${log}`)));
  const next = (event) => Promise.race([once(events, event), ended]);
  const [own] = await next("ready");
  return {
    ...own,
    jid,
    messages,
    failures,
    empties,
    /** Runs a method of `Peer` in peer.py. Await each before the next. */
    run(name, options = {}) {
      child.stdin.write(`${JSON.stringify({ command: name, ...options })}\n`);
      return next("done");
    },
  };
}
