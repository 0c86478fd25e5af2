import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { MemoryStore } from "@anyxmpp/core";
import { omemo } from "@anyxmpp/omemo";
import { build } from "esbuild";
import { describe, expect, test, vi } from "vitest";
import { useEjabberd } from "../../../packages/im/test/support/fixture.js";
import { at, bin } from "../../../scripts/lib/workspace.mjs";
import { BUNDLER_NAMES, bundle } from "../support/bundlers.mjs";
import { useProject } from "./support/project.js";
import { runInWorkerd } from "./support/workerd.js";

vi.setConfig({ testTimeout: 177_000 });

const ejabberd = useEjabberd();
const project = useProject();
const node = process.execPath;

/** `program` is a command, or a function of the job. It gives back what programs/exchange.cjs saw. */
async function expectExchange(program, transport = "starttls") {
  const peer = await ejabberd.user({ store: new MemoryStore() });
  omemo(peer);
  peer.on("message", (message) => message.reply(`echo ${message.body}`));
  await peer.connect();
  await omemo(peer).ready();

  // SASLprep changes the password, so its tables must load.
  const account = await ejabberd.account({ transport, password: "pässwörd soft\u00adhyphen" });
  const job = { account, peer: String(peer.jid.bare), folder: project.path("stores", account.jid) };
  const output = Array.isArray(program) ? project.run(program, { JOB: JSON.stringify(job) }) : program(job);
  expect(JSON.parse(await output)).toEqual({
    mechanism: expect.stringMatching(/^SCRAM-SHA-/),
    plain: { body: "echo <é日😀> & plain", encryption: "none", isJid: true },
    encrypted: { body: "echo <é日😀> & secret", encryption: "omemo", isJid: true },
    refusal: "service-unavailable",
    hasLeaked: false,
    errors: [],
  });
}

const TRANSPORTS = ["starttls", "tls", "websocket", "bosh"];

test.each(["starttls", "websocket"])(
  "Node 20.10 shares each class between import and require: %s",
  (transport) => expectExchange([project.tools.oldestNode, "mixed.mjs"], transport),
);

test.each(TRANSPORTS)("Bun: %s", (transport) =>
  expectExchange([project.tools.bun, "--no-install", "mixed.mjs"], transport),
);

test.each(TRANSPORTS)("Deno: %s", (transport) => {
  const offline = ["--no-remote", "--node-modules-dir=manual", "--allow-net=127.0.0.1"];
  const allowed = ["--allow-read", "--allow-write", "--allow-env", "--allow-sys"];
  return expectExchange([project.tools.deno, "run", ...offline, ...allowed, "mixed.mjs"], transport);
});

test.each(TRANSPORTS)("workerd: %s", (transport) =>
  expectExchange((job) => runInWorkerd(project, job), transport),
);

test.each(["starttls", "websocket"])("Jest at its defaults: %s", (transport) =>
  expectExchange([node, join(project.tools.modules, "jest/bin/jest.js")], transport),
);

test.each([
  [5, { module: "commonjs", moduleResolution: "node10" }],
  [5, { module: "node16" }],
  [7, { module: "commonjs" }],
])("TypeScript %i with %o", async (version, options) => {
  const types = { types: ["node"], typeRoots: [at("node_modules/@types")], skipLibCheck: true };
  const compilerOptions = { strict: true, target: "es2021", ...types, ...options };
  await writeFile(project.path("tsconfig.json"), JSON.stringify({ compilerOptions, files: ["commonjs.ts"] }));
  await project.run([node, bin("typescript", "tsc", version === 5 ? "scripts" : ".")]);
  await expectExchange([node, "commonjs.js"]);
});

describe("esbuild for Node", () => {
  async function bundleForNode(entry, format) {
    const outfile = project.path("..", `${entry}.${format === "esm" ? "mjs" : "cjs"}`);
    const options = { bundle: true, platform: "node", format, logLevel: "silent" } as const;
    const { warnings } = await build({ entryPoints: [project.path(entry)], outfile, ...options });
    expect(warnings).toEqual([]);
    return outfile;
  }

  test.each(["starttls", "websocket", "bosh"])("with ESM output: %s", async (transport) =>
    expectExchange([node, await bundleForNode("mixed.mjs", "esm")], transport),
  );

  test("with CommonJS output", async () => expectExchange([node, await bundleForNode("commonjs.ts", "cjs")]));

  test("leaves out an extension that is not imported", async () => {
    const hasRooms = async (names) => {
      await writeFile(project.path("names.mjs"), `export { ${names} } from "anyxmpp";`);
      return (await readFile(await bundleForNode("names.mjs", "esm"), "utf8")).includes("muc#roomconfig");
    };
    expect([await hasRooms("ImConnection"), await hasRooms("rooms")]).toEqual([false, true]);
  });
});

test("React Native: Metro bundles it, Hermes compiles it, and it runs on React Native's globals", async () => {
  const { modules, node22 } = project.tools;
  await project.run([node22, "metro.cjs", modules]);
  const hermesc = join(modules, "hermes-compiler/hermesc/linux64-bin/hermesc");
  await project.run([hermesc, "-w", "-emit-binary", "-out", "app.hbc", "app.out.js"]);
  await expectExchange([node, "native-host.cjs"], "websocket");
});

test("a stack trace leads to the TypeScript source", async () => {
  const program = 'try { require("anyxmpp").Jid.parse("@") } catch (error) { console.log(error.stack) }';
  const stack = await project.run([node, "--enable-source-maps", "-e", program]);
  const [, file, line] = /(\/\S+\/packages\/core\/src\/jid\/\S+\.ts):(\d+)/.exec(stack);
  expect((await readFile(file, "utf8")).split("\n")[line - 1]).toMatch(/new \w*Error/);
});

describe("weight", () => {
  test("an install takes under 12 MB of disk", async () => {
    expect(Number.parseInt(await project.run(["du", "-sk", "node_modules"]), 10) * 1024).toBeLessThan(12e6);
  });

  test.each(BUNDLER_NAMES)("ImConnection stays within its budget in a browser: %s", async (bundler) => {
    const { code, imports, warnings } = await bundle(bundler, "anyxmpp", ["ImConnection"], project.folder);
    expect({ imports, warnings }).toEqual({ imports: [], warnings: [] });
    expect(code).not.toContain("muc#roomconfig");
    expect(gzipSync(code).length).toBeLessThan(77_000);
  });
});
