import { gzipSync } from "node:zlib";
import { RestClient } from "@anyxmpp/rest-auth";
import { describe, expect, test, vi } from "vitest";
import { failure, hold, setUp } from "./support.js";

const BLOCKS = "GET /v3/me/blocks";

describe("errors", () => {
  test("a disliked user agent names the option, on a 412 and on an empty bootstrap", async () => {
    const { rest } = await setUp({ userAgent: "curl/8" });
    const refused = { condition: "user-agent-refused", message: expect.stringContaining("userAgent") };
    await expect(rest.signIn()).rejects.toMatchObject({ ...refused, status: 412, permanent: true });
    await expect(rest.config.bootstrap()).rejects.toMatchObject({ ...refused, status: 200 });
  });

  test.each([
    [{ status: 502, body: "<html>Bad gateway</html>" }, "service-unavailable"],
    [{ status: 404 }, "item-not-found"],
    [{ status: 400, body: "null" }, "bad-request"],
    [{ status: 200, body: "<html>Log in to this network</html>" }, "invalid-reply"],
    [{ status: 200 }, "invalid-reply"],
    [{ status: 200, body: { blocking: "everyone" } }, "invalid-reply"],
  ])("%j is a typed error", async (reply, condition) => {
    const { service, rest } = await setUp({ retry: false });
    service.script(BLOCKS, reply);
    await expect(rest.blocks.list()).rejects.toMatchObject({
      name: "RestError",
      condition,
      status: reply.status,
    });
  });

  test("an unreachable service is named, and is not permanent", async () => {
    const { service, rest } = await setUp();
    await service.stop();
    const error = await failure(rest.signIn());
    expect(error).toMatchObject({ name: "ConnectionError", permanent: false });
    expect(error.message).toMatch(/ECONNREFUSED.*baseUrl/);
  });

  test("TLS to a plain port is a TlsError", async () => {
    const { service, newClient } = await setUp();
    const rest = newClient({ baseUrl: service.baseUrl.replace("http:", "https:") });
    await expect(rest.signIn()).rejects.toMatchObject({ name: "TlsError" });
  });

  test("the size limit counts decompressed bytes", async () => {
    const { service, rest } = await setUp({ maxReplyBytes: 10_000 });
    service.script(BLOCKS, { headers: { "content-encoding": "gzip" }, body: gzipSync(" ".repeat(1e6)) });
    await expect(rest.blocks.list()).rejects.toMatchObject({ condition: "reply-too-large" });
  });
});

describe("time", () => {
  test("a silent service times out, also within the body and with a fetch that ignores signals", async () => {
    const { service, rest, newClient } = await setUp({ timeoutMs: 50 });
    service.settings.outage = "hang";
    await expect(rest.signIn()).rejects.toMatchObject({ name: "TimeoutError", permanent: false });
    const cancel = vi.fn();
    const fetch = async () => new Response(new ReadableStream({ cancel }));
    await expect(newClient({ fetch }).signIn()).rejects.toThrow(/timeoutMs/);
    expect(cancel).toHaveBeenCalled();
  });

  test("a signal aborts before, during and between requests", async () => {
    const { service, rest, sent } = await setUp({ retry: { minDelayMs: 60_000, maxDelayMs: 60_000 } });
    const aborted = { name: "AbortError", cause: "why" };
    await expect(rest.blocks.list({ signal: AbortSignal.abort("why") })).rejects.toMatchObject(aborted);
    expect(service.requests).toEqual([]);

    const controller = new AbortController();
    service.script(BLOCKS, { status: 503 });
    const waiting = failure(rest.blocks.list(controller));
    await vi.waitUntil(() => sent(BLOCKS)[0]?.status, { timeout: 25_000 });
    const request = hold(service, BLOCKS);
    const running = failure(rest.blocks.list(controller));
    await request.arrived;
    controller.abort("why");
    expect(await Promise.all([waiting, running])).toMatchObject([aborted, aborted]);
  });

  test("idempotent calls are repeated a bounded number of times, and others never", async () => {
    const { service, rest, sent } = await setUp();
    service.script(BLOCKS, "drop", { status: 503 });
    await rest.blocks.list();
    service.settings.outage = 500;
    await expect(rest.blocks.clear()).rejects.toMatchObject({ status: 500 });
    await expect(rest.blocks.add("1")).rejects.toMatchObject({ status: 500 });
    expect([BLOCKS, "DELETE", "POST /v3/blocks"].map((call) => sent(call).length)).toEqual([3, 3, 1]);
  });

  test("Retry-After is waited for, or reported when it is too long", async () => {
    const { service, rest, sent } = await setUp();
    await rest.signIn();
    service.script(BLOCKS, { status: 429, headers: { "retry-after": "0.2" } });
    const start = performance.now();
    await rest.blocks.list();
    expect(performance.now() - start).toBeGreaterThan(190);

    const inAnHour = new Date(Date.now() + 3_600_000).toUTCString();
    service.script(BLOCKS, { status: 429, headers: { "retry-after": inAnHour } });
    expect((await failure(rest.blocks.list())).retryAfterMs).toBeGreaterThan(3_500_000);
    expect(sent(BLOCKS)).toHaveLength(3);
  });
});

