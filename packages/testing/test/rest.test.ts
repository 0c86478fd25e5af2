import { createHmac } from "node:crypto";
import { startRestService } from "@anyxmpp/testing";
import { afterEach, beforeEach, expect, test } from "vitest";

const USER_AGENT = "grindr3/3.0.1.4529;4529;Unknown;Android 4.4.4";
let service;

beforeEach(async () => {
  service = await startRestService({ ejabberd: { tokenDomain: "token.localhost", tokenSecret: "secret" } });
});
afterEach(() => service.stop());

async function call(request, { json, session, headers = {}, body, base = service.baseUrl } = {}) {
  const [method, path] = request.split(" ");
  const response = await fetch(base + path, {
    method,
    body: json ? JSON.stringify(json) : body,
    headers: {
      "user-agent": USER_AGENT,
      ...(json && { "content-type": "application/json" }),
      ...(session && { authorization: `Grindr3 ${session.sessionId}` }),
      ...headers,
    },
  });
  const text = await response.text();
  return { status: response.status, body: text.startsWith("{") ? JSON.parse(text) : text };
}

async function signIn({ email, password } = service.createAccount()) {
  return (await call("POST /v3/sessions", { json: { email, password, token: "push" } })).body;
}

test("a disliked user agent gets 412, and {} from bootstrap", async () => {
  const headers = { "user-agent": "curl" };
  expect(await call("GET /v3/managed-fields", { headers })).toEqual({ status: 412, body: "" });
  expect(await call("GET /v3/bootstrap", { headers })).toEqual({ status: 200, body: {} });
});

test("creating an account answers 201, then 409 with code 22", async () => {
  const json = {
    birthday: -1483228800000,
    captchaToken: "captcha",
    email: "new@example.com",
    optIn: false,
    password: "password",
    token: "push",
  };
  expect((await call("POST /v3.1/users", { json: { ...json, token: "" } })).status).toBe(400);
  expect((await call("POST /v3.1/users", { json: { ...json, birthday: Date.now() } })).status).toBe(400);
  expect((await call("POST /v3.1/users", { json })).status).toBe(201);
  expect(await call("POST /v3.1/users", { json })).toMatchObject({ status: 409, body: { code: 22 } });
});

test("an auth token signs in until it is revoked, and is not sent back", async () => {
  const account = service.createAccount();
  const json = { email: account.email, authToken: (await signIn(account)).authToken, token: "push" };
  const { body } = await call("POST /v3/sessions", { json });
  expect(Object.keys(body)).toEqual(["profileId", "sessionId", "xmppToken"]);
  const stranger = { ...json, email: service.createAccount().email };
  expect((await call("POST /v3/sessions", { json: stranger })).status).toBe(401);
  service.revokeAuthTokens(account.profileId);
  expect((await call("POST /v3/sessions", { json })).status).toBe(401);
});

test("XMPP tokens are signed, expiring and all different", async () => {
  const account = service.createAccount();
  const { xmppToken } = await signIn(account);
  const [header, claims, signature] = xmppToken.split(".");
  expect(signature).toBe(createHmac("sha256", "secret").update(`${header}.${claims}`).digest("base64url"));
  const { jid, exp } = JSON.parse(Buffer.from(claims, "base64url").toString());
  expect(jid).toBe(`${account.profileId}@token.localhost`);
  expect(exp * 1000 - Date.now()).toBeGreaterThan(0);
  expect(exp * 1000 - Date.now()).toBeLessThanOrEqual(61_000);
  expect((await signIn(account)).xmppToken).not.toBe(xmppToken);
});

test("sessions expire", async () => {
  const lasting = await signIn();
  service.settings.sessionTtlMs = 0;
  expect((await call("GET /v3/me/blocks", { session: await signIn() })).status).toBe(401);
  expect((await call("GET /v3/me/blocks", { session: lasting })).status).toBe(200);
  service.expireSessions();
  expect((await call("GET /v3/me/blocks", { session: lasting })).status).toBe(401);
});

test("a route with no payload refuses a body and a Content-Type", async () => {
  const session = await signIn();
  const request = `POST /v3/blocks/${service.createAccount().profileId}`;
  expect((await call(request, { session, json: {} })).status).toBe(400);
  expect((await call(request, { session, headers: { "content-type": "application/json" } })).status).toBe(
    400,
  );
  expect(await call(request, { session })).toEqual({ status: 200, body: {} });
});

test("uploads go to their own host, and thumbnails are squares inside the photo", async () => {
  const body = Buffer.from("ffd8ffc0000b080064012c01011100ffd9", "hex"); // 300 × 100
  const options = { session: await signIn(), body, headers: { "content-type": "image/jpeg" } };
  const upload = async (coordinates, base = service.uploadUrl) =>
    (await call(`POST /v3/me/pics?type=profile&thumbCoords=${coordinates}`, { ...options, base })).status;
  expect(await upload("300,0,100,200", service.baseUrl)).toBe(404);
  expect(await upload("300,0,100,200")).toBe(200);
  expect(await upload("300,0,100,100")).toBe(400);
  expect(await upload("200,0,200,0")).toBe(400);
});

test("scripted replies come first, once each, and an outage fails everything", async () => {
  service.script("GET /v3/boot", { status: 429, body: "slow" }, "drop");
  expect(await call("GET /v3/bootstrap")).toEqual({ status: 429, body: "slow" });
  await expect(call("GET /v3/bootstrap")).rejects.toThrow();
  expect((await call("GET /v3/bootstrap")).body.services).toHaveProperty("chat_v2");
  service.settings.outage = 503;
  await call("GET /v3/bootstrap");
  expect(service.requests.map(({ status }) => status)).toEqual([429, undefined, 200, 503]);
});
