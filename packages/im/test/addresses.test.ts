import { Jid, StanzaError } from "@anyxmpp/core";
import {
  adHocCommands,
  Client,
  disco,
  history,
  outOfBand,
  receipts,
  rooms,
  softwareVersion,
  uploads,
} from "@anyxmpp/im";
import { expect, onTestFinished, test } from "vitest";
import { noDns, record, useServer } from "./support/fixture.js";
import { bodies, enter, newRoom, saying } from "./support/rooms.js";

const fixture = useServer();

test("an address that the server folds is allowed, lists its commands, and is one account of a client", async () => {
  const options = { ...(await fixture.server.createUser("weiss")), jid: "weiß@localhost", resolver: noDns };
  const client = new Client();
  onTestFinished(() => client.disconnect());
  const added = client.addAccount(options);
  await client.start();
  const { connection } = added;
  expect(client.getAccount(connection.jid)).toBe(added);
  expect(() => client.addAccount({ ...options, jid: "weiss@localhost" })).toThrow(/already/);

  const im = await fixture.online();
  adHocCommands(im).provide({ node: "theirs", allow: ["weiß@localhost"] }, () => {});
  expect(await adHocCommands(connection).list(im.jid)).toHaveLength(1);
  adHocCommands(connection).provide({ node: "ours", allow: () => true }, () => {});
  expect(await adHocCommands(im).list(`weiß@localhost/${connection.jid.resource}`)).toHaveLength(1);
  await client.sendMessage({ from: connection.jid, to: im.jid, body: "hi" });
});

test("an address that only the older rules allow is accepted back by every feature", async () => {
  const client = new Client({ resolver: noDns });
  onTestFinished(() => client.disconnect());
  const { connection: im } = client.addAccount(await fixture.account());
  await client.start();
  client.on("messageError", () => {});
  const to = String((await im.roster.add(Jid.tryParse("a§b@localhost"))).jid);
  const calls = {
    client: () => client.sendMessage({ to, body: "hi" }),
    account: () => [client.getAccount(to), client.findAccountForDestJid(to), client.getContactsForJid(to)],
    info: () => disco(im).info(to),
    capabilities: () => disco(im).capabilities(to),
    execute: () => adHocCommands(im).execute(to, "x"),
    allow: () => adHocCommands(im).provide({ node: "x", allow: [to] }, () => {}),
    version: () => softwareVersion(im).get(to),
    offer: () => outOfBand(im).offer({ to, url: "https://example.org/" }),
    upload: () => uploads(im).send(to, new Uint8Array(1), { name: "a" }),
    history: () => history(im).query({ with: to }).next(),
    presence: () => im.sendPresence({ to }),
    receipt: () => receipts(im).send({ to, body: "hi" }),
    destroy: async () => (await rooms(im).join(newRoom())).destroy({ alternate: to }),
  };
  const refused = [];
  for (const [name, call] of Object.entries(calls))
    await Promise.resolve()
      .then(call)
      .catch((error) => error instanceof StanzaError || refused.push(`${name} ${error.name}`));
  expect(refused).toEqual([]);
});

test("a client's message to a room goes from the account that is in it", async () => {
  const [address, client] = [newRoom(), new Client({ resolver: noDns })];
  onTestFinished(() => client.disconnect());
  client.addAccount(await fixture.account());
  const { connection } = client.addAccount(await fixture.account());
  await client.start();
  const room = await rooms(connection).join(address);
  const heard = record(room, "message");
  await client.sendMessage({ to: address, body: "all" });
  await expect.poll(() => bodies(heard)).toEqual(["all"]);
});

test("an occupant is found by a nick that the server has folded", async () => {
  const address = newRoom();
  const [{ room }, ann] = [await enter(fixture, address, "owner"), await enter(fixture, address, "Ann ❤️")];
  await Promise.all([saying(ann.room, "psst", "privateMessage"), room.sendPrivate("Ann ❤️", "psst")]);
  await Promise.all([ann.room.waitFor("left"), room.kick("Ann ❤️")]);
});
