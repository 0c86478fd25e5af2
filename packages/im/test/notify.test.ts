import { Jid } from "@anyxmpp/core";
import { notify, readAddress } from "@anyxmpp/im";
import { expect, onTestFinished, test, vi } from "vitest";
import { caughtUp, create, failure, noDns, record, useServer } from "./support/fixture.js";
import { bodies, enter, newRoom, saying } from "./support/rooms.js";

const fixture = useServer();
const account = async () => ({ ...(await fixture.account()), resolver: noDns });

test("one call reaches people and rooms with text and files, and leaves offline messages where they are", async () => {
  const [from, bob, address] = [await account(), await fixture.online(), newRoom()];
  const { room } = await enter(fixture, address, from.jid.split("@")[0], { config: { password: "a;b" } });
  await bob.sendMessage({ to: from.jid, body: "waiting" });
  await caughtUp(bob, bob);
  const heard = [record(bob, "message"), record(room, "message")];
  await notify({
    ...from,
    jid: `\ufeff xmpp:${from.jid}\r\n`,
    password: `${from.password}\n`,
    to: ` ${bob.jid.bare} ,xmpp:${address}?join;password=a%3Bb\r\n\r\n${bob.jid.bare};`,
    text: "Build failed",
    files: [new File(["log"], "build.log"), { name: "b.bin", data: new Uint8Array(2) }],
  });
  for (const messages of heard)
    await expect
      .poll(() => messages.map(({ text, attachments }) => attachments[0]?.name ?? text))
      .toEqual(["Build failed", "build.log", "b.bin"]);
  await expect.poll(() => fixture.server.sessions(from.jid.split("@")[0])).toEqual([]);
  const owner = create(from);
  await Promise.all([saying(owner, "waiting"), owner.connect()]);
});

test("a mistyped room is not made and a bounce is not missed, while the others are notified", async () => {
  const [bob, typo, address] = [await fixture.online(), newRoom(), newRoom()];
  const { room } = await enter(fixture, address, "owner");
  const heard = [record(bob, "message"), record(room, "message")];
  const error = await failure(
    notify({ ...(await account()), to: [typo, "nobody@localhost", bob.jid, address], text: "hi" }),
  );
  expect([error.name, error.message]).toEqual(["NotifyError", expect.stringContaining(typo)]);
  expect(Object.fromEntries(error.failures.map(({ to, error }) => [to, error.condition]))).toEqual({
    [typo]: "item-not-found",
    "nobody@localhost": "service-unavailable",
  });
  await expect.poll(() => heard.map(bodies)).toEqual([["hi"], ["hi"]]);
  expect((await enter(fixture, typo, "first")).room.created).toBe(true);
});

test("a mistake is named", async () => {
  const from = await account();
  for (const [options, text] of [
    [{ to: " \n", text: "hi" }, /needs to/],
    [{ to: "bob@localhost" }, /text or files/],
    [{ to: "bob@localhost", files: ["build.log"] }, /Read a path/],
    [{ to: "bob @localhost", text: "hi" }, /not a valid JID/],
    [{ to: "b\0o\0b\0", text: "hi" }, /UTF-8/],
    [{ to: "bob@localhost", text: "hi", password: "wrong" }, /password/],
    [{ to: "bob@localhost", text: "hi", encrypt: true }, /must be encrypted/],
    [{ to: "bob@localhost", text: "hi", signal: AbortSignal.abort() }, /aborted/],
  ])
    expect((await failure(notify({ ...from, ...options }))).message).toMatch(text);
  expect(String(readAddress("\ufeffXMPP:Bob@localhost?message\n"))).toBe("bob@localhost");
  expect(() => Jid.parse(" bob@localhost")).toThrow();
});

test("a timeout names the recipients that were not notified", async () => {
  const address = newRoom();
  const timers = vi.spyOn(globalThis, "setTimeout");
  onTestFinished(() => timers.mockRestore());
  const timeOut = () => timers.mock.calls.find(([, delayMs]) => delayMs === 600_001)[0]();
  const setUp = (im) => im.intercept(({ attrs }) => attrs.from?.startsWith(address) && (timeOut() ?? true));
  const error = await failure(
    notify({ ...(await account()), to: `${address},,${address};;`, text: "hi", setUp, timeoutMs: 600_001 }),
  );
  expect(error.failures.map(({ to, error }) => [String(to), error.name])).toEqual([
    [address, "TimeoutError"],
  ]);
});
