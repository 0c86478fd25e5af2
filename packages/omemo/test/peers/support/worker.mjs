// Sends numbered messages and notes what it gets, until it is killed. `log` says what it has promised so far.
import { appendFileSync } from "node:fs";
import { FileStore } from "@anyxmpp/core";
import { ImConnection } from "@anyxmpp/im";
import { omemo } from "../../../dist/index.js";

const { account, store, log, peer, round, count } = JSON.parse(process.argv[2]);
const note = (...entry) => appendFileSync(log, `${JSON.stringify(entry)}\n`);
const im = new ImConnection({ ...account, resource: "worker", store: new FileStore(store) });
im.on("message", ({ text, encryption }) => note("got", encryption && text));
im.on("error", (error) => note("error", error.message));
omemo(im, { policy: "require" }).on("undecryptable", ({ error }) => note("error", error.message));
await im.connect();
await omemo(im).ready();
console.log("online");
for (let index = 0; index < count; index++) {
  const body = `secret ${round}.${index}`;
  im.sendMessage({ to: peer, body });
  await im.stored();
  note("stored", body);
}
