import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseXml } from "@anyxmpp/core";
import { describe, expect, onTestFinished, test } from "vitest";
import { seeded } from "../../../core/test/support/traffic.js";
import { omemo2 } from "../../src/protocol/omemo2.js";
import { expectNoSecret, scratchFolder, startDevice, texts, useServer } from "../support/users.js";

const WORKER = fileURLToPath(new URL("support/worker.mjs", import.meta.url));
const KILLS = 5;

/** The ciphertexts that came for a device, by the ratchet key and index that encrypted them. */
function ciphertextsByKey(device, id) {
  const found = new Map();
  for (const text of device.wire.filter((xml) => xml.includes("<header") && !device.sent.includes(xml))) {
    const encrypted = parseXml(text).getChild("encrypted");
    for (const { data, isKeyExchange } of omemo2.readEncrypted(encrypted, device.jid, id).keys) {
      const { ratchetKey, index, ciphertext } = omemo2.readMessage(
        isKeyExchange ? omemo2.readKeyExchange(data).message : data,
      );
      const key = `${ratchetKey} ${index}`;
      found.set(key, new Set(found.get(key)).add(Buffer.from(ciphertext).toString("hex")));
    }
  }
  return [...found.values()];
}

describe.each(["ejabberd", "prosody"])("kill -9 on %s", { timeout: 120_000 }, (name) => {
  const fixture = useServer({}, name);

  test("amid traffic both ways, no key is used twice and no message is lost", async () => {
    const random = seeded(13);
    const [folder, account, peer] = [
      await scratchFolder(),
      await fixture.account(),
      await startDevice(await fixture.account()),
    ];
    const log = join(folder, "log");
    const noted = (kind) =>
      readFileSync(log, { encoding: "utf8", flag: "a+" })
        .split("\n")
        .slice(0, -1)
        .map((line) => JSON.parse(line))
        .flatMap(([what, text]) => (what === kind ? [text] : []));
    async function startWorker(round, count) {
      const input = { account, store: join(folder, "state"), log, peer: peer.jid, round, count };
      const child = spawn(process.execPath, [WORKER, JSON.stringify(input)], {
        stdio: ["ignore", "pipe", "inherit"],
      });
      onTestFinished(() => void child.kill("SIGKILL"));
      await once(child.stdout, "data");
      return child;
    }

    const answers = [];
    let onMessage = () => {};
    peer.im.on("message", (message) => {
      answers.push(`${message.text} answered`);
      message.reply(answers.at(-1));
      onMessage();
    });
    for (let round = 0; round < KILLS; round++) {
      const child = await startWorker(round, 100);
      const last = answers.length + 1 + random(30);
      onMessage = () => answers.length >= last && child.kill("SIGKILL");
      await once(child, "exit");
    }
    onMessage = () => {};
    await startWorker(KILLS, 1);
    await peer.got(`secret ${KILLS}.0`);

    await expect
      .poll(() => answers.filter((text) => !noted("got").includes(text)), { interval: 100 })
      .toEqual([]);
    expect(noted("stored").length).toBeGreaterThan(KILLS);
    expect(texts(peer.inbox)).toEqual(expect.arrayContaining(noted("stored")));
    expect(new Set(texts(peer.inbox)).size).toBe(peer.inbox.length);
    const ciphertexts = ciphertextsByKey(peer, (await peer.e2e.ownDevice()).id);
    expect(ciphertexts.length).toBeGreaterThanOrEqual(peer.inbox.length);
    expect(ciphertexts.filter(({ size }) => size > 1)).toEqual([]);
    expect([...noted("error"), ...peer.unread, ...peer.im.errors]).toEqual([]);
    expectNoSecret(peer);
  });
});
