import { inspect } from "node:util";
import { MemoryStore } from "@anyxmpp/core";
import { ImConnection } from "@anyxmpp/im";
import { startEjabberd, startRelay } from "@anyxmpp/testing";
import { describe, expect, onTestFinished, test } from "vitest";
import { failure, setUp } from "./support.js";

const SIGN_IN = "POST /v3/sessions";
const page = (status) => ({ status, body: "<html>Blocked</html>" });

describe("a gateway in front of the sign-in route", () => {
  test.each([
    [page(400), false],
    [page(401), false],
    [page(403), false],
    [page(404), false],
    [{ status: 403 }, false],
    [{ status: 302, headers: { location: "/portal" } }, false],
    [page(412), true],
    [{ status: 400, body: { code: 5, message: "Bad push token" } }, true],
  ])("%j costs neither the password nor the auth token", async (reply, permanent) => {
    const { service, account, rest } = await setUp();
    service.script(SIGN_IN, reply);
    const error = await failure(rest.signIn());
    expect(error).toMatchObject({ status: reply.status, permanent });
    expect(error.retryAfterMs).toBe(permanent ? undefined : 60_000);
    expect(error.message).not.toMatch(/email and password/);
    expect(await rest.signIn()).toBe(account.profileId);

    service.expireSessions();
    service.script(SIGN_IN, reply);
    await expect(rest.blocks.list()).rejects.toMatchObject({ status: reply.status });
    await rest.blocks.list();
  });

  test("a reconnect waits its longest delay, and goes on", async () => {
    const ejabberd = await startEjabberd();
    onTestFinished(() => ejabberd.stop());
    const relay = await startRelay(ejabberd.services.starttls);
    onTestFinished(() => relay.stop());
    const { service, rest } = await setUp({}, { ejabberd });
    const connection = new ImConnection({
      ...(await rest.xmppOptions()),
      service: relay.service,
      tls: { ca: ejabberd.ca },
      reconnect: { minDelayMs: 1, maxDelayMs: 700 },
    });
    onTestFinished(() => connection.disconnect());
    const blockedAt = [];
    connection.on("error", ({ status }) => status === 403 && blockedAt.push(performance.now()));
    await connection.connect();
    service.script(SIGN_IN, page(403));
    relay.reset();
    await expect.poll(() => blockedAt.length === 1 && connection.state).toBe("online");
    expect(performance.now() - blockedAt[0]).toBeGreaterThan(650);
  }, 90_000);

  test("its page is not blamed on the arguments", async () => {
    const { service, rest } = await setUp();
    service.script("POST /v3/blocks", page(400));
    await expect(rest.blocks.add("1")).rejects.toThrow(/gateway/);
  });
});

