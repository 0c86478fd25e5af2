import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, expect } from "vitest";
import { libraryEnvironment } from "../../../../testing/src/debian/libraries.js";
import { unpackDebian } from "../../../../testing/src/debian/unpack.js";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

async function launch(script, home, { jid, password, service, tls }) {
  const root = await unpackDebian(JSON.parse(readFileSync(here("../libervia-bundle.json"), "utf8")));
  const caFile = join(home, "ca.pem");
  await writeFile(caFile, tls.ca);
  const env = {
    ...libraryEnvironment(root),
    PATH: process.env.PATH,
    PYTHONPATH: ["usr/lib/python3/dist-packages", "usr/share/libervia"]
      .map((path) => join(root, path))
      .join(delimiter),
    PYTHONPYCACHEPREFIX: join(root, "pycache"),
    PYTHONIOENCODING: "utf-8",
    HOME: home,
    SSL_CERT_FILE: caFile,
  };
  const python = [join(root, "usr/bin/python3"), "/usr/bin/python3"].find(existsSync);
  const settings = { jid, password, port: Number(new URL(service).port), caFile };
  return spawn(python, [here(script), JSON.stringify(settings)], { env, cwd: home });
}

/** A Python peer that is online for the tests of a block. It keeps its files in `home`. */
export function usePeer(fixture, script) {
  const events = new EventEmitter();
  const outside = [];
  events.on("outside", ({ host }) => outside.push(host));
  let [child, ended, log] = [undefined, undefined, ""];
  const peer = {
    jid: "",
    home: "",
    next: async (event) => (await Promise.race([once(events, event), ended]))[0],
    /** Has it send these bytes, and resolves with how that ended. */
    async send(bytes, options) {
      const path = join(peer.home, "sent.bin");
      await writeFile(path, bytes);
      child.stdin.write(`${JSON.stringify({ path, ...options })}\n`);
      return peer.next("finished");
    },
  };
  beforeAll(async () => {
    peer.home = await mkdtemp(join(tmpdir(), "anyxmpp-peer-"));
    child = await launch(script, peer.home, await fixture.account());
    child.stderr.on("data", (chunk) => {
      log += chunk;
    });
    createInterface(child.stdout).on("line", (line) => {
      const { event, ...details } = JSON.parse(line);
      events.emit(event, details);
    });
    ended = once(child, "close").then(() => Promise.reject(new Error(`${script} ended.\n${log}`)));
    peer.jid = (await peer.next("ready")).jid;
  }, 180_000);
  afterAll(async () => {
    child?.kill("SIGKILL");
    await ended?.catch(() => {});
    await rm(peer.home, { recursive: true, force: true });
    expect(outside).toEqual([]);
  });
  return peer;
}
