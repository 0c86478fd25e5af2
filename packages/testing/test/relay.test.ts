import { once } from "node:events";
import { connect, createServer } from "node:net";
import { startRelay } from "@anyxmpp/testing";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { listen } from "../src/server/ports.js";

function record(socket) {
  const chunks: Buffer[] = [];
  socket.on("data", (chunk) => chunks.push(chunk)).on("error", () => {});
  const text = () => Buffer.concat(chunks).toString();
  return { socket, chunks, text, closed: new Promise((resolve) => socket.on("close", resolve)) };
}

async function setUp(options = {}) {
  const target = createServer({ noDelay: true });
  const relay = await startRelay(`wss://127.0.0.1:${await listen(target)}/ws`, options);
  onTestFinished(async () => {
    await relay.stop();
    target.close();
  });
  const dial = () => record(connect(relay.port, "127.0.0.1"));
  const pair = async () => {
    const client = dial();
    const [link, [socket]] = await Promise.all([relay.nextConnection(), once(target, "connection")]);
    return { client, server: record(socket), link };
  };
  return { relay, target, dial, pair };
}

test("passes a large stream and its end on unchanged", async () => {
  const { relay, pair } = await setUp();
  const { client, server, link } = await pair();
  const text = "0123456789".repeat(500_000);
  client.socket.end(text);
  await Promise.all([server.closed, link.closed]);
  expect(server.text() === text).toBe(true);
  expect(link.bytes).toEqual({ toServer: text.length, toClient: 0 });
  expect(relay.service).toBe(`wss://127.0.0.1:${relay.port}/ws`);
});

test("cuts at the exact offset in either direction", async () => {
  const { relay, pair } = await setUp();
  const text = "0123456789".repeat(2000);
  await fc.assert(
    fc.asyncProperty(fc.nat(text.length - 10), fc.boolean(), async (offset, upstream) => {
      const { client, server } = await pair();
      const [sender, receiver] = upstream ? [client, server] : [server, client];
      sender.socket.write(text.slice(0, 10));
      await once(receiver.socket, "data");
      relay.cutAfter(upstream ? { toServer: offset } : { toClient: offset });
      sender.socket.write(text.slice(10));
      await Promise.all([client.closed, server.closed]);
      expect(receiver.text()).toBe(text.slice(0, 10 + offset));
    }),
    { seed: 1, numRuns: 40, examples: [[0, true]] },
  );
});

test("gives each connection its own cut, from the first byte", async () => {
  const { relay, pair } = await setUp({
    onConnection: (link) => link.cutAfter({ toServer: link.index + 1 }),
  });
  for (const expected of ["a", "ab", "abc"]) {
    const { client, server } = await pair();
    client.socket.write("abcdef");
    await server.closed;
    expect(server.text()).toBe(expected);
  }
  expect(relay.connections).toBe(3);
});

test("keeps a cut for the next connection when none is open", async () => {
  const { relay, dial } = await setUp();
  relay.cutAfter({ toServer: 0 });
  await dial().closed;
  expect(relay.connections).toBe(1);
});

test("a stall holds data and the close, but not new connections", async () => {
  const { relay, pair } = await setUp();
  const stalled = await pair();
  relay.stall();
  stalled.client.socket.end("held");
  const fresh = await pair();
  fresh.client.socket.write("through");
  await once(fresh.server.socket, "data");
  expect([stalled.server.text(), stalled.server.socket.readableEnded]).toEqual(["", false]);
  relay.flow();
  await stalled.server.closed;
  expect(stalled.server.text()).toBe("held");
});

test("fragments", async () => {
  const { relay, pair } = await setUp();
  relay.fragment(2);
  const { client, server } = await pair();
  server.socket.write("abcde");
  await expect.poll(() => client.chunks.map(String)).toEqual(["ab", "cd", "e"]);
});

test("resets, refuses, and passes on a dead target", async () => {
  const { relay, target, dial, pair } = await setUp();
  const { client } = await pair();
  relay.reset();
  expect((await once(client.socket, "error"))[0].code).toBe("ECONNRESET");
  relay.refuse(true);
  await dial().closed;
  expect(relay.connections).toBe(1);
  relay.refuse(false);
  target.close();
  await dial().closed;
  expect(relay.connections).toBe(2);
});

test("reports bad input and a throwing hook", async () => {
  await expect(startRelay("localhost")).rejects.toThrow("URL with a port");
  const { relay, dial } = await setUp({ onConnection: (link) => link.fragment(0) });
  expect(() => relay.cutAfter({ toClient: -1 })).toThrow(RangeError);
  await dial().closed;
  await expect(relay.stop()).rejects.toThrow("fragment size");
});
