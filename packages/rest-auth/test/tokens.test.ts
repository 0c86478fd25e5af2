import { inspect } from "node:util";
import { MemoryStore, StoreError } from "@anyxmpp/core";
import { RestClient } from "@anyxmpp/rest-auth";
import { afterEach, describe, expect, test, vi } from "vitest";
import { failure, hold, setUp } from "./support.js";

const SIGN_IN = "POST /v3/sessions";
const secretsSent = (sent) => sent(SIGN_IN).map(({ json }) => (json.password ? "password" : "authToken"));

afterEach(() => vi.useRealTimers());

describe("sessions", () => {
  test("the password is sent once, and 50 calls share one sign-in and one renewal", async () => {
    const { service, rest, sent } = await setUp();
    const fifty = () => Promise.all(Array.from({ length: 50 }, () => rest.blocks.list()));
    await fifty();
    service.expireSessions();
    expect(await fifty()).toHaveLength(50);
    expect(secretsSent(sent)).toEqual(["password", "authToken"]);
  });

  test("a 401 repeats a call once, even a POST", async () => {
    const { service, rest, sent } = await setUp();
    service.script("POST /v3/blocks", { status: 401 }, { status: 401 });
    await expect(rest.blocks.add("1")).rejects.toMatchObject({ condition: "not-authorized", status: 401 });
    expect(sent("POST /v3/blocks")).toHaveLength(2);
  });

  test("an authToken of null keeps the present one", async () => {
    const { service, rest } = await setUp();
    await rest.signIn();
    const { authToken } = rest;
    service.script(SIGN_IN, { body: { profileId: 7, sessionId: "s", xmppToken: "x", authToken: null } });
    service.script("GET /v3/me/blocks", { status: 401 }, { body: { blocking: [] } });
    await rest.blocks.list();
    expect([rest.authToken, rest.profileId]).toEqual([authToken, "7"]);
  });

  test("a wrong password is named and not sent again", async () => {
    const { account, rest, sent } = await setUp({ password: "wrong" });
    const error = await failure(rest.signIn());
    expect(error).toMatchObject({ name: "RestError", condition: "not-authorized", permanent: true });
    expect(error.message).toMatch(/Check email and password/);
    await expect(rest.blocks.list()).rejects.toBe(error);
    expect(sent(SIGN_IN)).toHaveLength(1);
    expect(await rest.signIn({ password: account.password })).toBe(account.profileId);
  });

  test("an outage or a gateway's 403 costs neither the password nor the token", async () => {
    const { service, rest, sent } = await setUp();
    service.script(SIGN_IN, { status: 503 }, () => undefined, { status: 403, body: "<html>" });
    await expect(rest.signIn()).rejects.toMatchObject({ status: 503, permanent: false });
    await rest.signIn();
    service.expireSessions();
    await expect(rest.blocks.list()).rejects.toMatchObject({ condition: "forbidden" });
    await rest.blocks.list();
    expect(secretsSent(sent)).toEqual(["password", "password", "authToken", "authToken"]);
  });

  test("a revoked auth token stops with advice to sign in again", async () => {
    const { service, account, rest, sent } = await setUp();
    await rest.signIn();
    service.revokeAuthTokens();
    for (let call = 0; call < 2; call++) {
      const error = await failure(rest.blocks.list());
      expect(error).toMatchObject({ condition: "sign-in-required", status: 401, permanent: true });
      expect(error.message).toMatch(/revoked.*Sign in again/);
    }
    expect(secretsSent(sent)).toEqual(["password", "authToken"]);
    await rest.signIn({ password: account.password });
    await rest.blocks.list();
  });

  test("one caller's abort leaves a shared sign-in to the others", async () => {
    const { service, account, rest, sent } = await setUp();
    const signIn = hold(service, SIGN_IN);
    const controller = new AbortController();
    const [first, second] = [rest.signIn({ signal: controller.signal }), rest.signIn()];
    await signIn.arrived;
    controller.abort();
    await expect(first).rejects.toMatchObject({ name: "AbortError" });
    signIn.release();
    expect(await second).toBe(account.profileId);
    expect(sent(SIGN_IN)).toHaveLength(1);
  });

  test("a sign-in that everyone has left does not block the next", async () => {
    const { service, account, rest } = await setUp();
    const signIn = hold(service, SIGN_IN);
    const controller = new AbortController();
    const abandoned = failure(rest.signIn({ signal: controller.signal }));
    await signIn.arrived;
    controller.abort();
    await abandoned;
    expect(await rest.signIn()).toBe(account.profileId);
  });

  test("a call that meets a password change waits for the new tokens", async () => {
    const { service, account, rest, sent } = await setUp();
    await rest.signIn();
    const change = hold(service, "POST /v3/users/update-password");
    const changed = rest.account.changePassword({ oldPassword: account.password, newPassword: "new" });
    await change.arrived;
    service.script("GET /v3/me/blocks", () => {
      change.release();
      return { status: 401 };
    });
    await Promise.all([rest.blocks.list(), changed]);
    expect(sent(SIGN_IN)).toHaveLength(1);
  });

  test("no sign-in is sent before Retry-After has passed", async () => {
    const { service, rest, sent } = await setUp();
    service.script(SIGN_IN, { status: 429, headers: { "retry-after": "60" } });
    for (let call = 0; call < 2; call++) {
      await expect(rest.signIn()).rejects.toMatchObject({ condition: "rate-limited", permanent: false });
    }
    expect(sent(SIGN_IN)).toHaveLength(1);
    vi.setSystemTime(Date.now() + 60_000);
    await rest.signIn();
  });
});

