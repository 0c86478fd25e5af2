import { execFile } from "node:child_process";
import { mkdir, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished } from "vitest";
import { libraryEnvironment } from "../../../../testing/src/debian/libraries.js";
import { unpackDebian } from "../../../../testing/src/debian/unpack.js";
import { scratchFolder } from "../../support/users.js";
import bundle from "../profanity-bundle.json" with { type: "json" };

const SETTINGS = `[omemo]
trustmode=blind
[notifications]
message=false
room=false
invite=false
sub=false
[ui]
vercheck=false
splash=false
`;

const accountSettings = ({ jid, password, service }) => `[test]
enabled=true
jid=${jid}
password=${password}
resource=profanity
server=127.0.0.1
port=${new URL(service).port}
tls.policy=trust
`;

/** Debian's profanity, whose OMEMO is libsignal-protocol-c, logged in and with its keys made. It runs in a tmux of its own. */
export async function startProfanity(account) {
  const [root, home] = [await unpackDebian(bundle), await scratchFolder()];
  const files = {
    ".config/profanity/profrc": SETTINGS,
    ".local/share/profanity/accounts": accountSettings(account),
  };
  for (const [path, text] of Object.entries(files)) {
    await mkdir(dirname(join(home, path)), { recursive: true });
    await writeFile(join(home, path), text);
  }
  const env = {
    ...libraryEnvironment(root),
    HOME: home,
    LANG: "C.UTF-8",
    SHELL: "/bin/sh",
    TERMINFO_DIRS: `${join(root, "lib/terminfo")}:${join(root, "usr/share/terminfo")}:`,
  };
  const tmux = (...args) =>
    promisify(execFile)(
      join(root, "usr/bin/tmux"),
      ["-u", "-f", "/dev/null", "-S", join(home, "tmux"), ...args],
      { env },
    );
  await tmux("new-session", "-d", "-x", "200", "-y", "100", join(root, "usr/bin/profanity"), "-a", "test");
  onTestFinished(async () => void (await tmux("kill-server")));

  const screen = async () => (await tmux("capture-pane", "-p")).stdout;
  const profanity = {
    screen,
    shows: (pattern) => expect.poll(screen, { interval: 100, timeout: 30_000 }).toMatch(pattern),
    type: (line) => tmux("send-keys", "-l", `${line}\r`),
  };
  await profanity.shows("logged in successfully");
  return profanity;
}
