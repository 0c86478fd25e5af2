import { rooms } from "@anyxmpp/im";
import fc from "fast-check";
import { expect, test } from "vitest";
import { failure, useServer } from "./support/fixture.js";
import { flakyUser, newRoom } from "./support/rooms.js";

const fixture = useServer();
const USERS = 3;
const step = fc.record({
  action: fc.constantFrom("join", "join", "join", "rename", "kick", "destroy", "leave", "cut", "lose", "say"),
  who: fc.nat(USERS - 1),
  nick: fc.constantFrom("a", "b", "c", "d"),
  /** Whether the user's link breaks just as the action is taken. */
  withCut: fc.boolean(),
});

/** Does one step. `nicks` is the model: the nick of each user who should be in the room. */
async function act({ action, who, nick, withCut }, { address, owner, users, nicks }) {
  const user = users[who];
  const room = rooms(user.im).get(address);
  const isTaken = nicks.some((held, index) => held === nick && index !== who);
  const racing = (work) => {
    if (withCut) user.relay.reset();
    return work;
  };
  if (action === "join" && !room) {
    const joining = racing(rooms(user.im).join(address, { nick }));
    if (isTaken) expect((await failure(joining)).condition).toBe("conflict");
    else nicks[who] = (await joining).nick;
  } else if (action === "destroy") {
    const left = users.flatMap(({ im }) => rooms(im).get(address)?.waitFor("left") ?? []);
    await Promise.all([rooms(owner).get(address).waitFor("left"), rooms(owner).get(address).destroy()]);
    for (const { cause } of await Promise.all(left)) expect(cause).toBe("destroyed");
    nicks.fill(undefined);
    await rooms(owner).join(address, { nick: "owner" });
  } else if (action === "cut") await Promise.all([user.im.waitFor("streamReady"), user.relay.reset()]);
  else if (action === "lose") {
    await user.cut();
    await Promise.all([user.im.waitFor("sessionReady"), room?.waitFor("rejoined"), user.mend()]);
  } else if (!room) return;
  else if (action === "rename" && isTaken)
    expect((await failure(racing(room.setNick(nick)))).condition).toBe("conflict");
  else if (action === "rename") {
    await racing(room.setNick(nick));
    nicks[who] = nick;
  } else if (action === "say") await racing(room.send("hello"));
  else if (action === "kick" || action === "leave") {
    const left = room.waitFor("left");
    await racing(action === "kick" ? rooms(owner).get(address).kick(room.nick) : room.leave());
    expect((await left).cause).toBe(action === "kick" ? "kicked" : "left");
    nicks[who] = undefined;
  }
}

test.each([1, 2, 3])(
  "the room, its model and the server agree after each of 40 random steps (seed %i)",
  async (seed) => {
    const [address, owner, users] = [newRoom(), await fixture.online(), []];
    while (users.length < USERS) users.push(await flakyUser(fixture));
    await rooms(owner).join(address, { nick: "owner" });
    const scene = { address, owner, users, nicks: Array(USERS).fill(undefined) };
    const everyone = [owner, ...users.map(({ im }) => im)];
    const observe = async () => ({
      server: (await fixture.server.occupants(address))
        .map(({ nick, jid }) => `${nick} ${jid.split("@")[0]}`)
        .sort(),
      views: everyone.map((im) => {
        const room = rooms(im).get(address);
        return room && [im.state, room.state, room.nick, [...room.occupants.keys()].sort()];
      }),
      online: everyone.every(({ isConnected }) => isConnected),
    });

    for (const [index, next] of fc.sample(step, { seed, numRuns: 40 }).entries()) {
      await act(next, scene);
      const nicks = ["owner", ...scene.nicks];
      const present = nicks.filter(Boolean).sort();
      await expect.poll(observe, { message: `step ${index}: ${JSON.stringify(next)}` }).toEqual({
        server: nicks.flatMap((nick, at) => (nick ? `${nick} ${everyone[at].jid.local}` : [])).sort(),
        views: nicks.map((nick) => nick && ["online", "joined", nick, present]),
        online: true,
      });
    }
  },
  90_000,
);