describe("XMPP tokens", () => {
  test("each is handed out once, the first without another sign-in", async () => {
    const { service, account, rest } = await setUp();
    const { credentials, ...options } = await rest.xmppOptions();
    const jid = `${account.profileId}@${service.chatDomain}`;
    expect(options).toEqual({ jid, host: service.chatDomain, port: 5222, mechanisms: ["PLAIN"] });
    const logins = await Promise.all(Array.from({ length: 5 }, () => credentials()));
    expect(logins[0]).toEqual({ username: account.profileId, authzid: jid, password: service.xmppTokens[0] });
    expect(logins.map(({ password }) => password).sort()).toEqual(service.xmppTokens.toSorted());
  });

  test("one that has waited is not offered", async () => {
    const { service, rest } = await setUp();
    const { credentials } = await rest.xmppOptions();
    vi.setSystemTime(Date.now() + 31_000);
    expect((await credentials()).password).toBe(service.xmppTokens[1]);
  });
});

describe("the store", () => {
  test("holds the auth token and never the password, until signing out", async () => {
    const store = new MemoryStore();
    const { account, rest, newClient, sent } = await setUp({ store });
    await rest.signIn();
    expect(JSON.stringify([...(await store.read(""))])).not.toContain(account.password);
    const restarted = newClient();
    await restarted.blocks.list();
    expect(secretsSent(sent)).toEqual(["password", "authToken"]);
    await restarted.signOut();
    expect(await store.read("")).toEqual(new Map());
    await expect(restarted.blocks.list()).rejects.toMatchObject({ condition: "sign-in-required" });
  });

  test("opens a version 1 record", async () => {
    // Written by release 0.1.0. Never change this fixture.
    const store = new MemoryStore();
    await store.write([
      ['rest-auth/["http://127.0.0.1:1","alice@example.com"]', '{"v":1,"profileId":"42","authToken":"kept"}'],
    ]);
    const fetch = vi.fn(async () => Response.json({ profileId: "42", sessionId: "s", xmppToken: "x" }));
    const options = { email: "Alice@example.com", pushToken: "p", baseUrl: "http://127.0.0.1:1/" };
    await new RestClient({ ...options, store, fetch }).signIn();
    expect(JSON.parse(fetch.mock.calls[0][1].body).authToken).toBe("kept");
  });

  test.each([
    ['{"v":2}', "newer-version"],
    ['{"v":1,"authToken":', "damaged"],
  ])("leaves %s as it is", async (value, condition) => {
    const store = new MemoryStore();
    const { account, rest, newClient } = await setUp({ store });
    await rest.signIn();
    const [key] = (await store.read("")).keys();
    await store.write([[key, value]]);
    await expect(newClient().signIn({ password: account.password })).rejects.toMatchObject({ condition });
    expect((await store.read("")).get(key)).toBe(value);
  });

  test("a token does not go to another service", async () => {
    const store = new MemoryStore();
    const { account, rest } = await setUp({ store });
    await rest.signIn();
    const other = await setUp({ store, email: account.email, password: undefined });
    await expect(other.rest.signIn()).rejects.toMatchObject({ condition: "sign-in-required" });
    expect(other.service.requests).toEqual([]);
  });

  test("a revoked stored token gives way to the authToken option, then to the password", async () => {
    const { service, rest, newClient, sent } = await setUp({ store: new MemoryStore() });
    await rest.signIn();
    service.revokeAuthTokens();
    await newClient({ authToken: "stale" }).signIn();
    await newClient({ password: undefined }).signIn();
    expect(secretsSent(sent)).toEqual(["password", "authToken", "authToken", "password", "authToken"]);
  });

  test("a failed write is reported and tried again", async () => {
    const store = new MemoryStore();
    vi.spyOn(store, "write").mockRejectedValueOnce(new StoreError("io", "The disk is full."));
    const { rest, sent } = await setUp({ store });
    await expect(rest.signIn()).rejects.toThrow("disk is full");
    await rest.signIn();
    expect((await store.read("")).size).toBe(1);
    expect(secretsSent(sent)).toEqual(["password", "authToken"]);
  });

  test("signing out during a sign-in leaves nothing behind", async () => {
    const store = new MemoryStore();
    const { service, rest } = await setUp({ store });
    const signIn = hold(service, SIGN_IN);
    const signedIn = rest.signIn();
    await signIn.arrived;
    const signedOut = rest.signOut();
    signIn.release();
    await Promise.all([signedIn, signedOut]);
    expect([(await store.read("")).size, rest.authToken, rest.profileId]).toEqual([0, undefined, undefined]);
  });

  test("new tokens and a new email address are followed", async () => {
    const store = new MemoryStore();
    const { service, account, rest, newClient } = await setUp({ store });
    await rest.account.changePassword({ oldPassword: account.password, newPassword: "new" });
    await newClient({ password: undefined }).blocks.list();
    await rest.account.changeEmail({ newEmail: "moved@example.com", password: "new" });
    service.expireSessions();
    await rest.blocks.list();
    await newClient({ email: "moved@example.com", password: undefined }).blocks.list();
    expect((await store.read("")).size).toBe(1);
  });
});

test("secrets stay out of errors and debug output", async () => {
  const { service, account, rest, newClient, sent } = await setUp({ password: 'pass"word' });
  const show = (value) => inspect(value, { depth: null, showHidden: true });
  expect(show(rest)).not.toContain('pass"word');
  service.script(SIGN_IN, ({ json }) => ({ status: 400, body: { message: `Bad: ${JSON.stringify(json)}` } }));
  expect(show(await failure(rest.signIn()))).not.toMatch(/pass\\*"word|local-push-token/);

  const good = newClient({ password: account.password });
  service.script(SIGN_IN, { body: { profileId: "1", sessionId: "secret\nid", xmppToken: "x" } });
  expect(show(await failure(good.signIn()))).not.toContain("secret");
  service.script("GET", ({ headers }) => ({ status: 400, body: { message: headers.authorization } }));
  const output = show([await failure(good.blocks.list()), good, await good.xmppOptions()]);
  const sessionId = sent("GET")[0].headers.authorization.split(" ")[1];
  for (const secret of [sessionId, good.authToken, account.password, ...service.xmppTokens]) {
    expect(output).not.toContain(secret);
  }
});
