// Sends a text, and any files, to people and rooms. It exits with 1 unless all of them got it:
//   XMPP_JID=ci@example.org XMPP_PASSWORD=secret XMPP_TO=team@conference.example.org npm run notifier -- "Build failed" build.log
import { readFile } from "node:fs/promises";
import { basename } from "node:path";
import { notify } from "@anyxmpp/im";
import { account, run } from "./support/settings.mjs";

await run("notifier", async () => {
  const [text, ...paths] = process.argv.slice(2);
  if (!process.env.XMPP_TO)
    throw new Error("Set XMPP_TO to the addresses of people and rooms, parted by commas.");
  const files = await Promise.all(
    paths.map(async (path) => ({ name: basename(path), data: await readFile(path) })),
  );
  await notify({ ...(await account()), to: process.env.XMPP_TO, text, files });
});
