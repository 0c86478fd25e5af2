import { messages } from "@anyxmpp/im";
import { startScriptedServer } from "@anyxmpp/testing";
import { expect, onTestFinished, test } from "vitest";
import { create, failure } from "./support/fixture.js";

test("a connect that times out on the roster names the step, and the option that helps", async () => {
  const server = await startScriptedServer((peer) => peer.login());
  onTestFinished(() => server.stop());
  const im = create({ ...server.options, connectTimeoutMs: 2500 });
  expect((await failure(im.connect())).message).toMatch(/loading the roster.*retrieveRoster: false/s);
});

test("disconnect() waits for a stage only as long as configure() last said", async () => {
  const server = await startScriptedServer((peer) => peer.login());
  onTestFinished(() => server.stop());
  const im = create({ ...server.options, retrieveRoster: false, closeTimeoutMs: 600_000 });
  messages(im).addStage({ name: "stuck", timeoutMs: 0, outgoing: () => new Promise(() => {}) });
  await im.connect();
  im.sendMessage({ to: "bob@localhost", body: "never" }).catch(() => {});
  im.configure({ closeTimeoutMs: 50 });
  await im.disconnect();
  expect(im.state).toBe("offline");
});
