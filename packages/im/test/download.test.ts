import { createCipheriv, randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { xml } from "@anyxmpp/core";
import { Message, uploads } from "@anyxmpp/im";
import { expect, onTestFinished, test, vi } from "vitest";
import { create, failure, useServer } from "./support/fixture.js";

vi.mock("node:dns/promises", async (original) => ({
  ...(await original()),
  lookup: () => Promise.reject(new Error("The system's resolver was asked.")),
}));

const prosody = useServer({}, "prosody");

// Every name resolves to loopback or fails, so nothing is ever tried elsewhere.
const resolver = {
  resolveSrv: async () => [],
  resolveHost: async (host) =>
    host.endsWith(".test") ? ["127.0.0.1"] : Promise.reject(new Error("no such host")),
};
const attachment = (url) =>
  new Message(
    create({ jid: "me@localhost", resolver }),
    xml("message", {}, xml("x", "jabber:x:oob", xml("url", {}, url))),
  ).attachments[0];

async function serve(handler) {
  const paths = [];
  const server = createServer((request, response) => paths.push(request.url) && handler(request, response));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return { port: server.address().port, paths };
}

test("a link to a loopback address is refused in every spelling, and after DNS, unless it is allowed", async () => {
  const { port, paths } = await serve((_, response) => response.end("data"));
  for (const host of [
    "127.0.0.1",
    "2130706433",
    "0x7f.1",
    "[::1]",
    "[::ffff:127.0.0.1]",
    "localhost",
    "a.localhost.",
    "files.test",
  ])
    expect((await failure(attachment(`http://${host}:${port}/a`).download())).condition).toBe(
      "private-address",
    );
  expect(paths).toEqual([]);
  for (const allowPrivate of [true, ["files.test"]])
    expect(
      String(Buffer.from(await attachment(`http://files.test:${port}/a`).download({ allowPrivate }))),
    ).toBe("data");
});

test("only addresses on the Internet count as public", async () => {
  const { isPublic } = await import("../src/message/download/addresses.js");
  const others = [
    "10.0.0.1",
    "172.16.0.1",
    "192.168.1.1",
    "169.254.1.1",
    "100.64.0.1",
    "0.0.0.0",
    "224.0.0.1",
    "::",
    "fe80::1",
    "fd00::1",
    "::10.0.0.1",
    "64:ff9b::a00:1",
    "2002:a00:1::",
    "junk",
  ];
  expect(others.filter(isPublic)).toEqual([]);
  expect(["11.0.0.1", "::ffff:11.0.0.1", "2a00::1"].every(isPublic)).toBe(true);
});

test("each redirect is checked too, and there are only so many", async () => {
  const inner = await serve((_, response) => response.end("secret"));
  const targets = {
    "/in": `http://inner.test:${inner.port}/`,
    "/ip": `http://127.0.0.1:${inner.port}/`,
    "/file": "file:///x",
    "/loop": "/loop",
    "/on": "/ok",
  };
  const { port } = await serve(({ url }, response) =>
    (url in targets ? response.writeHead(302, { location: targets[url] }) : response).end("ok"),
  );
  const get = (path) =>
    attachment(`http://outer.test:${port}${path}`).download({ allowPrivate: ["outer.test"] });
  const conditions = [];
  for (const path of ["/in", "/ip", "/file", "/loop"]) conditions.push((await failure(get(path))).condition);
  expect([conditions, inner.paths, (await get("/on")).length]).toEqual([
    ["private-address", "private-address", "bad-link", "refused"],
    [],
    2,
  ]);
});

test("a download is bounded in size and time, and can be aborted", async () => {
  const { port } = await serve(({ url }, response) => {
    if (url === "/announced") response.writeHead(200, { "content-length": 1e9 }).flushHeaders();
    else if (url === "/endless") response.write(Buffer.alloc(5000));
    else if (url === "/missing") response.writeHead(404).end();
  });
  const get = (path, options) =>
    failure(attachment(`http://files.test:${port}${path}`).download({ allowPrivate: true, ...options }));
  const errors = [
    await get("/announced"),
    await get("/endless", { maxBytes: 4999 }),
    await get("/missing"),
    await get("/silent", { timeoutMs: 30 }),
    await get("/silent", { signal: AbortSignal.timeout(30) }),
  ];
  expect(errors.map(({ condition }) => condition)).toEqual([
    "file-too-large",
    "file-too-large",
    "refused",
    "timeout",
    "aborted",
  ]);
  expect((await failure(attachment("https://nowhere.invalid/a").download())).condition).toBe("unreachable");
});

test.each([12, 16])(
  "an encrypted file with an IV of %i bytes is decrypted, and its key is never shown",
  async (size) => {
    const [iv, key] = [randomBytes(size), randomBytes(32)];
    const cipher = createCipheriv("aes-256-gcm", key, iv);
    const data = Buffer.concat([cipher.update("plain"), cipher.final(), cipher.getAuthTag()]);
    const { port, paths } = await serve(({ url }, response) =>
      response.end(url === "/cat.png" ? data : data.subarray(1)),
    );
    const secret = Buffer.concat([iv, key]).toString("hex");
    const file = (name) =>
      new Message(
        create({ jid: "me@localhost", resolver }),
        xml("message", {}, xml("body", {}, `aesgcm://files.test:${port}/${name}#${secret}`)),
      ).attachments[0];
    expect([
      file("cat.png").name,
      String(Buffer.from(await file("cat.png").download({ allowPrivate: true }))),
    ]).toEqual(["cat.png", "plain"]);
    const error = await failure(file("cut.png").download({ allowPrivate: true }));
    expect([error.condition, `${error.message}${paths}`.includes(secret)]).toEqual(["undecryptable", false]);
  },
);

test("an encrypted file comes from a private service that never answers a TLS handshake", async () => {
  const [iv, key] = [randomBytes(12), randomBytes(32)];
  const cipher = createCipheriv("aes-256-gcm", key, iv);
  const data = Buffer.concat([cipher.update("plain"), cipher.final(), cipher.getAuthTag()]);
  const { url } = await uploads(await prosody.online()).upload(data, { name: "a.bin" });
  const link = `${url.replace(/^http:/, "aesgcm:")}#${Buffer.concat([iv, key]).toString("hex")}`;
  const options = { allowPrivate: true, resolver: { resolveHost: async () => ["127.0.0.1"] } };
  expect(String(Buffer.from(await attachment(link).download(options)))).toBe("plain");
});

test("an attachment's name is safe to save under", () => {
  const names = [
    "a/b%20c.txt?x=1",
    "..%2F..%2Fetc%2Fpasswd",
    "a%5C..%5Cb%00%1B.exe",
    "%2E%2E%2F",
    "%E0%A4%A",
  ].map((path) => attachment(`https://files.test/${path}`).name);
  expect(names).toEqual(["b c.txt", "passwd", "b.exe", "file", "%E0%A4%A"]);
});
