import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";
import { NS } from "@anyxmpp/core";
import { disco, outOfBand, ping, softwareVersion, vcard } from "@anyxmpp/im";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { perlWithAnyEventXmpp } from "../../../testing/test/support/perl.js";
import { useEjabberd } from "../support/fixture.js";

const PEER = fileURLToPath(new URL("peer.pl", import.meta.url));
const ejabberd = useEjabberd();
let perl;

beforeAll(async () => {
  perl = await perlWithAnyEventXmpp();
}, 300_000);

/** Starts the Perl peer, and completes the subscription that it asks for. */
async function meetPeer() {
  const [im, { jid, password, service }] = await Promise.all([ejabberd.online(), ejabberd.account()]);
  const { hostname, port } = new URL(service);
  const env = {
    ...perl.env,
    JID: jid,
    PASSWORD: password,
    HOST: hostname,
    PORT: port,
    FRIEND: String(im.jid.bare),
  };
  const child = spawn(perl.command, [PEER], { env });
  onTestFinished(() => void child.kill());
  const died = new AbortController();
  let output = "";
  child.stderr.on("data", (text) => {
    output += text;
  });
  child.on("close", () => died.abort(new Error(`The Perl peer ended: ${output}`)));
  const { signal } = died;

  const request = await im.waitFor("subscriptionRequest", { signal });
  request.accept({ mutual: true });
  const update = await im.waitFor("presenceUpdate", {
    filter: ({ contact }) => contact.jid.equals(jid),
    signal,
  });
  const ask = async (body, options = {}) => {
    im.sendMessage({ to: update.jid, body, ...options });
    return (await im.waitFor("message", { signal })).body;
  };
  return { im, child, request, update, ask };
}

test("AnyEvent::XMPP subscribes to us, and we chat and see each other's presence", async () => {
  const { im, child, request, update, ask } = await meetPeer();
  expect(request.status).toBe("from Perl");
  expect([update.contact.subscription, update.current.priority]).toEqual(["both", 10]);
  expect(await ask(`é日😀 <a href="b">&amp;'`)).toBe(`echo é日😀 <a href="b">&amp;'`);
  expect(await ask({ "": "hello", de: "hallo" })).toBe("echo hello | hallo");
  await im.setPresence({ show: "away", status: "lunch", priority: 3 });
  expect(await ask("presence")).toBe("both away lunch 3");

  child.kill();
  await im.waitFor("presenceUpdate", { filter: ({ jid, current }) => jid.equals(update.jid) && !current });
  expect([update.contact.presences, im.errors]).toEqual([[], []]);
});

test("its extensions and ours understand each other", async () => {
  const { im, update, ask } = await meetPeer();
  expect((await softwareVersion(im).get(update.jid)).name).toBe("perl peer");
  expect(await disco(im).supports(update.jid, NS.version)).toBe(true);
  expect(await ping(im).ping(update.jid)).toBeGreaterThan(0);

  const offers = [];
  outOfBand(im).handleOffers((offer) => offers.push(offer));
  await vcard(im).set({ fullName: "Tÿpe Script" });
  expect(await ask("ping")).toBe("pong");
  expect(await ask("version")).toBe("anyxmpp");
  expect(await ask("disco")).toBe(disco(im).own.features.toSorted().join(" "));
  expect(await ask("vcard")).toBe("Tÿpe Script");
  expect(await ask("offer")).toBe("retrieved");
  expect(offers).toMatchObject([{ url: "https://files.example/a", description: "a file" }]);
});
