import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The path of a program on PATH or in one of the further folders. */
export function findProgram(name: string, further: readonly string[] = []): string | undefined {
  return [...(process.env.PATH ?? "").split(delimiter).filter(Boolean), ...further]
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));
}
