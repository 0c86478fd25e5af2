import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { inspect } from "node:util";
import { Connection, PostgresStore } from "@anyxmpp/core";
import { startPostgres, startProsody, startRelay, storeChecks } from "@anyxmpp/testing";
import pg from "pg";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";

let postgres;
let admin;

const newPool = (options) => new pg.Pool({ ...postgres.options, ...options }).on("error", () => {});

// The first run downloads PostgreSQL.
beforeAll(async () => {
  postgres = await startPostgres();
  admin = newPool();
}, 400_000);

afterAll(async () => {
  await admin?.end();
  await postgres?.stop();
});

/** A store with a pool of its own, as a replica has. */
function replica({ name = randomUUID(), ...options } = {}, poolOptions = {}) {
  const pool = newPool({ application_name: name, ...poolOptions });
  const store = Object.assign(new PostgresStore(pool, { name, ...options }), { name, pool });
  onTestFinished(() => store.close().then(() => pool.end()));
  return store;
}

async function behindRelay(options) {
  const relay = await startRelay(`xmpp://127.0.0.1:${postgres.options.port}`);
  const store = replica(options, { port: relay.port });
  onTestFinished(() => relay.stop());
  await store.write([["a", "1"]]);
  return { relay, store };
}

const contents = async (store) => Object.fromEntries(await store.read(""));

/** Resolves once a standby has asked for the lock and not got it. */
function standingBy({ name }) {
  const asking =
    "SELECT FROM pg_stat_activity WHERE application_name = $1 AND state = 'idle' AND query ~ 'try_advisory'";
  return expect.poll(async () => (await admin.query(asking, [name])).rowCount).toBe(1);
}

describe("the conformance suite", () => {
  const subject = {
    create: () => replica(),
    reopen: ({ name }) => replica({ name }),
    close: (store) => store.close(),
  };
  for (const { name, run } of storeChecks(subject)) test(name, run);
});

describe("one holder at a time", () => {
  test("a standby waits for the holder, and other names do not", async () => {
    const active = replica();
    await active.write([["a", "1"]]);
    const standby = replica({ name: active.name });
    const read = contents(standby);
    await standingBy(standby);
    expect(await contents(replica())).toEqual({});
    await active.write([["b", "2"]]);
    await active.close();
    expect(await read).toEqual({ a: "1", b: "2" });
  });

  test("a standby stops waiting on its signal, and on close()", async () => {
    const active = replica();
    await active.acquire();
    const standby = replica({ name: active.name });
    await expect(standby.acquire({ signal: AbortSignal.timeout(50) })).rejects.toMatchObject({
      name: "AbortError",
    });
    await Promise.all([
      expect(standby.read("")).rejects.toMatchObject({ name: "AbortError" }),
      standby.close(),
    ]);
    await active.write([["a", "1"]]);
  });

  test("after kill -9 in mid-traffic, the standby has every write that had resolved, and each whole", async () => {
    const standby = replica();
    const program = `
      import { PostgresStore } from "@anyxmpp/core";
      import pg from "pg";
      const store = new PostgresStore(new pg.Pool(${JSON.stringify(postgres.options)}), { name: "${standby.name}" });
      for (let n = 1; ; n++) console.log(await store.write([["a", \`\${n}\`], ["b", \`\${n}\`]]) ?? n);`;
    const cwd = fileURLToPath(new URL(".", import.meta.url));
    const child = spawn(process.execPath, ["--input-type=module", "-e", program], {
      cwd,
      stdio: ["ignore", "pipe", "inherit"],
    });
    onTestFinished(() => child.kill("SIGKILL"));
    let output = "";
    child.stdout.on("data", (data) => (output += data));
    await once(child.stdout, "data");
    const read = contents(standby);
    await standingBy(standby);
    child.kill("SIGKILL");
    await once(child, "close");
    const { a, b } = await read;
    expect(b).toBe(a);
    expect(Number(a)).toBeGreaterThanOrEqual(Number(output.trim().split("\n").at(-1)));
  });

  test("a holder whose connection was lost writes no more once another has held the store", async () => {
    const { relay, store } = await behindRelay();
    relay.reset();
    const standby = replica({ name: store.name });
    await standby.write([["a", "2"]]);
    await expect(store.write([["a", "3"]])).rejects.toMatchObject({
      name: "StoreError",
      condition: "locked",
    });
    await standby.close();
    await expect(store.write([["a", "3"]])).rejects.toMatchObject({ condition: "locked" });
    expect(await contents(standby)).toEqual({ a: "2" });
  });

  test("a holder that lost the lock without noticing is stopped by the write itself", async () => {
    const active = replica();
    const [[client]] = await Promise.all([once(active.pool, "acquire"), active.write([["a", "1"]])]);
    await client.query("SELECT pg_advisory_unlock_all()");
    const standby = replica({ name: active.name });
    await standby.acquire();
    await expect(active.write(Object.entries({ a: undefined, b: "2" }))).rejects.toMatchObject({
      condition: "locked",
    });
    expect(await contents(standby)).toEqual({ a: "1" });
  });
});

