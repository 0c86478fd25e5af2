import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { history, ImConnection } from "../../packages/im/dist/index.js";
import { startParty } from "./party.mjs";

/** How long nothing may happen before what has not arrived counts as lost. */
const STALL_MS = 40_000;

/** Sends between two new accounts until each of `faults` is made and `messages` are sent. Resolves with what happened. */
export async function runRound(server, { name, transport, messages, faults, perSecond, random }) {
  const folder = await mkdtemp(join(tmpdir(), "anyxmpp-soak-"));
  const accounts = {};
  for (const role of ["sender", "receiver"])
    accounts[role] = await server.createUser(`${role}-${name}`, { transport });
  const [log, got, isOnline] = [[], new Set(), {}];
  const result = { doubled: [], inHand: 0, late: [], recovered: 0, gaps: 0 };
  let [sent, highest, last, inHand, activeMs] = [undefined, -1, undefined, undefined, performance.now()];

  function note(...words) {
    log.push(`${new Date().toISOString().slice(11, 23)} ${words.join(" ")}`);
    if (process.env.SOAK_LOG) console.error(log.at(-1));
  }
  function noteArrival(number, source) {
    if (got.has(number) && number === inHand) result.inHand++;
    else if (got.has(number)) result.doubled.push(number);
    else if (number < highest) result.late.push(number);
    if (source === "archive" && !got.has(number)) result.recovered++;
    got.add(number);
    [highest, last, inHand] = [Math.max(highest, number), number, undefined];
  }
  const listener = (role) => (words) => {
    const [event, value, source] = words;
    note(role, ...words);
    if (event === "got") noteArrival(Number(value), source);
    else if (event === "sent") sent = Number(value);
    else if (event === "gap") result.gaps++;
    else if (event === "online" || event === "down") isOnline[role] = event === "online";
    if (event !== "error" && event !== "down") activeMs = performance.now();
  };
  async function until(isDone) {
    activeMs = performance.now();
    while (!isDone() && performance.now() - activeMs < STALL_MS) await sleep(10);
    return isDone();
  }

  const parties = {};
  async function make(fault) {
    const role = fault.endsWith("sender") ? "sender" : "receiver";
    const [party, offset] = [
      parties[role],
      (most) => ({ [random(2) ? "toServer" : "toClient"]: random(most) }),
    ];
    // Only the fault's own target has to be up. The other may still be recovering from the last one.
    if (fault !== "restart" && !(await until(() => isOnline[role])))
      throw new Error(`The ${role} did not come back.`);
    note("FAULT", fault);
    isOnline[role] = false;
    if (fault === "restart") {
      isOnline.sender = false;
      await server.restart();
    } else if (fault.startsWith("kill")) {
      await party.crash();
      if (role === "receiver") inHand = last;
    } else {
      const isCut = fault.startsWith("cut") ? party.cut(offset(2000)) : party.cutTwice(offset(2500));
      // An idle link never reaches its offset.
      if (!(await Promise.race([isCut.then(() => true), sleep(500)]))) await party.cut({ toServer: 0 });
    }
  }

  try {
    parties.receiver = await startParty(
      accounts.receiver,
      { path: join(folder, "receiver") },
      listener("receiver"),
    );
    const sending = { path: join(folder, "sender"), to: accounts.receiver.jid, messages, perSecond };
    parties.sender = await startParty(accounts.sender, sending, listener("sender"));
    await until(() => isOnline.receiver && isOnline.sender);
    parties.sender.tell("start");
    const meanPauseMs = (800 * messages) / perSecond / (faults.length + 1);
    for (const fault of faults) {
      await sleep(random(2 * meanPauseMs + 1));
      await make(fault);
    }
    parties.sender.tell("finish");
    await until(() => sent !== undefined && got.size >= sent);
    if (sent === undefined) throw new Error("The sender did not finish.");
  } catch (error) {
    throw new Error(`${error.message}\n${log.slice(-40).join("\n")}`, { cause: error });
  } finally {
    await Promise.all(Object.values(parties).map((party) => party.stop()));
    await rm(folder, { recursive: true, force: true });
  }
  const lost = Array.from({ length: sent }, (_, number) => number).filter((number) => !got.has(number));
  const [taken, passedOn] = [await archived(accounts.sender, lost), await archived(accounts.receiver, lost)];
  for (const number of lost)
    note("LOST", number, "in the sender's archive:", taken.get(number), "receiver's:", passedOn.get(number));
  // The server has taken these from the sender, and kept nothing that the receiver could fetch.
  const lostByServer = lost.filter((number) => taken.has(number) && !passedOn.has(number));
  return { ...result, sent, lost, lostByServer, log };
}

/** The times at which the account's archive got the messages. It is read only if any were lost. */
async function archived(account, lost) {
  const times = new Map();
  if (lost.length === 0) return times;
  const im = new ImConnection({ ...account, initialPresence: false });
  await im.connect();
  for await (const { body, stamp } of history(im).query()) times.set(Number(body), stamp.toISOString());
  await im.disconnect();
  return times;
}
