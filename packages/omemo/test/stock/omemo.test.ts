import { rooms } from "@anyxmpp/im";
import { describe, expect, test } from "vitest";
import { expectNoSecret, privateRoom, startDevice, useServer } from "../support/users.js";

describe.each([
  ["ejabberd", "24.12"],
  ["prosody", "13"],
])("%s %s with Debian's limits", { timeout: 120_000 }, (name, version) => {
  const fixture = useServer({ limits: "stock", [name]: { version } }, name);

  test("two devices publish beside each other, and a stranger writes to both, directly and in a room", async () => {
    const [alice, laptop] = await Promise.all([0, 1].map(async () => startDevice(await fixture.account())));
    const phone = await startDevice(laptop.account);
    await alice.send(laptop, "secret");
    await Promise.all([laptop.got("secret"), phone.got("secret")]);
    expect(alice.sent.join()).not.toContain("prekey=");

    const room = await privateRoom(alice, [phone]);
    await (await rooms(phone.im).join(room.jid)).send({ body: "secret for all", encrypt: true });
    await alice.got("secret for all");
    expect([alice, laptop, phone].flatMap(({ im, unread }) => [...im.errors, ...unread])).toEqual([]);
    expectNoSecret(alice, laptop, phone);
  });
});
