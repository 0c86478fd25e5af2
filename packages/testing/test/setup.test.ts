import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, readdirSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { startEjabberd, TestServerError } from "@anyxmpp/testing";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { ownSources } from "../src/debian/sources.js";
import { unpackDebian } from "../src/debian/unpack.js";
import { ejabberdRuntime } from "../src/ejabberd/install.js";
import { Daemon } from "../src/server/daemon.js";
import { folderWith } from "./support/files.js";

afterEach(() => vi.unstubAllEnvs());

const untilRefused = (port) =>
  vi.waitFor(async () => {
    const socket = connect(port, "127.0.0.1");
    await expect(once(socket, "connect").finally(() => socket.destroy())).rejects.toThrow("ECONNREFUSED");
  }, 25_000);

/** Starts a program in a process group of its own, and reads the port that it prints. */
async function startListening(args, env = {}) {
  const child = spawn(process.execPath, args, { detached: true, env: { ...process.env, ...env } });
  onTestFinished(() => void child.kill("SIGKILL"));
  return { child, port: Number(String((await once(child.stdout, "data"))[0])) };
}

describe("finding ejabberd", () => {
  test("prefers an installed one", async () => {
    const prefix = folderWith({ "otp/erl": "", "apps/ejabberd-24.12/ebin/ejabberd.app": "" });
    const ejabberdctl = `#!/bin/sh\nERL="${prefix}/otp/erl"\nERL_LIBS='${prefix}/apps'\n`;
    vi.stubEnv("PATH", folderWith({ ejabberdctl }));
    expect(await ejabberdRuntime({})).toMatchObject({
      command: `${prefix}/otp/erl`,
      env: { ERL_LIBS: `${prefix}/apps` },
    });
  });

  test("says what to install where there is no apt", async () => {
    vi.stubEnv("PATH", folderWith({ dnf: "", ejabberdctl: "" }));
    vi.stubEnv("ANYXMPP_CACHE_DIR", folderWith());
    await expect(startEjabberd()).rejects.toThrow("dnf install ejabberd");
  });
});

describe("unpacking", () => {
  const bundle = { name: "demo", packages: ["demo"], advice: "Do it by hand." };

  function fakeApt(aptGet) {
    const programs = folderWith({
      "apt-get": `#!/bin/sh\nshift 3\n${aptGet}`,
      "dpkg-query": "#!/bin/sh\necho installed libc6; echo config-files libgone",
      "dpkg-deb": '#!/bin/sh\nmkdir -p "$3" && cp "$2" "$3"',
    });
    const cache = folderWith();
    vi.stubEnv("PATH", `${programs}:${process.env.PATH}`);
    vi.stubEnv("ANYXMPP_CACHE_DIR", cache);
    return cache;
  }

  test("takes only what is missing, survives a dead mirror and a race, and happens once", async () => {
    const cache = fakeApt(`case $1 in
      update) echo "E: one mirror is down"; exit 100;;
      --simulate) printf 'Inst %s (1)\\n' libc6 libgone demo;;
      download) shift; for name; do touch "$name.deb"; done;;
    esac`);
    const onProgress = vi.fn();
    const roots = await Promise.all([1, 2, 3].map(() => unpackDebian(bundle, { onProgress })));
    expect(new Set(roots)).toEqual(new Set(readdirSync(cache).map((name) => join(cache, name))));
    expect(readdirSync(roots[0])).toEqual(["demo.deb", "libgone.deb"]);
    expect(onProgress).toHaveBeenCalledWith("demo: downloading 2 packages");
    onProgress.mockClear();
    await unpackDebian(bundle, { onProgress });
    expect(onProgress).not.toHaveBeenCalled();
  });

  test("a failure quotes apt and leaves nothing", async () => {
    const cache = fakeApt('echo "E: no network during $1"; exit 100');
    await expect(unpackDebian(bundle, { onProgress() {} })).rejects.toThrow(
      /by hand.*no network during update/s,
    );
    expect(readdirSync(cache)).toEqual([]);
  });

  test("uses only the distribution's own sources", async () => {
    const key = "/usr/share/keyrings/debian-archive-keyring.gpg";
    const aptFolder = folderWith({
      "sources.list": "deb http://mirror.test/d bookworm main # ours\n# deb http://off.test/d bookworm main",
      "sources.list.d/vendor.list":
        "deb https://a.test/debian bookworm main\ndeb [arch=amd64 signed-by=/b.gpg] https://b.test bookworm main",
      "sources.list.d/security.sources": ["Enabled: no\nURIs: http://off.test", "URIs: http://mirror.test/s"]
        .map((own) => `Types: deb\n${own}\nSuites: bookworm-security\nComponents: main\nSigned-By: ${key}\n`)
        .join("\n"),
    });
    expect((await ownSources("bookworm", { aptFolder, backports: true })).trim().split("\n")).toEqual([
      "deb http://mirror.test/d bookworm main",
      `deb [signed-by=${key}] http://mirror.test/s bookworm-security main`,
      "deb http://mirror.test/d bookworm-backports main",
    ]);
  });
});

