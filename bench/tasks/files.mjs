// The memory that a direct file transfer needs. Sender and recipient share the process, and the recipient is the slower.
import { createReadStream } from "node:fs";
import { mkdtemp, rm, truncate, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Writable } from "node:stream";
import { median } from "../measure.mjs";

const MIB = 2 ** 20;
const SAMPLES = 20;
const MAX_RATIO = 1.1;

/** With `collect`, the most that is alive at any sample. Without, the process's peak, garbage included. */
export async function transfer(_, { account, peer, transport, size, collect }) {
  const { directFiles, ImConnection } = await import("@anyxmpp/im");
  const folder = await mkdtemp(join(tmpdir(), "anyxmpp-bench-"));
  const path = join(folder, "file");
  await writeFile(path, "");
  await truncate(path, size);
  const [from, to] = [account, peer].map((options) => new ImConnection(options));
  const [sender, recipient] = [from, to].map(directFiles);
  await Promise.all([from.connect(), to.connect()]);

  let [alive, samples] = [0, 0];
  function onProgress({ receivedBytes }) {
    if (!collect || receivedBytes < (size * samples) / SAMPLES) return;
    samples++;
    // The second collection waits until the first has freed its buffers.
    for (let pass = 0; pass < 2; pass++) globalThis.gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    alive = Math.max(alive, heapUsed + arrayBuffers);
  }
  const destination = new Writable({ write: (_bytes, _encoding, done) => setTimeout(done, 1) });
  await Promise.all([
    recipient
      .waitFor("offer")
      .then((offer) => offer.acceptInto(destination, { requireHash: true, onProgress })),
    sender.send(to.jid, createReadStream(path), { name: "file", size, transport }),
  ]);
  await Promise.all([from.disconnect(), to.disconnect(), rm(folder, { recursive: true })]);
  return (collect ? alive : process.resourceUsage().maxRSS * 1024) / MIB;
}

/** The lines of the growth table: a file of 10 MB against one of 100, each in a new process. */
export async function fileLines(rig, runs = 1) {
  const accounts = { account: await rig.ejabberdAccount(), peer: await rig.ejabberdAccount() };
  const lines = [];
  for (const [transport, way] of [
    ["socks5", "through the proxy"],
    ["in-band", "in-band"],
  ]) {
    for (const collect of [true, false]) {
      const jobs = [10e6, 100e6].map((size) => ({
        task: "files.transfer",
        ...accounts,
        transport,
        size,
        collect,
      }));
      const [small, large] = (await rig.alternate(jobs, runs)).map(median);
      const verdict = `at most ${MAX_RATIO}: ${large / small <= MAX_RATIO ? "met" : "**missed**"}`;
      const label = `A file of 10 MB ${way}, MiB ${collect ? "alive" : "resident"} at the peak`;
      lines.push([
        label,
        ...[small, large, large / small].map((value) => value.toPrecision(3)),
        collect ? verdict : "",
      ]);
    }
  }
  return lines;
}
