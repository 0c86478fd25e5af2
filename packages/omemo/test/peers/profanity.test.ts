import { xml } from "@anyxmpp/core";
import { pubsub, rooms } from "@anyxmpp/im";
import { describe, expect, test } from "vitest";
import { befriend } from "../../../im/test/support/fixture.js";
import { legacy } from "../../src/protocol/legacy.js";
import { expectNoSecret, privateRoom, startDevice, useServer } from "../support/users.js";
import { startProfanity } from "./support/profanity.js";

describe.each(["ejabberd", "prosody"])("profanity on %s", { timeout: 120_000 }, (name) => {
  const fixture = useServer({}, name);

  test("either side starts, and both write in a room", async () => {
    const account = await fixture.account();
    const [starter, answerer] = [
      await startDevice(await fixture.account()),
      await startDevice(await fixture.account()),
    ];
    // It looks up the devices of contacts only.
    const helper = await fixture.online(account);
    for (const { im } of [starter, answerer]) await befriend(im, helper);
    // On Prosody it publishes no device unless the account has a list already.
    const list = xml("list", legacy.xmlns);
    await pubsub(helper).publish(legacy.devicesNode, list, {
      id: "current",
      options: { access_model: "open" },
    });
    await helper.disconnect();

    const online = starter.im.waitFor("presenceUpdate", {
      filter: ({ jid }) => jid.resource === "profanity",
    });
    const profanity = await startProfanity(account);
    await online;
    await profanity.type("/omemo gen");
    for (const { jid } of [starter, answerer]) await profanity.shows(`Blind trust for ${jid}`);
    await expect.poll(() => starter.e2e.devices(account.jid), { interval: 200 }).toHaveLength(1);
    const [{ fingerprint }] = await starter.e2e.devices(account.jid);
    await profanity.type("/omemo fingerprint");
    await profanity.shows(fingerprint.replaceAll(" ", "-"));

    // It marks what it decrypted with a tilde.
    const decrypted = (text) => profanity.shows(new RegExp(`~ .*${text}`));
    async function converse(device, label) {
      for (let turn = 0; turn < 2; turn++) {
        await profanity.type(`secret ping ${label} ${turn}`);
        const ping = await device.got(`secret ping ${label} ${turn}`);
        expect(ping.encryption).toEqual({ kind: "omemo", fingerprint, trust: "trusted" });
        await ping.reply(`secret pong ${label} ${turn} ✓`);
        await decrypted(`secret pong ${label} ${turn} ✓`);
      }
    }

    await profanity.type(`/msg ${starter.jid}`);
    await starter.send(account, "secret hello");
    await decrypted("secret hello");
    await profanity.type("/omemo start");
    await converse(starter, "ours");

    await profanity.type(`/omemo start ${answerer.jid}`);
    await converse(answerer, "theirs");

    const room = await privateRoom(starter, [answerer, account]);
    await rooms(answerer.im).join(room.jid);
    await profanity.type(`/join ${room.jid}`);
    await profanity.shows("You have joined the room");
    await room.send({ body: "secret for all", encrypt: true });
    await decrypted("secret for all");
    await profanity.type("/omemo start");
    await converse(answerer, "room");
    expect(String((await starter.got("secret ping room 1")).author.account)).toBe(account.jid);

    expect([...starter.unread, ...answerer.unread]).toEqual([]);
    expectNoSecret(starter, answerer);
  });
});