describe("where credentials go", () => {
  test.each([302, 307])("a %i is not followed", async (status) => {
    const [{ service, rest }, other] = [await setUp(), await setUp()];
    const redirect = { status, headers: { location: `${other.service.baseUrl}/v3/sessions` } };
    service.script("POST /v3/users/email", redirect);
    await expect(
      rest.account.changeEmail({ newEmail: "a@example.com", password: "p" }),
    ).rejects.toMatchObject({
      condition: "redirect",
      status,
    });
    expect(other.service.requests).toEqual([]);
  });

  test("public routes get no Authorization header", async () => {
    const { rest, sent } = await setUp();
    await rest.signIn();
    await rest.config.managedFields();
    expect(sent("GET")[0].headers).not.toHaveProperty("authorization");
  });

  test("a parameter stays one segment of the path", async () => {
    const { rest, sent } = await setUp();
    await rest.favorites.remove("../me/profile?$&#é");
    for (const id of ["..", ".", "", "\ud800", undefined, 1.5]) {
      await expect(rest.favorites.remove(id)).rejects.toMatchObject({ name: "UsageError" });
    }
    expect(sent("DELETE").map(({ url }) => url)).toEqual([
      "/v3/favorites/..%2Fme%2Fprofile%3F%24%26%23%C3%A9",
    ]);
  });
});

describe("options", () => {
  test("routes, headers and the user agent can be changed", async () => {
    const headers = { "L-Locale": "en" };
    const routes = { listBlocks: "/v4/me/blocks" };
    const { service, rest, sent } = await setUp(
      { headers, routes, userAgent: "mine" },
      { userAgent: /mine/ },
    );
    service.script("GET /v4", { body: { blocking: [1], blockedBy: ["2"], extra: true } });
    expect(await rest.blocks.list()).toEqual({ blocking: ["1"], blockedBy: ["2"] });
    expect(sent("GET /v4")[0].headers).toMatchObject({ "l-locale": "en", "user-agent": "mine" });
  });

  test.each([
    [{ baseUrl: "http://api.invalid" }, /baseUrl.*https/],
    [{ baseUrl: "http://127.0.0.1.invalid" }, /baseUrl.*https/],
    [{ uploadUrl: "http://upload.invalid" }, /uploadUrl/],
    [{ baseUrl: "https://user:secret@api.invalid" }, /baseUrl/],
    [{ baseUrl: "api" }, /baseUrl/],
    [{ email: undefined }, /email/],
    [{ pushToken: "" }, /pushToken/],
    [{ chatDomain: "user@localhost" }, /chatDomain/],
    [{ userAgent: "a\r\nb: c" }, /userAgent/],
    [{ headers: { Authorization: "x" } }, /Authorization/],
    [{ routes: { login: "/v4/sessions" } }, /routes.login/],
    [{ routes: { addBlock: "/v4/blocks" } }, /routes.addBlock/],
    [{ routes: { signIn: "@other.invalid/" } }, /routes.signIn/],
    [{ timeoutMs: Number.NaN }, /timeoutMs/],
    [{ retry: { retries: -1 } }, /retries/],
  ])("%j is refused by the constructor", (options, message) => {
    const good = { email: "a@example.com", pushToken: "p", baseUrl: "http://127.0.0.1:1", fetch: vi.fn() };
    expect(() => new RestClient({ ...good, ...options })).toThrow(
      expect.objectContaining({ name: "UsageError", message: expect.stringMatching(message) }),
    );
  });
});
