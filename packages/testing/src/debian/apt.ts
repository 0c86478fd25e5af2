import { mkdir, readdir } from "node:fs/promises";
import { join } from "node:path";
import type { Workspace } from "../server/workspace.js";

// The machine's own settings (proxies, keys) stay in force; its state and its hooks do not.
const configuration = (folder: string) => `
Dir::Etc::SourceList "${folder}/sources.list";
Dir::Etc::SourceParts "${folder}/empty";
Dir::State::Lists "${folder}/lists";
Dir::State::status "${folder}/status";
Dir::State::extended_states "${folder}/extended_states";
Dir::Cache "${folder}/cache";
Dir::Log "${folder}/cache";
Debug::NoLocking "true";
Acquire::Languages "none";
Acquire::Retries "2";
Acquire::http::Timeout "15";
Acquire::https::Timeout "15";
Acquire::IndexTargets::deb::DEP-11::DefaultEnabled "false";
Acquire::IndexTargets::deb::Contents-deb::DefaultEnabled "false";
Acquire::IndexTargets::deb::CNF::DefaultEnabled "false";
APT::Install-Recommends "false";
#clear APT::Update::Pre-Invoke;
#clear APT::Update::Post-Invoke;
#clear APT::Update::Post-Invoke-Success;
`;

/** An apt that keeps all its state in a workspace, so that it needs neither root nor the machine's lists. */
export class PrivateApt {
  readonly #workspace: Workspace;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  /** Fetches the package lists. Resolves to apt's complaints, since one dead mirror need not matter. */
  async update(sources: string): Promise<string> {
    const { folder } = this.#workspace;
    for (const name of ["empty", "lists/partial", "cache/archives/partial"]) {
      await mkdir(join(folder, name), { recursive: true });
    }
    await this.#workspace.write({
      "sources.list": sources,
      "apt.conf": configuration(folder),
      status: "",
    });
    const output = await this.#run("update").catch((error: Error) => error.message);
    return (output.match(/^[EW]: .*/gm) ?? []).join("\n");
  }

  /** The packages and all that they depend on, as if nothing were installed. */
  async closure(packages: readonly string[]): Promise<string[]> {
    const plan = await this.#run("--simulate", "install", ...packages);
    return plan.match(/(?<=^Inst )\S+/gm) ?? [];
  }

  /** Downloads the packages, checked against the signed lists, and resolves to their files. */
  async download(packages: readonly string[]): Promise<string[]> {
    if (packages.length > 0) await this.#run("download", ...packages);
    return (await readdir(this.#workspace.folder)).filter((file) => file.endsWith(".deb"));
  }

  #run(...args: string[]): Promise<string> {
    return this.#workspace.run("apt-get", ["-c", join(this.#workspace.folder, "apt.conf"), "-q", ...args]);
  }
}
