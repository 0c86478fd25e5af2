import { Component, NS } from "@anyxmpp/core";
import { DataForm, push } from "@anyxmpp/im";
import { expect, test } from "vitest";
import * as core from "../../core/test/support/fixture.js";
import { caughtUp, failure, useServer } from "./support/fixture.js";
import { flakyUser } from "./support/rooms.js";

const fixture = useServer();

async function appServer() {
  const component = core.create(Component, fixture.server.component);
  const notifications = [];
  component.handleIq({ type: "set", name: "pubsub", xmlns: NS.pubsub }, ({ payload }) => {
    const publish = payload.getChild("publish");
    notifications.push({
      node: publish.attrs.node,
      secret: DataForm.find(payload.getChild("publish-options"))?.get("secret"),
      isPush: publish.getChild("item").getChild("notification", "urn:xmpp:push:0") !== undefined,
    });
  });
  await component.connect();
  return { service: component.jid, notifications };
}

test("an app server is notified of a message that we miss, until that is disabled", async () => {
  const [{ service, notifications }, alice, bob] = await Promise.all([
    appServer(),
    fixture.online(),
    fixture.online(),
  ]);
  expect(await push(bob).isSupported()).toBe(true);
  await push(bob).enable({ service, node: "old" });
  await push(bob).disable({ service, node: "old" });
  await push(bob).disable({ service, node: "unknown" });
  await push(bob).enable({ service, node: "phone", options: { secret: "s3" } });
  await bob.disconnect();
  await alice.sendMessage({ to: bob.jid.bare, body: "wake up" });
  await expect.poll(() => notifications).toEqual([{ node: "phone", secret: "s3", isPush: true }]);

  await bob.connect();
  await push(bob).disable({ service });
  await push(bob).enable({ service, node: "tablet" });
  await bob.disconnect();
  await alice.sendMessage({ to: bob.jid.bare, body: "again" });
  await expect.poll(() => notifications.map(({ node }) => node)).toEqual(["phone", "tablet"]);
  expect(bob.errors).toEqual([]);
  expect((await failure(push(alice).enable({ service }))).message).toMatch(/node/);
});

test("a later session that waits to be resumed is notified for too", async () => {
  const [{ service, notifications }, alice, { im, relay }] = await Promise.all([
    appServer(),
    fixture.online(),
    flakyUser(fixture),
  ]);
  await push(im).enable({ service, node: "phone" });
  await im.disconnect();
  await im.connect();
  await caughtUp(im, alice);
  relay.refuse();
  relay.reset();
  await im.waitFor("disconnect");
  await alice.sendMessage({ to: im.jid, body: "wake up" });
  await expect.poll(() => notifications[0]?.node).toBe("phone");
});
