import { delimiter, join } from "node:path";
import { entries, libraryEnvironment, multiarchFolders } from "../../src/debian/libraries.js";
import { unpackDebian } from "../../src/debian/unpack.js";
import bundle from "./perl-bundle.json" with { type: "json" };

/** How to run a script with the real AnyEvent::XMPP: `spawn(command, [script], { env })`. */
export async function perlWithAnyEventXmpp() {
  const root = await unpackDebian(bundle);
  const libraries = [join(root, "usr/share"), ...multiarchFolders(root)].flatMap((folder) => [
    ...entries(join(folder, "perl5"), /^5\.\d+$/),
    ...entries(join(folder, "perl"), /^5\.\d+$/),
    join(folder, "perl5"),
  ]);
  const env = { ...process.env, ...libraryEnvironment(root), PERL5LIB: libraries.join(delimiter) };
  // perl-base is part of every Debian system, and the compiled modules match it.
  return { command: "/usr/bin/perl", env };
}