describe("a request that takes effect, and whose reply is lost", () => {
  async function losing(request, options) {
    let isLost = false;
    const lossy = async (url, init) => {
      const response = await fetch(url, init);
      if (isLost || !`${init.method} ${new URL(url).pathname}`.startsWith(request)) return response;
      isLost = true;
      throw new TypeError("fetch failed");
    };
    const store = new MemoryStore();
    return { store, ...(await setUp({ store, fetch: lossy, ...options })) };
  }
  const gone = { condition: "outcome-unknown", message: expect.stringContaining("account may be gone") };

  test("a deletion says that the account may be gone, and erases the token", async () => {
    const { rest, store } = await losing("DELETE /v3/me/profile");
    await expect(rest.account.delete()).rejects.toMatchObject(gone);
    expect([(await store.read("")).size, rest.authToken, rest.profileId]).toEqual([0, undefined, undefined]);
  });

  test.each([
    ["the caller's own retry", (rest) => rest.account.delete()],
    ["any later call", (rest) => rest.blocks.list()],
  ])("so does %s", async (_, call) => {
    const { rest, store } = await losing("DELETE /v3/me/profile", { retry: false });
    await expect(rest.account.delete()).rejects.toMatchObject({ name: "ConnectionError" });
    await expect(call(rest)).rejects.toMatchObject(gone);
    expect((await store.read("")).size).toBe(0);
  });

  test("a deletion that no request reached is not taken for one", async () => {
    const { service, rest } = await setUp();
    await rest.signIn();
    service.revokeAuthTokens();
    await expect(rest.account.delete()).rejects.toMatchObject({ condition: "sign-in-required" });
  });

  test("a change of the password or the address is named when the old tokens fail", async () => {
    const first = await losing("POST /v3/users/update-password");
    await failure(
      first.rest.account.changePassword({ oldPassword: first.account.password, newPassword: "new" }),
    );
    await expect(first.rest.blocks.list()).rejects.toThrow(/password may have changed/);
    await first.rest.signIn({ password: "new" });

    const { rest, account } = await losing("POST /v3/users/email");
    await failure(rest.account.changeEmail({ newEmail: "new@example.com", password: account.password }));
    await expect(rest.signIn({ password: account.password })).rejects.toThrow(/address may have changed/);
  });

  test("a second try at creating an account says who may have taken the address", async () => {
    const { rest } = await losing("POST /v3.1/users", { email: "new@example.com" });
    const create = () => rest.account.create({ password: "secret", birthday: 0, captchaToken: "solved" });
    await failure(create());
    await expect(create()).rejects.toThrow(/may have made the account/);
  });

  test("a 404 on the retry of a removal is not blamed on the id", async () => {
    const { service, rest } = await setUp();
    service.script("DELETE /v3/favorites", "drop", { status: 404 });
    await expect(rest.favorites.remove("1")).rejects.toMatchObject({ condition: "outcome-unknown" });
  });
});

describe("replies", () => {
  const ERRORS = [{ code: 500, message: "Oops" }, { error: "Oops" }];

  test.each([undefined, "[]", "null", ...ERRORS])("%j with 200 is no preferences", async (body) => {
    const { service, rest } = await setUp();
    service.script("GET /v3/me/prefs", { body });
    await expect(rest.photos.listSaved()).rejects.toMatchObject({ condition: "invalid-reply" });
  });

  test.each(ERRORS)("%j with 200 is no success", async (body) => {
    const { service, rest } = await setUp();
    service.script("DELETE /v3/me/profile", { body });
    await expect(rest.account.delete()).rejects.toThrow(/is an error object/);
    expect(rest.authToken).toEqual(expect.any(String));
  });

  test("ids and numbers are read as strings or as numbers", async () => {
    const { service, rest } = await setUp();
    const chatPix = { 7: { mediaHash: 7, timestamp: "1000" } };
    service.script("GET /v3/me/prefs", {
      body: { chatPix, quickyPhraseId: 5, settings: { unitSystem: "1" } },
    });
    expect(await rest.me.preferences()).toMatchObject({
      chatPix: [{ mediaHash: "7", timestamp: new Date(1000) }],
      quickyPhraseId: "5",
      settings: { unitSystem: 1 },
    });
    service.script("GET /v3/managed-fields", {
      body: { fields: { bodyType: [{ fieldId: "2", name: "Slim" }] } },
    });
    expect(await rest.config.managedFields()).toEqual({ bodyType: [{ fieldId: 2, name: "Slim" }] });
    const chat = [{ host: "chat.invalid", port: "5222", protocol: "xmpp" }];
    service.script("GET /v3/bootstrap", { body: { services: { chat } } });
    expect((await rest.config.bootstrap()).services.chat[0].port).toBe(5222);
  });
});

test("the values of the headers option are cut from errors, whole or in part", async () => {
  const headers = {
    "X-Key": "Bearer k3y/s3cret+1",
    Cookie: "sid=c00kie; pin=4711",
    Language: "en",
    Empty: "",
  };
  const { service, rest } = await setUp({ headers });
  const message = "Unknown token k3y%2Fs3cret%2B1 in Bearer k3y/s3cret+1, then 4711";
  service.script(SIGN_IN, { status: 400, body: { code: "c00kie", message } });
  const error = await failure(rest.signIn());
  expect(error.text).toBe("Unknown token … in …, then …");
  expect(inspect(error)).not.toMatch(/s3cret|c00kie/);
});
