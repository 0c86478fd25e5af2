import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { libraryEnvironment, multiarchFolders } from "../../../packages/testing/dist/debian/libraries.js";
import { unpackDebian } from "../../../packages/testing/dist/debian/unpack.js";
import { findProgram } from "../../../packages/testing/dist/server/find-program.js";

const BUNDLE = {
  name: "chromium",
  packages: ["chromium", "fonts-dejavu-core"],
  advice: "Install Chromium or Chrome, and put it on PATH or its path in ANYXMPP_CHROMIUM.",
};

/** The Chromium in ANYXMPP_CHROMIUM or on PATH, else Debian's, unpacked into the cache. */
export async function findChromium() {
  const installed = process.env.ANYXMPP_CHROMIUM || findProgram("chromium") || findProgram("google-chrome");
  if (installed) return { executablePath: installed };
  const root = await unpackDebian(BUNDLE);
  const fonts = join(root, "etc/fonts");
  // libpulse finds its private library by an absolute path.
  const pulse = multiarchFolders(root).map((folder) => join(folder, "pulseaudio"));
  const env = {
    ...process.env,
    LD_LIBRARY_PATH: [libraryEnvironment(root).LD_LIBRARY_PATH, ...pulse].join(delimiter),
    // fontconfig looks for more fonts there.
    XDG_DATA_HOME: join(root, "usr/share"),
    ...(existsSync(join(fonts, "fonts.conf")) && { FONTCONFIG_PATH: fonts }),
  };
  return { executablePath: join(root, "usr/lib/chromium/chromium"), env };
}