describe("an outage", () => {
  test("a crash of the database delays writes, and loses none", async () => {
    const store = replica();
    await store.write([["before", "1"]]);
    const restart = postgres.restart({ kill: true });
    let count = 0;
    for (let isUp = false; !isUp; ) {
      await store.write([[`n/${count++}`, "x"]]);
      isUp = await Promise.race([restart.then(() => true), new Promise((resolve) => setTimeout(resolve, 5))]);
    }
    expect((await store.read("")).size).toBe(count + 1);
  });

  test("a write whose answer is lost is repeated", async () => {
    const { relay, store } = await behindRelay();
    relay.cutAfter({ toClient: 1 });
    await Promise.all([store.write([["a", "2"]]), store.write([["a", "3"]])]);
    expect([await contents(store), relay.connections > 1]).toEqual([{ a: "3" }, true]);
  });

  test("a silent connection is given up, and its lock regained once the server lets go", async () => {
    const { relay, store } = await behindRelay({ timeoutMs: 2000 });
    relay.stall();
    const written = store.write([["a", "2"]]);
    await relay.nextConnection();
    relay.flow();
    await written;
    expect(await contents(store)).toEqual({ a: "2" });
  });

  test("a long one gives a typed error, and the store works again after it", async () => {
    const { relay, store } = await behindRelay({ outageMs: 600 });
    relay.refuse();
    relay.reset();
    const results = await Promise.allSettled(Array.from({ length: 100 }, () => store.write([["a", "2"]])));
    expect(new Set(results.map(({ reason }) => `${reason?.name} ${reason?.condition}`))).toEqual(
      new Set(["StoreError io"]),
    );
    relay.refuse(false);
    await store.write([["b", "2"]]);
    expect(await contents(store)).toEqual({ a: "1", b: "2" });
  });
});

describe("a connection on a database that goes down", () => {
  let prosody;
  beforeAll(async () => {
    prosody = await startProsody();
  }, 400_000);
  afterAll(() => prosody?.stop());

  async function talking(options) {
    const { relay, store } = await behindRelay(options);
    const sender = new Connection({ ...(await prosody.createUser(`s${store.name}`)), store });
    const receiver = new Connection(await prosody.createUser(`r${store.name}`));
    onTestFinished(() => Promise.all([sender.disconnect(), receiver.disconnect()]));
    const received = [];
    receiver.on("messageXml", (stanza) => received.push(stanza.getChildText("body")));
    sender.on("error", () => {});
    await Promise.all([sender.connect(), receiver.connect()]);
    const send = (body, from = sender) => from.sendMessage({ to: receiver.jid, body });
    return { relay, sender, receiver, received, send };
  }

  test("holds its sends through a short outage, and they arrive in order", async () => {
    const { relay, receiver, received, send } = await talking();
    relay.refuse();
    relay.reset();
    const sends = ["1", "2", "3"].map((body) => send(body));
    await send("during", receiver);
    await expect.poll(() => received).toEqual(["during"]);
    relay.refuse(false);
    await Promise.all(sends);
    await expect.poll(() => received).toEqual(["during", "1", "2", "3"]);
  });

  test("stops in a long one, rejects what it could not store, and can connect again", async () => {
    const { relay, sender, received, send } = await talking({ outageMs: 0 });
    await send("before");
    relay.refuse();
    relay.reset();
    await expect(send("refused")).rejects.toMatchObject({ name: "StoreError", condition: "io" });
    await expect.poll(() => sender.state).toBe("offline");
    relay.refuse(false);
    await sender.connect();
    await send("after");
    await expect.poll(() => received).toEqual(["before", "after"]);
  });
});

describe("setting up", () => {
  async function inNewSchema() {
    const schema = `s${randomUUID().slice(0, 8)}`;
    await admin.query(`CREATE SCHEMA ${schema}`);
    return { schema, options: `-c search_path=${schema}` };
  }

  test("replicas that start together create the tables once", async () => {
    const { options } = await inNewSchema();
    const stores = Array.from({ length: 5 }, () => replica({ outageMs: 0 }, { options }));
    expect(await Promise.all(stores.map(contents))).toEqual([{}, {}, {}, {}, {}]);
  });

  test("tables of format 1 open for a user who may create nothing, and a newer format is refused", async () => {
    const { schema, options } = await inNewSchema();
    await admin.query(`
      SET LOCAL search_path = ${schema};
      CREATE TABLE anyxmpp_stores (id integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY, name text NOT NULL UNIQUE, version integer NOT NULL, holder text);
      CREATE TABLE anyxmpp_entries (store integer NOT NULL, digest bytea NOT NULL, key text COLLATE "C" NOT NULL, value text NOT NULL, PRIMARY KEY (store, digest));
      INSERT INTO anyxmpp_stores (name, version, holder) VALUES ('old', 1, 'gone'), ('later', 2, NULL);
      INSERT INTO anyxmpp_entries VALUES (1, sha256('a'), 'a', '1'), (1, sha256('b'), 'b', chr(1) || '0000');
      CREATE USER ${schema} PASSWORD 'limited';
      GRANT USAGE ON SCHEMA ${schema} TO ${schema};
      GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA ${schema} TO ${schema}`);
    const limited = { options, user: schema, password: "limited" };
    const store = replica({ name: "old" }, limited);
    await store.write([["a", "2"]]);
    expect([...(await store.read(""))].sort().join()).toBe("a,2,b,\0");
    await expect(replica({ name: "later" }, limited).read("")).rejects.toMatchObject({
      condition: "newer-version",
    });
  });

  test("a wrong password fails at once, and a refused row stays out of the error", async () => {
    await expect(replica({}, { password: "wrong" }).read("")).rejects.toThrow(
      /password authentication failed/,
    );
    const { schema, options } = await inNewSchema();
    const store = replica({}, { options });
    await store.acquire();
    await admin.query(`ALTER TABLE ${schema}.anyxmpp_entries ADD CHECK (length(value) < 3)`);
    const error = await store.write([["a", "a secret"]]).catch((thrown) => thrown);
    expect(error.condition).toBe("io");
    expect(inspect(error, { depth: null })).not.toContain("secret");
  });

  test("a missing name, and a single client, are named as the mistakes", () => {
    expect(() => new PostgresStore(admin)).toThrow(/needs a name/);
    expect(() => new PostgresStore(new pg.Client(postgres.options), { name: "a" })).toThrow(/needs a Pool/);
  });
});
