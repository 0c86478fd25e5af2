import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { rooms } from "@anyxmpp/im";
import { expect, onTestFinished, test } from "vitest";
import { useEjabberd } from "../../packages/im/test/support/fixture.js";
import { runExample } from "./support/program.js";

const ejabberd = useEjabberd();
const START = "terminal-chat/start.mjs";

test("talks to the bots, directly and in the room, and leaves nothing behind", {
  timeout: 90_000,
}, async () => {
  const chat = await runExample(START);
  const steps = [
    ["é日😀 <hi>", "Echo: You said: é日😀 <hi>"],
    ["/roster", "Shout <shout@localhost> is away: Says it louder"],
    ["/to nobody", "No contact or room is called nobody"],
    ["/join lobby@conference.localhost", "Subject: Name a bot"],
    ["hello shout", "[lobby] Shout: HELLO SHOUT"],
    ["thanks echo", "[lobby] Echo reacted ❤️"],
    ["/leave", "You are out of lobby"],
  ];
  for (const [line, answer] of steps) {
    chat.type(line);
    await chat.prints(answer);
  }
  chat.type("/quit");
  expect(await chat.ended()).toBe(0);
});

test("control sequences are removed from messages, names, statuses and subjects", async () => {
  const { jid, password, service } = await ejabberd.account({ transport: "websocket" });
  const peer = await ejabberd.online();
  const folder = await mkdtemp(join(tmpdir(), "anyxmpp-ca-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  await writeFile(join(folder, "ca.pem"), ejabberd.server.ca);
  const hostile = (word) => `\x9b2J\x9d0;title\x9c\x85\x7f\u202e${word}`;

  const own = await ejabberd.online({ jid, password });
  await own.roster.add(peer.jid, { name: hostile("Name") });
  await own.disconnect();
  const room = await rooms(peer).join("odd@conference.localhost");
  await room.setSubject(hostile("subject"));

  const env = {
    XMPP_JID: jid,
    XMPP_PASSWORD: password,
    XMPP_SERVICE: service,
    NODE_EXTRA_CA_CERTS: join(folder, "ca.pem"),
  };
  const chat = await runExample(START, env);
  chat.type(`/join ${room.jid}`);
  await chat.prints("Subject: subject");
  await peer.sendPresence({ to: jid, status: hostile("status") });
  await peer.sendMessage({ to: jid, body: `${hostile("body")}\nEcho: forged` });
  await chat.prints("is online: status");
  await chat.prints("Name: body\n  | Echo: forged");
  chat.child.stdin.end();
  expect(await chat.ended()).toBe(0);
  expect(chat.output.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]|2J|title/u);
});
