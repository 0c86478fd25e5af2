// npm run build:scanner. The result is committed, so that installing from git needs no compiler.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import asc from "../../../scripts/node_modules/assemblyscript/dist/asc.js";

const FLAGS = "-O3 --noAssert --runtime stub --enable simd --initialMemory 16 --maximumMemory 16";

export const TARGET = new URL("../src/xml/scanner-binary.ts", import.meta.url);

/** What {@link TARGET} must hold. */
export async function build() {
  let binary;
  const baseDir = fileURLToPath(new URL(".", import.meta.url));
  const { error, stderr } = await asc.main(
    ["scan.ts", "--baseDir", baseDir, "-o", "scan.wasm", ...FLAGS.split(" ")],
    {
      writeFile: (_, bytes) => {
        binary = Buffer.from(bytes);
      },
    },
  );
  if (error) throw new Error(String(stderr), { cause: error });
  return (
    "// Built from ../../assembly by `npm run build:scanner`. Do not edit.\n" +
    `export const SCANNER_BINARY: string =\n  "${binary.toString("base64")}";\n`
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(TARGET, await build());
