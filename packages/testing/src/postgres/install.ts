import { join } from "node:path";
import { entries, libraryEnvironment } from "../debian/libraries.js";
import { type Bundle, type ProgressOptions, unpackDebian } from "../debian/unpack.js";
import { TestServerError } from "../errors.js";
import type { Command } from "../server/workspace.js";

const BUNDLE: Bundle = {
  name: "postgresql",
  packages: ["postgresql"],
  always: /^postgresql-\d/,
  advice: "startPostgres() runs Debian's package, so it needs Debian or Ubuntu, or a container of either.",
};

/** PostgreSQL refuses to run as root. In a user namespace it has another id, and can still read root's cache. */
const NOT_AS_ROOT = ["unshare", "--map-user=65534", "--map-group=65534"];

/** Unpacks PostgreSQL, and returns a function that makes the command for one of its programs. */
export async function postgresRuntime(options: ProgressOptions) {
  const root = await unpackDebian(BUNDLE, options);
  const [folder] = entries(join(root, "usr/lib/postgresql"), /^\d+$/);
  if (!folder) throw new TestServerError(`${root} holds no PostgreSQL. Delete it, and try again.`);
  return (program: string, args: readonly string[]): Command => {
    const words = [...(process.getuid?.() === 0 ? NOT_AS_ROOT : []), join(folder, "bin", program), ...args];
    return { command: words[0] as string, args: words.slice(1), env: libraryEnvironment(root) };
  };
}
