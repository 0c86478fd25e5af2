// Leaves a tarball of each package in the folder given, or in tarballs/, and prints their paths.
import { resolve } from "node:path";
import { at } from "../lib/workspace.mjs";
import { pack } from "./pack.mjs";

const [folder = at("tarballs")] = process.argv.slice(2);
const tarballs = await pack(resolve(process.env.INIT_CWD ?? ".", folder));
console.log(Object.values(tarballs).join("\n"));
