import { createHash } from "node:crypto";
import { StanzaError, xml } from "@anyxmpp/core";
import { adHocCommands, avatars, blocking, clientState, DataForm, disco, pubsub } from "@anyxmpp/im";
import { startRelay } from "@anyxmpp/testing";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { befriend, byServer, caughtUp, failure, record, useServer } from "./support/fixture.js";

const fixture = useServer({
  prosody: { config: { admins: ["admin@localhost"], csi_resume_inactive_delay: 0 } },
  ejabberd: {
    config: { acl: { admin: { user: "admin@localhost" } }, access_rules: { configure: { allow: "admin" } } },
  },
});
const pair = () => Promise.all([fixture.online(), fixture.online()]);

describe("blocking", () => {
  test("the server refuses a blocked sender, and every device follows the list", async () => {
    const account = await fixture.account();
    const [phone, desk, eve] = await Promise.all([
      fixture.online(account),
      fixture.user(account),
      fixture.online(),
    ]);
    await blocking(phone).block([eve.jid.bare, "spam.test"]);
    expect(["a@spam.test/x", eve.jid, "a@localhost"].map((jid) => blocking(phone).isBlocked(jid))).toEqual([
      true,
      true,
      false,
    ]);
    const changes = record(blocking(desk), "change");
    await desk.connect();
    expect(changes[0].blocked).toHaveLength(2);

    // Prosody drops in silence what is addressed to a connected resource.
    eve.sendMessage({ to: byServer({ ejabberd: phone.jid, prosody: phone.jid.bare }), body: "let me in" });
    expect((await eve.waitFor("messageError")).condition).toBe("service-unavailable");

    await blocking(phone).unblock([]);
    const [change] = await Promise.all([
      blocking(desk).waitFor("change"),
      blocking(phone).unblock(eve.jid.bare),
    ]);
    expect(change.unblocked.map(String)).toEqual([String(eve.jid.bare)]);
    expect((await blocking(phone).list()).map(String)).toEqual(["spam.test"]);
    eve.sendMessage({ to: phone.jid, body: "thanks" });
    expect((await phone.waitFor("message")).body).toBe("thanks");

    await Promise.all([blocking(desk).waitFor("change"), blocking(phone).unblockAll()]);
    expect([phone, desk].map((im) => blocking(im).isBlocked("spam.test"))).toEqual([false, false]);
  });

  test("a stranger's push is refused", async () => {
    const [alice, eve] = await pair();
    await blocking(alice).block("spam.test");
    const error = await failure(
      eve.sendIq({ type: "set", to: alice.jid, payload: xml("unblock", "urn:xmpp:blocking") }),
    );
    expect([error.condition, blocking(alice).isBlocked("spam.test")]).toEqual(["service-unavailable", true]);
    expect((await failure(blocking(alice).block("@"))).name).toBe("JidError");
  });
});

describe("avatars", () => {
  const png = Buffer.concat([
    Buffer.from("89504e470d0a1a0a0000000d494844520000004000000020", "hex"),
    Buffer.alloc(50_000, 7),
  ]);

  test("contacts hear of an avatar, fetch it, and hear of its removal", async () => {
    const [alice, bob] = await Promise.all([fixture.online(), fixture.user()]);
    const events = avatars(bob).events("avatar");
    await bob.connect();
    await befriend(alice, bob);
    // ejabberd notes what a contact wants only from presence that comes after the subscription.
    await Promise.all([
      alice.waitFor("presenceUpdate", { filter: ({ jid }) => jid.equals(bob.jid) }),
      bob.setPresence({ status: "here" }),
    ]);
    expect(await avatars(bob).get(alice.jid)).toBeUndefined();

    const info = await avatars(alice).publish(new Blob([png]));
    const id = createHash("sha1").update(png).digest("hex");
    expect(info).toEqual({ id, contentType: "image/png", size: png.length, width: 64, height: 32 });
    const { value } = await events.next();
    expect([String(value.from), value.info]).toEqual([String(alice.jid.bare), info]);
    expect(png.equals((await avatars(bob).get(alice.jid)).data)).toBe(true);

    await Promise.all([
      avatars(bob).waitFor("avatar", { filter: (event) => !event.info }),
      avatars(alice).clear(),
    ]);
    expect(await avatars(bob).get(alice.jid)).toBeUndefined();
  });

  test("bytes that do not match their hash are refused, and a URL is never fetched", async () => {
    const im = await fixture.online();
    const { id } = await avatars(im).publish(png);
    await pubsub(im).publish("urn:xmpp:avatar:data", xml("data", "urn:xmpp:avatar:data", "AAAA"), { id });
    expect((await failure(avatars(im).get(im.jid))).condition).toBe("bad-avatar");
    const info = xml("info", { id, bytes: 1, type: "image/png", url: "http://avatars.test/a.png" });
    await pubsub(im).publish("urn:xmpp:avatar:metadata", xml("metadata", "urn:xmpp:avatar:metadata", info), {
      id,
    });
    expect(await avatars(im).get(im.jid)).toBeUndefined();
    expect((await failure(avatars(im).publish(Buffer.from("text")))).message).toContain("contentType");
  });
});

