import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { useEjabberd } from "../../packages/im/test/support/fixture.js";

const fixture = useEjabberd();
let folder;
let settings;

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), "anyxmpp-bots-"));
  const { jid, password, service, tls } = await fixture.account();
  settings = {
    XMPP_JID: jid,
    XMPP_PASSWORD: password,
    XMPP_SERVICE: service,
    XMPP_CA_FILE: join(folder, "ca.pem"),
  };
  await writeFile(settings.XMPP_CA_FILE, tls.ca);
});
afterAll(() => rm(folder, { recursive: true, force: true }));

function run(name, env = {}, args = []) {
  const script = fileURLToPath(new URL(`../${name}`, import.meta.url));
  const child = spawn(process.execPath, [script, ...args], { env: { ...process.env, ...env } });
  onTestFinished(() => void child.kill());
  const seen = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].setEncoding("utf8").on("data", (text) => {
      seen[stream] += text;
    });
  }
  return { child, seen, ended: once(child, "close").then(([code]) => ({ code, ...seen })) };
}

test("the echo bot echoes, and stops on Ctrl-C", async () => {
  const { child, seen, ended } = run("echo-bot.mjs", settings);
  const user = await fixture.online();
  const answer = user.waitFor("message");
  await user.sendMessage({ to: settings.XMPP_JID, body: "<é日😀>" });
  expect((await answer).body).toBe("<é日😀>");
  await vi.waitFor(() => expect(seen.stdout).toContain("Online as"), { timeout: 25_000 });
  child.kill("SIGINT");
  expect(await ended).toMatchObject({ code: 0, stderr: "" });
});

test.each([
  ["XMPP_JID", ""],
  ["XMPP_JID", "a b@localhost"],
  ["XMPP_PASSWORD", "hunter2"],
  ["XMPP_SERVICE", "gopher://127.0.0.1"],
  ["XMPP_CA_FILE", ""],
  ["XMPP_CA_FILE", "no-such-file.pem"],
])("the echo bot names %s=%j in one line", async (name, value) => {
  const { code, stderr } = await run("echo-bot.mjs", { ...settings, [name]: value }).ended;
  expect(stderr).toMatch(new RegExp(`^echo-bot: .*${name}.*\\n$`));
  expect([code, stderr.includes("hunter2")]).toEqual([1, false]);
});

test.each([
  ["UTF-16", (pem) => Buffer.from(`\ufeff${pem.replaceAll("\n", "\r\n")}`, "utf16le"), "Online as"],
  ["CR line ends", (pem) => pem.replaceAll("\n", "\r"), "Online as"],
  ["its end cut off", (pem) => pem.slice(0, 200), "XMPP_CA_FILE holds a damaged certificate"],
])("the echo bot reads a certificate with %s", async (_, vary, expected) => {
  const XMPP_CA_FILE = join(folder, "variant.pem");
  await writeFile(XMPP_CA_FILE, vary(await readFile(settings.XMPP_CA_FILE, "utf8")));
  const { seen } = run("echo-bot.mjs", { ...settings, XMPP_CA_FILE });
  await vi.waitFor(() => expect(seen.stdout + seen.stderr).toContain(expected), { timeout: 25_000 });
});

test("the room bot answers every line, and ends with its input", { timeout: 120_000 }, async () => {
  const { child, ended } = run("room-bot.mjs");
  child.stdin.end("hello\n!who\n!roll 20\n!roll x\n!topic Tea\n");
  const { code, stdout, stderr } = await ended;
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  expect(stdout.match(/^[<*].*/gm)).toEqual([
    "<bot> Welcome, you! Say !help to see what I can do.",
    "<bot> Hello, you!",
    "<bot> Here: bot, you",
    expect.stringMatching(/^<bot> you rolls \d+$/),
    "<bot> A die has 2 to 1000 sides.",
    "* bot set the topic: Tea",
  ]);
});

test("the assistant asks for a name, and streams an answer that uses it", async () => {
  run("assistant.mjs", settings);
  const user = await fixture.online();
  for (const [body, answer] of [
    ["!name", "What shall I call you?"],
    ["Ann", "Pleased to meet you, Ann."],
    ["Why?", "Well, Ann, that is question 1. You said: Why?"],
  ]) {
    const [heard] = await Promise.all([
      user.waitFor("message", { filter: ({ text }) => text === answer }),
      user.sendMessage({ to: settings.XMPP_JID, body }),
    ]);
    expect(String(heard.chat)).toBe(settings.XMPP_JID);
  }
});

test("the notifier exits with 0 only if its message arrived", async () => {
  const user = await fixture.online();
  const send = (XMPP_TO) => run("notifier.mjs", { ...settings, XMPP_TO }, ["Done"]).ended;
  const [{ code }, { body }] = await Promise.all([send(` ${user.jid.bare}\n`), user.waitFor("message")]);
  expect([code, body]).toEqual([0, "Done"]);
  expect(await send("typo@conference.localhost")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("There is no room"),
  });
});
