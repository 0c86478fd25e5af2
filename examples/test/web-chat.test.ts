import { afterAll, beforeAll, expect, test } from "vitest";
import { LAUNCH_TIMEOUT_MS, launchChromium, problemsOf } from "./support/browser.js";
import { runExample } from "./support/program.js";

let browser;
beforeAll(async () => {
  browser = await launchChromium();
}, LAUNCH_TIMEOUT_MS);
afterAll(() => browser?.close());

test("the page chats, keeps text as text, uploads, and leaves nothing behind", {
  timeout: 120_000,
}, async () => {
  const site = await runExample("web-chat/start.mjs", { PORT: "0" });
  await site.prints(/Open http\S+ /);
  const page = await browser.newPage();
  const problems = problemsOf(page);
  await page.goto(/http\S+/.exec(site.output)[0]);
  const log = page.getByRole("log");
  async function say(conversation, text, answer) {
    await page.getByRole("button", { name: conversation }).click();
    await page.getByLabel("Message").fill(text);
    await page.keyboard.press("Enter");
    await log.getByText(answer, { exact: true }).waitFor();
  }

  const markup = '<img src=x onerror="throw 1"> é日😀';
  await say("Echo", markup, `You said: ${markup}`);
  await log.getByText("seen").waitFor();
  await say("Echo", "javascript:throw 1", "You said: javascript:throw 1");
  expect(await log.locator("img, a").count()).toBe(0);
  await say("#lobby", "hello shout", "HELLO SHOUT");
  await say("#lobby", "thanks echo", "❤️");

  await page
    .locator("#file")
    .setInputFiles({ name: "note.txt", mimeType: "text/plain", buffer: Buffer.from("attached") });
  expect(await (await fetch(await log.getByRole("link").getAttribute("href"))).text()).toBe("attached");
  expect([await page.locator("#error").textContent(), ...problems]).toEqual([""]);

  await page.close();
  site.child.kill("SIGINT");
  expect(await site.ended()).toBe(130);
});
