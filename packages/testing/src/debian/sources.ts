import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";

/** One line of apt's sources.list. */
interface Source {
  uri: string;
  suite: string;
  components: string[];
  signedBy: string | undefined;
}

const words = (text = "") => text.split(/\s+/).filter(Boolean);

function parseLines(text: string): Source[] {
  return text.split("\n").flatMap((line) => {
    const match = /^\s*deb\s+(?:\[(.*?)\]\s*)?(\S+)\s+(\S+)([^#]*)/.exec(line);
    if (!match) return [];
    const [, options = "", uri = "", suite = "", components] = match;
    return { uri, suite, components: words(components), signedBy: /signed-by=(\S+)/.exec(options)?.[1] };
  });
}

function parseParagraphs(text: string): Source[] {
  return text.split(/\n\s*\n/).flatMap((paragraph) => {
    const field = (name: string) =>
      new RegExp(`^${name}:(.*(?:\\n[ \\t].*)*)`, "im").exec(paragraph)?.[1]?.trim();
    if (field("Enabled") === "no" || !words(field("Types")).includes("deb")) return [];
    const shared = { components: words(field("Components")), signedBy: field("Signed-By") };
    return words(field("URIs")).flatMap((uri) =>
      words(field("Suites")).map((suite) => ({ uri, suite, ...shared })),
    );
  });
}

const OWN_FILE = /^(sources\.list|.*\/(debian|ubuntu|official-package-repositories)\.\w+)$/;
const OWN_HOST = /^\w+:\/\/([^/]*\.)?(debian\.org|ubuntu\.com)(\/|$)/;
const OWN_KEY = /^\S*(debian|ubuntu)-archive\S*$/;

// Mirrors have any address, so the distribution's own sources are told by key, or else by file and suite.
function isOwn({ uri, suite, components, signedBy }: Source, file: string, codename: string): boolean {
  if (!components.includes("main") && !components.includes("universe")) return false;
  if (suite.endsWith("-backports")) return false;
  if (signedBy !== undefined) return OWN_KEY.test(signedBy);
  const release = suite.replace(/[-/](updates|security)$/, "");
  const rolling = ["stable", "oldstable", "testing", "unstable", "sid"].includes(release);
  if (OWN_HOST.test(uri)) return release === codename || rolling;
  return OWN_FILE.test(file) && (release === codename || (rolling && /\/debian\/?$/.test(uri)));
}

/** The distribution's own entries among the machine's apt sources, as the text of a sources.list. */
export async function ownSources(
  codename: string,
  { backports = false, aptFolder = "/etc/apt" } = {},
): Promise<string> {
  const parts = await readdir(join(aptFolder, "sources.list.d")).catch(() => []);
  const chosen: Source[] = [];
  for (const file of ["sources.list", ...parts.map((part) => join("sources.list.d", part))]) {
    if (!/\.(list|sources)$/.test(file)) continue;
    const text = await readFile(join(aptFolder, file), "utf8").catch(() => "");
    const sources = file.endsWith(".list") ? parseLines(text) : parseParagraphs(text);
    chosen.push(...sources.filter((source) => isOwn(source, file, codename)));
  }
  const base = chosen.find(({ suite }) => suite === codename);
  if (backports && base) chosen.push({ ...base, suite: `${codename}-backports` });
  return chosen
    .map(({ uri, suite, components, signedBy }) => {
      const key = signedBy?.startsWith("/") ? `[signed-by=${words(signedBy).join(",")}] ` : "";
      return `deb ${key}${uri} ${suite} ${components.join(" ")}\n`;
    })
    .join("");
}
