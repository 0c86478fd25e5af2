import { StanzaError } from "@anyxmpp/core";
import { signUp } from "@anyxmpp/im";
import { startEjabberd } from "@anyxmpp/testing";
import { expect, onTestFinished, test } from "vitest";
import { folderWith } from "../../testing/test/support/files.js";
import { create, failure, noDns } from "./support/fixture.js";

// Prosody has no CAPTCHA of its own.
test("a sign-up form with a CAPTCHA is answered", async () => {
  // An "image" that spells out its own answer.
  const folder = folderWith({ "captcha.sh": `#!/bin/sh\nprintf '\\211PNG\\r\\n\\032\\n%s' "$1"\n` });
  const server = await startEjabberd({
    config: { captcha_cmd: `${folder}/captcha.sh`, modules: { mod_register: { captcha_protected: true } } },
  });
  onTestFinished(() => server.stop());
  const options = {
    jid: "cleo@localhost",
    password: "pässword",
    service: server.services.starttls,
    tls: { ca: server.ca },
    resolver: noDns,
  };
  expect((await failure(signUp(options))).message).toMatch(/"ocr" is required/);
  expect(await failure(signUp({ ...options, fields: { ocr: "wrong" } }))).toBeInstanceOf(StanzaError);
  await signUp({
    ...options,
    fields: ({ element }) => ({ ocr: atob(element.getChildText("data")).slice(8) }),
  });
  await create(options).connect();
}, 60_000);
