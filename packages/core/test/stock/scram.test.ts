import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Connection } from "@anyxmpp/core";
import { startEjabberd } from "@anyxmpp/testing";
import { expect, onTestFinished, test } from "vitest";
import { create, failure, record } from "../support/fixture.js";

async function storingAs(hash, version) {
  const config = { auth_password_format: "scram", auth_scram_hash: hash };
  const server = await startEjabberd({ version, config });
  onTestFinished(() => server.stop());
  return server;
}

test.each(["23.01", "24.12"])(
  "ejabberd %s has moved to SHA-512, and both remedies in the advice let an account in that is stored as SHA-1",
  async (version) => {
    const [before, after] = await Promise.all([storingAs("sha", version), storingAs("sha512", version)]);
    const { jid, password } = await before.createUser("old");
    const folder = await mkdtemp(join(tmpdir(), "anyxmpp-"));
    onTestFinished(() => rm(folder, { recursive: true }));
    const file = join(folder, "accounts");
    await before.api("dump_table", { file, table: "passwd" });
    await after.api("load", { file });

    const options = { ...(await after.createUser("new")), jid, password };
    const connection = create(Connection, options);
    const sent = record(connection, "debugSend");
    const { message } = await failure(connection.connect());
    expect(sent.join()).not.toContain("PLAIN");

    connection.configure({ mechanisms: JSON.parse(message.match(/set mechanisms to (\[.*?\])/)[1]) });
    await connection.connect();
    await connection.disconnect();

    await after.changePassword("old", "anew");
    await create(Connection, { ...options, password: "anew" }).connect();
  },
  90_000,
);
