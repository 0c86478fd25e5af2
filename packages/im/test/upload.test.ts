import { File } from "node:buffer";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { Readable } from "node:stream";
import { xml } from "@anyxmpp/core";
import { outOfBand, rooms, uploads } from "@anyxmpp/im";
import { expect, onTestFinished, test } from "vitest";
import { failure, useServer } from "./support/fixture.js";

const fixture = useServer();
const NS_UPLOAD = "urn:xmpp:http:upload:0";
const content = randomBytes(300_000);
const download = async (url) => Buffer.from(await (await fetch(url)).arrayBuffer());

test.each([
  ["a File", () => new File([content], "ignored.bin")],
  ["bytes", () => content],
  ["an ArrayBuffer", () => new Uint8Array(content).buffer],
  ["a web stream", () => new Blob([content]).stream()],
  ["a Node stream", () => Readable.from([content.subarray(0, 7), content.subarray(7)])],
])("uploads %s, with progress", async (_name, make) => {
  const im = await fixture.online();
  const sent = [];
  const file = await uploads(im).upload(make(), {
    name: "très cool.bin",
    size: content.length,
    onProgress: ({ sentBytes }) => sent.push(sentBytes),
  });
  expect(file).toMatchObject({
    name: "très cool.bin",
    size: content.length,
    contentType: "application/octet-stream",
  });
  expect(content.equals(await download(file.url))).toBe(true);
  expect([sent[0], sent.at(-1), sent.length > 2]).toEqual([0, content.length, true]);
  expect(sent).toEqual([...new Set(sent)].sort((a, b) => a - b));
});

test("sends the link to a contact and to a room", async () => {
  const [alice, bob] = await Promise.all([fixture.online(), fixture.online()]);
  const note = new File(["hello"], "note.txt", { type: "text/plain" });
  const [link, file] = await Promise.all([
    outOfBand(bob).waitFor("link"),
    uploads(alice).send(bob.jid, note),
  ]);
  expect([link.url, link.message.body, link.message.id]).toEqual([file.url, file.url, file.messageId]);
  const room = await rooms(alice).join("files@conference.localhost");
  const [message] = await Promise.all([room.waitFor("message"), uploads(alice).send(room, note)]);
  expect(String(await download(message.body))).toBe("hello");
});

test("a file over the limit is refused before any of it is read", async () => {
  const im = await fixture.online();
  const { domain, maxBytes } = fixture.server.upload;
  const found = await uploads(im).findService();
  expect([String(found.jid), found.maxBytes]).toEqual([domain, maxBytes]);
  const stream = Readable.from([content]);
  for (const service of [undefined, domain]) {
    const error = await failure(uploads(im).upload(stream, { name: "big", size: maxBytes + 1, service }));
    expect(error).toMatchObject({ name: "UploadError", condition: "file-too-large", maxBytes });
  }
  expect(stream.readableDidRead).toBe(false);
});

test("bad input says what to change", async () => {
  const im = await fixture.online();
  const cases = [
    ["text", {}, "Blob"],
    [content, { name: undefined }, "name"],
    [new Uint8Array(), {}, "at least one byte"],
    [content, { contentType: "a/b\r\nCookie: x" }, "contentType"],
    [Readable.from([content]), {}, "size"],
    [Readable.from([content]), { size: content.length + 1 }, "ended after"],
    [Readable.from([content, content]), { size: content.length }, "longer"],
    [Readable.from(["text"]), { size: 4 }, "bytes"],
  ];
  for (const [data, options, advice] of cases) {
    const error = await failure(uploads(im).upload(data, { name: "a", ...options }));
    expect(error).toMatchObject({ name: "UsageError", message: expect.stringContaining(advice) });
  }
});

