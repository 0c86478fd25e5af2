import { join } from "node:path";
import { fetchPackage } from "./setup.mjs";
import { say } from "./workspace.mjs";

/** The path of a Node binary, from the platform packages behind the npm package `node`. */
export async function fetchNode(version = "") {
  if (!/^\d+(\.\d+){0,2}$/.test(version)) {
    say("name a Node version, as in: npm run test:node -- 22 [test files]");
    process.exit(2);
  }
  const { platform, arch } = process;
  if (platform === "win32") return join(await fetchPackage(`node-win-${arch}`, version), "bin/node.exe");
  const prefix = platform === "darwin" && arch === "arm64" ? "node-bin" : "node";
  return join(await fetchPackage(`${prefix}-${platform}-${arch}`, version), "bin/node");
}
