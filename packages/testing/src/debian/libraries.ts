import { readdirSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The entries of a folder whose names match, as full paths; none if the folder is missing. */
export function entries(folder: string, pattern: RegExp): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => pattern.test(name))
      .map((name) => join(folder, name));
  } catch {
    return [];
  }
}

/** The folders like `usr/lib/x86_64-linux-gnu` under a root. */
export function multiarchFolders(root: string): string[] {
  return ["usr/lib", "lib"].flatMap((folder) => entries(join(root, folder), /-linux-/));
}

/** The environment in which programs find the shared libraries unpacked under a root. */
export function libraryEnvironment(root: string): Record<string, string> {
  const folders = [...multiarchFolders(root), join(root, "usr/lib"), process.env.LD_LIBRARY_PATH];
  return { LD_LIBRARY_PATH: folders.filter(Boolean).join(delimiter) };
}