/** A service whose slots and HTTP answers the test decides. */
async function ownService(respond = (_request, response) => response.writeHead(201).end()) {
  const [im, service] = await Promise.all([fixture.online(), fixture.online()]);
  const requests = [];
  const http = createServer((request, response) => {
    requests.push(request);
    respond(request.resume(), response);
  }).listen(0, "127.0.0.1");
  await once(http, "listening");
  onTestFinished(() => http.close().closeAllConnections());
  const url = `http://127.0.0.1:${http.address().port}/secret`;
  function upload({ put = url, get = url, headers = [], data = content, ...options } = {}) {
    service.handleIq({ type: "get", name: "request", xmlns: NS_UPLOAD }, () =>
      xml(
        "slot",
        NS_UPLOAD,
        xml(
          "put",
          { url: put },
          headers.map(([name, value]) => xml("header", { name }, value)),
        ),
        xml("get", { url: get }),
      ),
    );
    return uploads(im).upload(data, { name: "a", service: service.jid, ...options });
  }
  return { upload, requests, url };
}

test("only Authorization, Cookie and Expires are forwarded, with no line breaks", async () => {
  const { upload, requests } = await ownService((request, response) =>
    request.on("end", () => response.end()),
  );
  await upload({
    headers: [
      ["Authorization", "Basic a\r\nX-Evil: 1"],
      ["cOOkie", "a=1"],
      ["Expires", "\nnever"],
      ["X-Other", "1"],
      ["Host", "other.test"],
      ["Content-Length", "1"],
    ],
  });
  const { headers } = requests[0];
  expect(headers).toMatchObject({
    authorization: "Basic aX-Evil: 1",
    cookie: "a=1",
    expires: "never",
    "content-length": String(content.length),
  });
  expect(Object.keys(headers).filter((name) => /^x-|transfer-encoding/.test(name))).toEqual([]);
  expect(headers.host).toMatch(/^127/);
  expect((await failure(upload({ headers: [["Cookie", "日"]] }))).condition).toBe("bad-slot");
});

test("a slot without TLS is used only on loopback", async () => {
  const { upload, url } = await ownService();
  const asked = [];
  const fetch = async (url) => asked.push(url) && new Response(null, { status: 201 });
  for (const bad of [
    "http://files.test/a",
    "http://127.0.0.1.test/a",
    "http://localhost.test/",
    "file:///a",
    "javascript:1",
    "https://a:b@files.test/",
    "",
  ]) {
    expect((await failure(upload({ put: bad, fetch }))).condition).toBe("bad-slot");
    expect((await failure(upload({ get: bad, fetch }))).condition).toBe("bad-slot");
  }
  await upload({ put: "https://files.test/a", get: url, fetch });
  expect(asked).toEqual(["https://files.test/a"]);
});

test.each([302, 307, 403])("HTTP %i fails the upload, and is not followed", async (status) => {
  const { upload, requests } = await ownService((request, response) =>
    request.on("end", () => response.writeHead(status, { location: "/other" }).end()),
  );
  const error = await failure(upload());
  expect(error).toMatchObject(
    status === 403 ? { condition: "upload-refused", status } : { condition: "upload-failed" },
  );
  expect([error.message.includes("secret"), requests.length]).toEqual([false, 1]);
});

test("aborting ends the request and closes the stream", async () => {
  const controller = new AbortController();
  const { upload, requests } = await ownService((request) => request.once("data", () => controller.abort()));
  const data = new Readable({ read: () => data.push(content) });
  const error = await failure(upload({ data, size: 2 ** 40, signal: controller.signal }));
  expect(error.name).toBe("AbortError");
  await expect.poll(() => [data.destroyed, requests[0].destroyed]).toEqual([true, true]);
});

test("aborting also closes a stream that has gone silent", async () => {
  const controller = new AbortController();
  const { upload } = await ownService((request) => request.once("data", () => controller.abort()));
  const data = new Readable({ read() {} });
  data.push("start");
  expect((await failure(upload({ data, size: 100, signal: controller.signal }))).name).toBe("AbortError");
  await expect.poll(() => data.destroyed).toBe(true);
});