describe("a server process", () => {
  test("that cannot start has its log quoted and its folder removed", async () => {
    const temporary = folderWith();
    vi.stubEnv("TMPDIR", temporary);
    const error = await startEjabberd({ config: { no_such_option: 1 } }).catch((failure) => failure);
    expect(error).toBeInstanceOf(TestServerError);
    expect(error.message).toMatch(/Unknown option.*no_such_option/);
    expect(readdirSync(temporary)).toEqual([]);
  });

  test("is started again if it loses a port", async () => {
    const outputs = ["eaddrinuse", "up"];
    const prepare = async () => ({ command: "sh", args: ["-c", `echo ${outputs.shift()}; exec sleep 60`] });
    const daemon = await Daemon.start({ name: "demo", portNames: ["only"], ready: /up/, prepare });
    await daemon.stop();
    expect(daemon.log()).toBe("up\n");
  });

  test("goes, with its folder, when its parent's whole group is killed", async () => {
    const TMPDIR = folderWith();
    const program = `const { startEjabberd } = await import("${new URL("../dist/index.js", import.meta.url)}");
      process.stdout.write(String((await startEjabberd()).ports.tls));`;
    const { child, port } = await startListening(["--input-type=module", "-e", program], { TMPDIR });
    expect(readdirSync(TMPDIR)).toHaveLength(1);
    process.kill(-Number(child.pid), "SIGKILL");
    await untilRefused(port);
    await vi.waitFor(() => expect(readdirSync(TMPDIR)).toEqual([]), 25_000);
  });
});

describe("scripts/run.mjs", () => {
  /** A project whose pnpm is `program`, and the path of its run.mjs. */
  function project(program) {
    const folder = folderWith({
      "package.json": '{ "packageManager": "pnpm@1.0.0" }',
      ".cache/pnpm-1.0.0/complete": "",
      ".cache/pnpm-1.0.0/node_modules/pnpm/bin/pnpm.cjs": program,
    });
    for (const path of ["scripts/run.mjs", "scripts/lib"]) {
      cpSync(new URL(`../../../${path}`, import.meta.url), join(folder, path), { recursive: true });
    }
    return join(folder, "scripts/run.mjs");
  }

  test("forwards arguments and the exit code", () => {
    const script = project("console.log(process.argv.slice(2).join()); process.exit(7)");
    const run = (...args) => spawnSync(process.execPath, [script, ...args], { encoding: "utf8" });
    expect(run("pnpm", "a b", "--c")).toMatchObject({ status: 7, stdout: "a b,--c\n" });
    expect(run("toString")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("Use one of: build"),
    });
  });

  test.each([
    ["SIGINT", 130],
    ["SIGTERM", 143],
    ["SIGKILL", null],
  ])("leaves no grandchild behind after %s", async (signal, status) => {
    const stubborn = `process.on("SIGINT", () => {}).on("SIGTERM", () => {});
      require("net").createServer().listen(0, "127.0.0.1", function () { console.log(\`\${this.address().port}\`) });`;
    const script = project(
      `require("child_process").spawn(process.execPath, ["-e", ${JSON.stringify(stubborn)}], { stdio: "inherit" })`,
    );
    const { child, port } = await startListening([script, "pnpm"]);
    child.kill(signal as NodeJS.Signals);
    expect((await once(child, "exit"))[0]).toBe(status);
    await untilRefused(port);
  });
});
