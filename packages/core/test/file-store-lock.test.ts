import { readdir, readFile, symlink, utimes, writeFile } from "node:fs/promises";
import { hostname } from "node:os";
import { dirname, join } from "node:path";
import { FileStore } from "@anyxmpp/core";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { runContained } from "./support/container.js";
import { temporaryFile } from "./support/process.js";

const OPEN = `
  const store = new core.FileStore(input);
  console.log(process.pid, await store.write([["a", "1"]]).then(() => "open", (error) => error.condition));`;
const HOLD = `${OPEN} process.stdin.resume();`;

function storeAt(path) {
  const store = new FileStore(path);
  onTestFinished(() => store.close());
  return store;
}

describe("containers on one volume", () => {
  test.each([
    ["short", "state"],
    ["long", `${"folder".repeat(20)}/state`],
  ])("with a %s path, are locked out while the owner lives, even paused, and no longer", async (_, name) => {
    const path = join(dirname(await temporaryFile()), name);
    const owner = runContained(HOLD, path, "hostname bot");
    expect(await owner.line()).toBe("1 open");
    await owner.signal("SIGSTOP");
    expect(await runContained(OPEN, path, "hostname bot").line()).toBe("1 locked");
    await owner.signal("SIGKILL");
    await owner.exited;
    const next = runContained(OPEN, path, "hostname other");
    expect(await next.line()).toBe("1 open");
    await next.exited;
    expect(await readdir(dirname(path))).toEqual(["state"]);
  });

  test.each(["", "process.exit(1);"])("leave no lock on an exit without close() %s", async (exit) => {
    const path = await temporaryFile();
    await runContained(OPEN + exit, path, "hostname first").exited;
    expect(await readdir(dirname(path))).toEqual(["state"]);
    expect((await storeAt(path).read("")).get("a")).toBe("1");
  });
});

describe("machines on one volume", () => {
  const ELSEWHERE = JSON.stringify({ pid: 1, host: hostname(), token: "t", boot: "another kernel" });

  test("are locked out while the owner renews its lock", async () => {
    const path = await temporaryFile();
    await writeFile(`${path}.boot`, "another kernel");
    const owner = runContained(HOLD, path, `mount --bind '${path}.boot' /proc/sys/kernel/random/boot_id`);
    expect(await owner.line()).toBe("1 open");
    await expect(storeAt(path).read("")).rejects.toMatchObject({ condition: "locked" });
  });

  test("take over a lock that nobody renews for 15 s", async () => {
    const path = await temporaryFile();
    await writeFile(`${path}.lock`, ELSEWHERE);
    let nowMs = 0;
    const clock = vi.spyOn(performance, "now").mockImplementation(() => (nowMs += 4000));
    onTestFinished(() => clock.mockRestore());
    await storeAt(path).read("");
    expect(nowMs).toBeGreaterThan(15_000);
  });

  test("take over at once a lock that was last renewed long ago", async () => {
    const path = await temporaryFile();
    await writeFile(`${path}.lock`, ELSEWHERE);
    await utimes(`${path}.lock`, 1, 1);
    await storeAt(path).read("");
    expect(JSON.parse(await readFile(`${path}.lock`, "utf8")).pid).toBe(process.pid);
  });

  test("an owner that slept through a takeover writes no more, and leaves the new lock alone", async () => {
    const path = await temporaryFile();
    const store = storeAt(path);
    await store.write([["a", "1"]]);
    await writeFile(`${path}.lock`, ELSEWHERE);
    vi.setSystemTime(Date.now() + 20_000);
    onTestFinished(() => vi.useRealTimers());
    for (const value of ["2", "3"]) {
      await expect(store.write([["b", value]])).rejects.toMatchObject({ condition: "locked" });
    }
    await store.close();
    expect(await readFile(`${path}.lock`, "utf8")).toBe(ELSEWHERE);
    expect(await readFile(path, "utf8")).not.toContain('"b"');
  });
});

test("a lock of release 0.1.0 is taken over from a dead process, but not from another host", async () => {
  const path = await temporaryFile();
  await writeFile(`${path}.lock`, '{"pid":1,"host":"elsewhere","started":"7"}');
  await expect(storeAt(path).read("")).rejects.toThrow(/process 1 on elsewhere.*delete/);
  await writeFile(`${path}.lock`, `{"pid":1,"host":"${hostname()}","started":"-1"}`);
  expect((await storeAt(path).read("")).size).toBe(0);
});

test("an empty lock, as a power cut leaves it, is taken over", async () => {
  const path = await temporaryFile();
  await writeFile(`${path}.lock`, "");
  expect((await storeAt(path).read("")).size).toBe(0);
});

test("a link to a file that does not exist yet meets the file's own lock", async () => {
  const path = await temporaryFile();
  await symlink(path, `${path}-link`);
  await storeAt(`${path}-link`).write([["a", "1"]]);
  await expect(storeAt(path).read("")).rejects.toMatchObject({ condition: "locked" });
});
