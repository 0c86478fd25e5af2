import { startScriptedServer } from "@anyxmpp/testing";
import { expect, onTestFinished, test } from "vitest";
import { create, failure } from "./support/fixture.js";

test("a connect that times out on the roster names the step, and the option that helps", async () => {
  const server = await startScriptedServer((peer) => peer.login());
  onTestFinished(() => server.stop());
  const im = create({ ...server.options, connectTimeoutMs: 2500 });
  expect((await failure(im.connect())).message).toMatch(/loading the roster.*retrieveRoster: false/s);
});
