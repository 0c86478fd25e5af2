import { fork } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { startRelay } from "../../packages/testing/dist/index.js";

const CLIENT = new URL("client.mjs", import.meta.url);

/** A client process behind a relay of its own. `onLine` gets the words of each line that it prints. */
export async function startParty(account, options, onLine) {
  let child;
  let link;
  let cutNext;
  let order;
  const relay = await startRelay(account.service, {
    onConnection(opened) {
      link = opened;
      cutNext?.(opened);
      cutNext = undefined;
    },
  });
  const input = JSON.stringify({ ...account, ...options, service: relay.service });
  const start = () => {
    child = fork(CLIENT, [input], { stdio: ["ignore", "pipe", "inherit", "ipc"] });
    if (order) child.send(order, () => {});
    const lines = createInterface(child.stdout).on("line", (line) => onLine(line.split(" ")));
    child.ended = Promise.all([once(lines, "close"), once(child, "exit")]);
  };
  function kill() {
    child.kill("SIGKILL");
    return child.ended;
  }
  start();
  return {
    /** A later process is told too. */
    tell(value) {
      order = value;
      child.send(order, () => {});
    },
    /** Resets the link once that many more bytes have passed. */
    cut(offsets) {
      link.cutAfter(offsets);
      return link.closed;
    },
    /** Resets the link, and the next one in its handshake. */
    cutTwice(offsets) {
      link.reset();
      return new Promise((resolve) => {
        cutNext = (opened) => {
          opened.cutAfter(offsets);
          resolve(opened.closed);
        };
      });
    },
    /** Resolves before the next process can have printed anything. */
    crash: () => kill().then(start),
    stop: () => kill().then(() => relay.stop()),
  };
}
