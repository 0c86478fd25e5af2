import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, readFile, rename } from "node:fs/promises";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { TestServerError } from "../errors.js";
import { findProgram } from "../server/find-program.js";
import { Workspace } from "../server/workspace.js";
import { PrivateApt } from "./apt.js";
import { ownSources } from "./sources.js";

/** How a slow first-time set-up reports its steps. */
export interface ProgressOptions {
  /** Called with one line for each step. By default the lines go to standard error. */
  onProgress?: (message: string) => void;
}

/** Debian packages that are unpacked into one folder. */
export interface Bundle {
  name: string;
  packages: readonly string[];
  /** Dependencies to unpack even if they are installed, because they must share one root. */
  always?: RegExp;
  /** The packages and dependencies to take from backports, by the codename of a release whose own are too old. */
  backports?: Record<string, readonly string[]>;
  /** What to do instead, for a machine on which unpacking does not work. */
  advice: string;
}

function cacheFolder(): string {
  const { ANYXMPP_CACHE_DIR, XDG_CACHE_HOME } = process.env;
  return resolve(ANYXMPP_CACHE_DIR || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "anyxmpp"));
}

async function releaseCodename(): Promise<string> {
  const release = await readFile("/etc/os-release", "utf8").catch(() => "");
  const field = (name: string) => new RegExp(`^${name}="?(\\w+)`, "m").exec(release)?.[1];
  return field("UBUNTU_CODENAME") ?? field("DEBIAN_CODENAME") ?? field("VERSION_CODENAME") ?? "sid";
}

async function fill(workspace: Workspace, bundle: Bundle, report: (message: string) => void) {
  const apt = new PrivateApt(workspace);
  report("fetching the package lists (first use only)");
  const codename = await releaseCodename();
  const backports = bundle.backports?.[codename] ?? [];
  const pin = (name: string) => (backports.includes(name) ? `${name}/${codename}-backports` : name);
  const complaints = await apt.update(await ownSources(codename, { backports: backports.length > 0 }));
  const closure = await apt
    .closure([...new Set([...bundle.packages, ...backports])].map(pin))
    .catch((error: Error) => {
      throw new Error(`${error.message}\n${complaints}`);
    });

  // biome-ignore lint/suspicious/noTemplateCurlyInString: dpkg's own format
  const format = "${db:Status-Status} ${Package}\\n";
  const status = await workspace.run("dpkg-query", ["--show", "--showformat", format]);
  const installed = new Set(status.match(/(?<=^installed )\S+/gm));
  const wanted = closure.filter(
    (name) => !installed.has(name) || bundle.packages.includes(name) || bundle.always?.test(name),
  );

  report(`downloading ${wanted.length} packages`);
  const files = await apt.download(wanted.map(pin));
  report("unpacking");
  for (const file of files) await workspace.run("dpkg-deb", ["--extract", file, "root"]);
}

/**
 * Unpacks Debian packages, and the dependencies that this machine lacks, into the user's cache.
 * Needs no root and runs no package script. Resolves to the folder that stands for `/`.
 */
export async function unpackDebian(bundle: Bundle, { onProgress }: ProgressOptions = {}): Promise<string> {
  const digest = createHash("sha256").update(bundle.packages.join()).digest("hex").slice(0, 8);
  const root = join(cacheFolder(), `${bundle.name}-${await releaseCodename()}-${process.arch}-${digest}`);
  if (existsSync(root)) return root;
  if (!findProgram("apt-get") || !findProgram("dpkg-deb")) {
    throw new TestServerError(
      `${bundle.name} is not installed, and there is no apt to fetch it. ${bundle.advice}`,
    );
  }

  const report = (step: string) => (onProgress ?? console.error)(`${bundle.name}: ${step}`);
  let workspace: Workspace | undefined;
  try {
    await mkdir(cacheFolder(), { recursive: true });
    workspace = await Workspace.create(`${root}.partial-`);
    await fill(workspace, bundle, report);
    // The rename is atomic: of several processes one wins, and none sees half a tree.
    await rename(join(workspace.folder, "root"), root);
    report(`ready in ${root}`);
  } catch (cause) {
    if (existsSync(root)) return root;
    throw new TestServerError(
      `Could not unpack ${bundle.name} into ${cacheFolder()}. Check that the distribution's package mirror is ` +
        `reachable and that the folder (ANYXMPP_CACHE_DIR) is writable. ${bundle.advice}\n${(cause as Error).message}`,
      { cause },
    );
  } finally {
    await workspace?.remove();
  }
  return root;
}
