import { readFile } from "node:fs/promises";
import { extname } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { LAUNCH_TIMEOUT_MS, launchChromium, problemsOf } from "./support/browser.js";
import { runExample } from "./support/program.js";

let browser;
beforeAll(async () => {
  browser = await launchChromium();
}, LAUNCH_TIMEOUT_MS);
afterAll(() => browser?.close());

/** What a user does on a page. */
function use(page) {
  const log = page.getByRole("log");
  const bubble = (text) =>
    log.locator("article").filter({ has: page.locator("p").getByText(text, { exact: true }) });
  const press = (name, within = page) => within.getByRole("button", { name, exact: true }).click();
  const entry = (name) =>
    page.getByRole("link").filter({ has: page.locator("strong").getByText(name, { exact: true }) });
  return {
    log,
    bubble,
    press,
    entry,
    async open(name) {
      await entry(name).click();
      await page.getByRole("heading", { name }).waitFor();
    },
    async say(text, answer) {
      await page.getByRole("textbox", { name: "Message" }).fill(text);
      await page.keyboard.press("Enter");
      await bubble(answer ?? text).waitFor();
    },
    async act(text, action) {
      await bubble(text).locator(".bubble").hover();
      await press(action, bubble(text));
    },
    async roundTrip(name, content) {
      await page
        .locator("[type=file]")
        .setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
      // An encrypted file keeps only its extension.
      const link = log.getByRole("button", { name: extname(name) });
      const [download] = await Promise.all([page.waitForEvent("download"), link.click()]);
      return readFile(await download.path(), "utf8");
    },
  };
}

test("the page signs in, chats, encrypts, remembers, and fits a phone", { timeout: 180_000 }, async () => {
  const site = await runExample("web-chat/start.mjs", { PORT: "0" });
  await site.prints(/Open http\S+ /);
  const url = /http\S+/.exec(site.output)[0];
  const account = await (await fetch(`${url}demo-account`)).json();
  const page = await browser.newPage();
  const problems = problemsOf(page);
  const { log, bubble, press, entry, open, say, act, roundTrip } = use(page);
  await page.goto(url, { timeout: 90_000 });

  await page.getByLabel("Address").fill(` ${account.jid} `);
  await page.getByLabel("Server URL").fill(account.service);
  await page.getByLabel("Password").fill("wrong");
  await press("Sign in");
  expect(await page.getByRole("alert").textContent()).toMatch(/password/);
  await page.getByLabel("Password").fill(account.password);
  await press("Sign in");

  const markup = '<img src=x onerror="throw 1"> é日😀';
  await open("Echo");
  await say(markup, `You said: ${markup}`);
  await bubble(markup).getByText("Read").waitFor();
  expect(await log.locator("img, a").count()).toBe(0);
  await say("a tpyo", "You said: a tpyo");
  await act("a tpyo", "Edit");
  await say("no typo");
  await act("You said: a tpyo", "React with 🎉");
  await log.getByRole("button", { name: "🎉 1", pressed: true }).waitFor();
  await act(markup, "Remove");
  await bubble("Message removed").waitFor();
  await act("no typo", "Reply");
  await say("indeed", "You said: indeed");
  expect(await bubble("indeed").locator("q").textContent()).toBe("no typo");
  expect(await roundTrip("note.txt", "attached")).toBe("attached");

  await press("Encryption");
  await page.getByLabel("Encrypt everything").check();
  const theirs = page.getByRole("region", { name: "echo@localhost" });
  expect(await theirs.locator("code").textContent()).toMatch(/^[\da-f ]{64,}$/);
  await theirs.getByLabel("Trust").selectOption("verified");
  await theirs.locator(".verified").waitFor();
  await press("Close");
  await say("psst", "You said: psst");
  await bubble("You said: psst")
    .getByRole("img", { name: /Encrypted.*verified/ })
    .waitFor();
  expect(await roundTrip("secret.csv", "sealed")).toBe("sealed");

  await open("#lobby");
  await say("hello shout", "HELLO SHOUT");
  await page.reload();
  await bubble("HELLO SHOUT").waitFor();
  await page.getByText("3 here").waitFor();
  await say("thanks echo");
  await log.getByRole("button", { name: "❤️ 1" }).waitFor();
  await press("New chat");
  await page.getByLabel("Address").fill("garden@conference.localhost");
  await press("Join room");
  await page.getByText("1 here").waitFor();
  await say("first!");
  await bubble("first!").getByText("Sent").waitFor();

  // A phone of the same account gets the history, and writes while the first page looks elsewhere.
  const phone = await browser.newPage({
    viewport: { width: 360, height: 640 },
    hasTouch: true,
    isMobile: true,
  });
  const onPhone = use(phone);
  await phone.goto(url);
  await onPhone.press("Try the demo account");
  await onPhone.open("Echo");
  await onPhone.bubble("no typo").waitFor();
  await onPhone.log.getByText("cannot decrypt").first().waitFor();
  expect(await phone.getByRole("navigation").isVisible()).toBe(false);
  expect(await phone.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await onPhone.press("Back");
  await onPhone.open("Shout");
  await phone.evaluate(() => Object.defineProperty(document, "hidden", { value: true }));
  await onPhone.say("from the phone", "FROM THE PHONE");
  await entry("Shout").getByTitle("1 unread").waitFor();
  await onPhone.press("Back");
  await open("Shout");
  await onPhone.entry("Shout").getByTitle("1 unread").waitFor({ state: "detached" });
  await phone.close();
  expect([...(await page.getByRole("alert").allTextContents()), ...problems]).toEqual([]);

  // The history is there after a reload, even with no server.
  await open("Echo");
  await bubble("psst").waitFor();
  const before = await log.locator(".bubble p").allTextContents();
  await page.routeWebSocket(account.service, (socket) => socket.close());
  await page.reload();
  await page.getByRole("status").getByText("Offline").waitFor();
  await expect.poll(() => log.locator(".bubble p").allTextContents()).toEqual(before);
  await say("later");
  await bubble("later").getByRole("button", { name: "Retry" }).waitFor();
  await press("Sign out");
  await page.getByLabel("Password").waitFor();

  await page.close();
  site.child.kill("SIGINT");
  expect(await site.ended()).toBe(130);
});
