import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { libraryEnvironment } from "../../../../testing/dist/debian/libraries.js";
import { unpackDebian } from "../../../../testing/dist/debian/unpack.js";

const bundle = JSON.parse(readFileSync(new URL("../python-bundle.json", import.meta.url), "utf8"));

/** How to run a script with Debian's python-omemo: `spawn(command, [script], { env })`. */
export async function pythonWithOmemo() {
  const root = await unpackDebian(bundle);
  // The bundle has an interpreter only if the machine lacks Debian's.
  const unpacked = join(root, "usr/bin/python3");
  const libraries = [join(root, "usr/lib/python3/dist-packages"), new URL(".", import.meta.url).pathname];
  const env = {
    ...libraryEnvironment(root),
    PYTHONPATH: libraries.map(decodeURIComponent).join(delimiter),
    // Compiled modules go beside the bundle, and not into the repository.
    PYTHONPYCACHEPREFIX: join(root, "pycache"),
    PYTHONIOENCODING: "utf-8",
  };
  return { command: existsSync(unpacked) ? unpacked : "/usr/bin/python3", env };
}
