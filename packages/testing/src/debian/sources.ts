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

// Mirrors have any address, so the distribution's own sources are told by suite and key.
function isOwn({ suite, components, signedBy }: Source, codename: string): boolean {
  const release = suite.replace(/[-/](updates|security)$/, "");
  const ownKey = signedBy !== undefined && /^\S*(debian|ubuntu)-archive\S*$/.test(signedBy);
  if (!components.includes("main") && !components.includes("universe")) return false;
  if (signedBy === undefined) return release === codename;
  return ownKey && !suite.endsWith("-backports");
}

/** The distribution's own entries among the machine's apt sources, as the text of a sources.list. */
export async function ownSources(codename: string, aptFolder = "/etc/apt"): Promise<string> {
  const parts = await readdir(join(aptFolder, "sources.list.d")).catch(() => []);
  const sources: Source[] = [];
  for (const file of ["sources.list", ...parts.map((part) => join("sources.list.d", part))]) {
    const text = await readFile(join(aptFolder, file), "utf8").catch(() => "");
    if (file.endsWith(".list")) sources.push(...parseLines(text));
    if (file.endsWith(".sources")) sources.push(...parseParagraphs(text));
  }
  const own = sources.filter((source) => isOwn(source, codename));
  // A machine that follows "stable" or "testing" names no codename.
  const chosen = own.length > 0 ? own : sources.filter(({ uri }) => /\/debian(-security)?\/?$/.test(uri));
  return chosen
    .map(({ uri, suite, components, signedBy }) => {
      const key = signedBy?.startsWith("/") ? `[signed-by=${words(signedBy).join(",")}] ` : "";
      return `deb ${key}${uri} ${suite} ${components.join(" ")}\n`;
    })
    .join("");
}