test("an inactive client gets no presence until it is active, also across cuts", async () => {
  const account = await fixture.account();
  const relay = await startRelay(account.service);
  onTestFinished(() => relay.stop());
  const [alice, bob] = await Promise.all([
    fixture.online({ ...account, service: relay.service }),
    fixture.online(),
  ]);
  await befriend(alice, bob);
  const status = () => alice.roster.get(bob.jid).priorityPresence.status;
  const settle = () => alice.sendIq({ type: "get", to: "localhost", payload: xml("ping", "urn:xmpp:ping") });
  const sent = record(alice, "debugSend");
  expect(clientState(alice).isSupported).toBe(true);

  async function switchInCut(active) {
    relay.stall();
    clientState(alice).setActive(active);
    await alice.waitFor("sendBufferEmpty");
    relay.reset();
    await alice.waitFor("sessionResumed");
    await settle();
  }
  await switchInCut(false);
  const presences = record(alice, "presenceXml");
  await byServer({
    async ejabberd() {
      await bob.setPresence({ status: "held" });
      await settle();
      expect(status()).toBeUndefined();
    },
    // Prosody lets everything go for a moment whenever the client writes, but stamps what it has held.
    prosody: () =>
      vi.waitFor(async () => {
        await bob.setPresence({ status: "held" });
        await settle();
        expect(presences.at(-1).getChild("delay")?.attrs.from).toBe(account.jid);
      }, 15_000),
  })();
  await switchInCut(true);
  expect(status()).toBe("held");
  await Promise.all([alice.waitFor("presenceUpdate"), bob.setPresence({ status: "live" })]);

  await alice.disconnect();
  clientState(alice).setActive(false);
  await alice.connect();
  await settle();
  expect(sent.join("").match(/(?<=<)(in)?active/g)).toEqual([
    "inactive",
    "inactive",
    "active",
    "active",
    "inactive",
  ]);
});

