import { existsSync, readFileSync, realpathSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { entries, libraryEnvironment, multiarchFolders } from "../debian/libraries.js";
import { type Bundle, type ProgressOptions, unpackDebian } from "../debian/unpack.js";
import { findProgram } from "../server/find-program.js";
import type { Command } from "../server/workspace.js";
import type { EjabberdOptions } from "./types.js";

function advice(): string {
  if (process.platform === "win32") return "Run the tests in WSL with Debian or Ubuntu.";
  if (process.platform === "darwin") return "Install it with `brew install ejabberd`.";
  const managers = { "apt-get": "install", dnf: "install", pacman: "-S", apk: "add", pkg: "install" };
  const found = Object.entries(managers).find(([manager]) => findProgram(manager));
  return found
    ? `To install it yourself, run \`${found.join(" ")} ejabberd\` as root.`
    : "Install ejabberd 23.01 or later, and put ejabberdctl on PATH.";
}

// ejabberdctl wants root and a distribution port, but it says where Erlang and ejabberd are.
function installed(): Command | undefined {
  const control = findProgram("ejabberdctl", ["/usr/sbin", "/usr/local/sbin", "/opt/homebrew/sbin"]);
  if (!control) return undefined;
  let script: string;
  try {
    script = readFileSync(control, "utf8");
  } catch {
    return undefined;
  }
  const setting = (name: string) =>
    new RegExp(`^\\s*(?:export )?${name}=["']?(/[^"'$\\s]+)["']?\\s*$`, "m").exec(script)?.[1];
  const prefix = dirname(dirname(realpathSync(control)));
  const command = [setting("ERL"), ...entries(prefix, /^erts-/).map((erts) => join(erts, "bin/erl"))]
    .concat(findProgram("erl"))
    .find((path) => path && existsSync(path));
  const libraries = [setting("ERL_LIBS") ?? [], join(prefix, "lib"), multiarchFolders(prefix)]
    .flat()
    .find((folder) => entries(folder, /^ejabberd(-\d|$)/).some((app) => existsSync(join(app, "ebin"))));
  return command && libraries ? { command, args: [], env: { ERL_LIBS: libraries } } : undefined;
}

// apt takes nothing from backports unless it is named, not even a dependency.
const BACKPORTS = [
  "ejabberd",
  "erlang-jose",
  ..."acme cache-tab eimp mqtree pkix stringprep stun tls utils xml xmpp yaml yconf zlib"
    .split(" ")
    .map((name) => `erlang-p1-${name}`),
];

async function unpacked(options: ProgressOptions, backport: boolean): Promise<Command> {
  const bundle: Bundle = {
    name: backport ? "ejabberd-backport" : "ejabberd",
    packages: ["ejabberd"],
    always: /^erlang-/,
    advice: advice(),
    ...(backport && { backports: { bookworm: BACKPORTS } }),
  };
  const root = await unpackDebian(bundle, options);
  const erlang = join(root, "usr/lib/erlang");
  const programs = join(entries(erlang, /^erts-/)[0] ?? erlang, "bin");
  // The `erl` script has /usr/lib/erlang written into it; this is what it would do.
  return {
    command: join(programs, "erlexec"),
    args: [],
    env: {
      ...libraryEnvironment(root),
      ROOTDIR: erlang,
      BINDIR: programs,
      EMU: "beam",
      PROGNAME: "erl",
      ERL_LIBS: multiarchFolders(root).join(delimiter),
    },
  };
}

/** The command for an Erlang that can load ejabberd: the installed one, else one unpacked from Debian. */
export async function ejabberdRuntime(options: EjabberdOptions): Promise<Command & { version: string }> {
  const own = installed();
  const suits = own && (options.version === undefined || versionOf(own) === options.version);
  const runtime = suits ? own : await unpacked(options, options.version === "24.12");
  return { ...runtime, version: versionOf(runtime) };
}

function versionOf({ env }: Command): string {
  const apps = (env?.ERL_LIBS ?? "").split(delimiter).flatMap((folder) => entries(folder, /^ejabberd-\d/));
  return /ejabberd-(\d+\.\d+)[^/]*$/.exec(apps[0] ?? "")?.[1] ?? "unknown";
}
