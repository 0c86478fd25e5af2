import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { libraryEnvironment, multiarchFolders } from "../debian/libraries.js";
import { type Bundle, unpackDebian } from "../debian/unpack.js";
import type { ProsodyOptions } from "./types.js";

const STABLE: Bundle = {
  name: "prosody",
  packages: ["prosody", "lua5.4", "prosody-modules"],
  always: /^lua/,
  advice: "startProsody() runs Debian's package, so it needs Debian or Ubuntu, or a container of either.",
};

const BACKPORT: Bundle = {
  ...STABLE,
  name: "prosody-sasl2",
  backports: { bookworm: ["prosody", "prosody-modules"] },
};

/** Unpacks Prosody, and returns its interpreter, environment, main script and version. */
export async function prosodyRuntime(options: ProsodyOptions) {
  // Debian 12 has the SASL2 modules, but they call functions that its Prosody 0.12 lacks.
  const root = await unpackDebian(options.sasl2 || options.version === "13" ? BACKPORT : STABLE, options);
  const source = join(root, "usr/lib/prosody");
  const paths = { SOURCE: source, PLUGIN: join(source, "modules/"), CONFIG: ".", DATA: "." };
  // The script has the system's folders written into it.
  const script = (await readFile(join(root, "usr/bin/prosody"), "utf8")).replace(
    /^CFG_(SOURCE|PLUGIN|CONFIG|DATA)DIR=.*/gm,
    (_, name: keyof typeof paths) => `CFG_${name}DIR=${JSON.stringify(paths[name])};`,
  );
  const env = {
    ...libraryEnvironment(root),
    LUA_PATH_5_4: join(root, "usr/share/lua/5.4/?.lua"),
    LUA_CPATH_5_4: multiarchFolders(root)
      .map((folder) => join(folder, "lua/5.4/?.so"))
      .join(";"),
  };
  const version = (await readFile(join(source, "prosody.version"), "utf8").catch(() => "unknown")).trim();
  return { command: join(root, "usr/bin/lua5.4"), env, script, version };
}