describe("ad-hoc commands", () => {
  const nameForm = new DataForm({
    fields: [
      { name: "name", required: true },
      { name: "key", type: "hidden", value: "ours" },
    ],
  });
  const sizeForm = new DataForm({
    fields: [{ name: "size", type: "list-single", options: ["S", "L"], value: "S" }],
  });

  async function order({ ask }) {
    for (;;) {
      const first = await ask(nameForm);
      const second = await ask(sizeForm, { last: true, back: true });
      if (second) return `${first.get("name")} ${first.get("key")} ${second.get("size")}`;
    }
  }

  async function provided(handler = order, definition = {}) {
    const [provider, caller] = await pair();
    const remove = adHocCommands(provider).provide(
      { node: "order", name: "Order", allow: [caller.jid.bare], ...definition },
      handler,
    );
    return { provider, caller, remove, start: () => adHocCommands(caller).execute(provider.jid, "order") };
  }

  test("calls the server's own", async () => {
    const admin = await fixture.online(await fixture.server.createUser("admin"));
    const [command, text] = byServer({
      ejabberd: [{ node: "ping", name: "Ping" }, "Pong"],
      prosody: [{ node: "uptime", name: "Get uptime" }, expect.stringContaining("has been running")],
    });
    expect(await adHocCommands(admin).list("localhost")).toContainEqual(command);
    expect((await adHocCommands(admin).execute("localhost", command.node)).notes).toEqual([
      { type: "info", text },
    ]);
    const step = await adHocCommands(admin).execute("localhost", "http://jabber.org/protocol/admin#add-user");
    const done = await step.submit({
      accountjid: "added@localhost",
      password: "pw",
      "password-verify": "pw",
    });
    expect(done.status).toBe("completed");
    await fixture.online({ jid: "added@localhost", password: "pw" });
  });

  test("runs several steps, forwards and back, and holds answers to the form", async () => {
    const { provider, caller, start } = await provided();
    expect(await adHocCommands(caller).list(provider.jid)).toEqual([{ node: "order", name: "Order" }]);
    expect((await disco(caller).info(provider.jid, { node: "order" })).identities).toMatchObject([
      { type: "command-node" },
    ]);
    let step = await start();
    expect(step).toMatchObject({ status: "executing", actions: ["next"] });
    expect((await failure(step.back())).name).toBe("UsageError");
    expect((await failure(step.submit(DataForm.submission(undefined, {})))).text).toContain("required");
    step = await (await step.submit({ name: "typo" })).back();
    step = await step.submit({ name: "Ann", key: "theirs" });
    expect(step.actions).toEqual(["complete", "prev"]);
    expect((await failure(step.submit({ size: "XXL" }))).text).toContain("options");
    expect(await step.submit({ size: "L" })).toMatchObject({
      status: "completed",
      notes: [{ text: "Ann ours L" }],
    });
    expect((await failure(step.submit())).condition).toBe("not-allowed");
    expect(provider.errors).toEqual([]);
  });

  test("only those who are allowed see, run or continue a command", async () => {
    const { provider, caller, start, remove } = await provided(order, {
      allow: (from) => from.local !== undefined,
    });
    adHocCommands(provider).provide({ node: "private" }, () => "secret");
    const [eve, self] = await Promise.all([
      fixture.online(),
      adHocCommands(provider).execute(provider.jid, "private"),
    ]);
    expect(self.notes[0].text).toBe("secret");
    expect(await adHocCommands(eve).list(provider.jid)).toHaveLength(1);
    expect((await failure(adHocCommands(eve).execute(provider.jid, "private"))).condition).toBe("forbidden");
    const step = await start();
    const { sessionid } = step.element.attrs;
    const send = (im, action) =>
      im.sendIq({
        type: "set",
        to: provider.jid,
        payload: xml("command", {
          xmlns: "http://jabber.org/protocol/commands",
          node: "order",
          sessionid,
          action,
        }),
      });
    expect(String((await failure(send(eve, "cancel"))).element)).toContain("<bad-sessionid");
    expect(String((await failure(send(caller, "explode"))).element)).toContain("<malformed-action");
    expect((await step.submit({ name: "x" })).status).toBe("executing");
    remove();
    expect((await failure(start())).condition).toBe("item-not-found");
  });

  test("runs are bounded, and end on cancel, on silence and with the session", async () => {
    const signals = [];
    const handler = (run) => signals.push(run.signal) && order(run);
    const { provider, caller, start } = await provided(handler);
    const steps = await Promise.all(Array.from({ length: 8 }, start));
    expect((await failure(start())).condition).toBe("resource-constraint");
    expect((await steps[0].cancel()).status).toBe("canceled");
    await start();

    adHocCommands(provider).provide({ node: "brief", idleTimeoutMs: 20 }, handler);
    const brief = await adHocCommands(provider).execute(provider.jid, "brief");
    await expect.poll(() => signals.at(-1).reason?.name).toBe("TimeoutError");
    expect((await failure(brief.submit({ name: "x" }))).condition).toBe("not-allowed");
    await caughtUp(caller, provider);
    await provider.disconnect();
    expect([signals.filter((signal) => !signal.aborted), provider.errors]).toEqual([[], []]);
  });

  test("a handler's refusal reaches the caller, and its bug does not", async () => {
    const thrown = [new StanzaError("not-acceptable", { text: "Sold out" }), new Error("secret")];
    const { provider, start } = await provided(() => Promise.reject(thrown.shift()));
    expect((await failure(start())).text).toBe("Sold out");
    expect(await failure(start())).toMatchObject({ condition: "internal-server-error", text: undefined });
    expect(provider.errors).toMatchObject([{ name: "ListenerError" }]);
  });
});
