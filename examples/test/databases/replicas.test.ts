import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { MemoryStore } from "@anyxmpp/core";
import { omemo } from "@anyxmpp/omemo";
import { startPostgres } from "@anyxmpp/testing";
import pg from "pg";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { record, useServer } from "../../../packages/im/test/support/fixture.js";
import { runExample } from "../support/program.js";

let postgres;
let folder;

// The first run downloads PostgreSQL.
beforeAll(async () => {
  postgres = await startPostgres();
  folder = await mkdtemp(join(tmpdir(), "anyxmpp-replicas-"));
}, 400_000);
afterAll(() => Promise.all([postgres?.stop(), rm(folder, { recursive: true, force: true })]));

describe.each(["ejabberd", "prosody"])("two replicas of an encrypted bot on %s", (name) => {
  const fixture = useServer({ archive: true }, name);

  test("lose nothing when the active one is killed and the database crashes, and stop on SIGTERM", async () => {
    const { jid, password, service, tls } = await fixture.server.createUser(name);
    const { user, host, port, database } = postgres.options;
    const env = {
      XMPP_JID: jid,
      XMPP_PASSWORD: password,
      XMPP_SERVICE: service,
      XMPP_CA_FILE: join(folder, `${name}.pem`),
      DATABASE_URL: `postgres://${user}:${postgres.options.password}@${host}:${port}/${database}`,
      HEALTH_PORT: "0",
    };
    await writeFile(env.XMPP_CA_FILE, tls.ca);
    const active = await runExample("replica.mjs", env);
    await active.prints("Online as");
    const standby = await runExample("replica.mjs", env);
    await standby.prints(/Health on port/);
    const health = async () =>
      (await fetch(`http://127.0.0.1:${standby.output.match(/port (\d+)/)[1]}`)).json();
    expect((await health()).state).toBe("offline");

    const ann = await fixture.user({ store: new MemoryStore() });
    omemo(ann);
    await ann.connect();
    const answers = record(ann, "message");
    const texts = Array.from({ length: 120 }, (_, index) => `secret ${index}`);
    let crash;
    ann.on("message", () => {
      if (answers.length === 20) active.child.kill("SIGKILL");
      if (answers.length === 70) crash = postgres.restart({ kill: true });
    });
    for (const body of texts) await ann.sendMessage({ to: jid, body, encrypt: true });
    await expect.poll(() => answers.at(-1)?.text, { timeout: 60_000 }).toBe("You said: secret 119");
    await crash;

    expect([...new Set(answers.map(({ text }) => text))]).toEqual(texts.map((text) => `You said: ${text}`));
    expect(answers.length).toBeLessThanOrEqual(texts.length + 1);
    expect(new Set(answers.map(({ encryption }) => encryption?.fingerprint))).toEqual(
      new Set([(await omemo(ann).devices(jid))[0].fingerprint]),
    );
    expect([await health(), ann.errors]).toMatchObject([{ state: "online" }, []]);

    standby.child.kill("SIGTERM");
    expect(await standby.ended()).toBe(0);
    const client = new pg.Client(postgres.options);
    await client.connect();
    onTestFinished(() => client.end());
    expect(
      (await client.query("SELECT key FROM anyxmpp_entries WHERE key LIKE 'inbox/%/waiting/%'")).rows,
    ).toEqual([]);
  }, 120_000);
});
