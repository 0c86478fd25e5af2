import { AbortError, Emitter, QueueFullError, TimeoutError } from "@anyxmpp/core";
import { expect, onTestFinished, test, vi } from "vitest";
import { record } from "./support/fixture.js";

async function collect(iterable, into = []) {
  for await (const value of iterable) into.push(value);
  return into;
}

test("a listener that throws or rejects is reported, and the others run", async () => {
  const emitter = new Emitter();
  const errors = record(emitter, "error");
  emitter.on("x", () => {
    throw new Error("thrown");
  });
  emitter.on("x", () => Promise.reject("rejected"));
  const seen = record(emitter, "x");
  emitter.emit("x", 1);
  await emitter.waitFor("error");
  expect(seen).toEqual([1]);
  expect(errors.map(({ name, cause }) => `${name} ${cause}`)).toEqual([
    "ListenerError Error: thrown",
    "ListenerError rejected",
  ]);
});

test("an error with no listener, or a failing one, is a printable warning", () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const emitter = new Emitter();
  emitter.reportError(new Error("\x1b[31mred"));
  emitter.on("error", () => {
    throw new Error("again");
  });
  emitter.reportError(new Error("first"));
  expect(warn.mock.calls).toEqual([
    [expect.stringContaining("\\u001b[31mred")],
    [expect.stringContaining("again")],
  ]);
});

test("once and off", () => {
  const [emitter, first, second] = [new Emitter(), vi.fn(), vi.fn()];
  emitter.once("x", first).on("x", second);
  emitter.emit("x");
  emitter.emit("x");
  emitter.off("x", second).emit("x");
  expect([first.mock.calls.length, second.mock.calls.length]).toEqual([1, 2]);
});

test("waitFor filters, times out, aborts and leaves no listener", async () => {
  const emitter = new Emitter();
  const even = emitter.waitFor("x", { filter: (value) => value % 2 === 0 });
  for (const value of [1, 2, 4]) emitter.emit("x", value);
  expect(await even).toBe(2);
  await expect(emitter.waitFor("x", { timeoutMs: 1 })).rejects.toThrow(TimeoutError);
  await expect(emitter.waitFor("x", { signal: AbortSignal.abort() })).rejects.toThrow(AbortError);
  expect(emitter.listenerCount("x")).toBe(0);
});

test("a full buffer ends the loop after what it holds, or drops the oldest", async () => {
  const emitter = new Emitter();
  const [strict, lossy] = [
    emitter.events("x", { bufferSize: 2 }),
    emitter.events("x", { bufferSize: 2, overflow: "dropOldest" }),
  ];
  for (const value of [1, 2, 3]) emitter.emit("x", value);
  emitter.endIterators();
  const seen = [];
  await expect(collect(strict, seen)).rejects.toThrow(QueueFullError);
  expect([seen, await collect(lossy)]).toEqual([
    [1, 2],
    [2, 3],
  ]);
});

test("leaving a loop, by break or signal, removes its listener", async () => {
  const [emitter, controller] = [new Emitter(), new AbortController()];
  const aborted = collect(emitter.events("x", { signal: controller.signal }));
  queueMicrotask(() => emitter.emit("x", 1));
  for await (const _ of emitter.events("x")) break;
  controller.abort();
  await expect(aborted).rejects.toThrow(AbortError);
  expect(emitter.listenerCount("x")).toBe(0);
});
