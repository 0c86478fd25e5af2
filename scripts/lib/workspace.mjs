import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** The folders under packages/. Each is published as @anyxmpp/<folder>. */
export const PACKAGES = ["core", "im", "omemo", "rest-auth", "testing"];

export const at = (...path) => join(root, ...path);
export const read = (...path) => (existsSync(at(...path)) ? readFileSync(at(...path), "utf8") : "");
export const manifest = (...folder) => JSON.parse(read(...folder, "package.json"));
export const say = (message) => console.error(`anyxmpp: ${message}`);
export const slashes = (path) => path.split(sep).join("/");

export function write(path, text) {
  mkdirSync(dirname(at(path)), { recursive: true });
  writeFileSync(at(path), text);
}

/** Every file below a folder, relative to it. */
export function filesIn(folder, base = folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    return entry.isDirectory() ? filesIn(path, base) : slashes(relative(base, path));
  });
}

/** The script behind a command of one of a project's dependencies. */
export function bin(name, command, project = ".") {
  const { bin: bins } = manifest(project, "node_modules", name);
  return at(project, "node_modules", name, typeof bins === "string" ? bins : bins[command]);
}

/** Ends a check: prints what is wrong and fails, or says what passed. */
export function conclude(problems, success) {
  for (const problem of problems) console.error(problem);
  if (problems.length > 0) process.exitCode = 1;
  say(problems.length > 0 ? `${problems.length} to fix` : success);
}
