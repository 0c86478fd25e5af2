import { startEjabberd, startProsody } from "@anyxmpp/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import { testServerContract } from "./support/contract.js";
import { RawClient } from "./support/raw-client.js";

describe("ejabberd", () => testServerContract(startEjabberd, /^\d\d\.\d\d$/));
describe("Prosody", () => testServerContract(startProsody, /^\d+\.\d+\.\d+$/));

test("Prosody takes settings and modules, and keeps offline messages through a kill", async () => {
  const welcome = 'a "quoted" \\ line\n1 ]] é';
  const server = await startProsody({
    httpsUpload: true,
    config: { motd_text: welcome },
    modules: { motd: true, time: false },
  });
  onTestFinished(() => server.stop());
  const away = await server.createUser("away");
  const sender = await RawClient.login(await server.createUser("early"));
  sender.send("<message to='away@localhost' type='chat'><body>kept</body></message>");
  expect(await sender.iq("get", "<time xmlns='urn:xmpp:time'/>", "localhost")).toContain("type='error'");
  const request = "<request xmlns='urn:xmpp:http:upload:0' filename='a' size='1'/>";
  expect(await sender.iq("get", request, server.upload.domain)).toContain(
    `url='${new URL(server.services.bosh).origin}/`,
  );
  await server.restart({ kill: true });
  await sender.closed;
  const greeting = await (await RawClient.login(away)).ask("<presence/>", /(?=.*kept)(?=.*é).*/s);
  expect(greeting).toContain("a &quot;quoted&quot; \\ line\n1 ]] é");
});

test.each([
  [startEjabberd, { version: "25" }, 'Unknown version "25". Use one of "23.01", "24.12".'],
  [startEjabberd, { limits: true }, "Unknown limits true"],
  [startEjabberd, { rateLimit: true }, 'Add limits: "stock"'],
  [startProsody, { maxStanzaBytes: 0.5 }, "maxStanzaBytes must be a whole number"],
  [startProsody, { version: "0.12", sasl2: true }, "needs Prosody 13"],
  [startProsody, { config: { "a b": 1 } }, '"a b" cannot be the name'],
])("refuses bad options (%#)", (start, options, message) => expect(start(options)).rejects.toThrow(message));
