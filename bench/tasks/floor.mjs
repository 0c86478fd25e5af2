import { connect } from "node:tls";
import { wireBodyOf } from "../flood/traffic.mjs";
import { cpuTime, settle } from "../measure.mjs";
import { MESSAGES } from "./throughput.mjs";

/** What any client must spend on the flood: reading TLS and decoding UTF-8. */
export async function floor(_, { account }) {
  const { hostname, port } = new URL(account.service);
  const socket = connect(Number(port), hostname).setEncoding("utf8");
  const last = `${wireBodyOf(MESSAGES - 1)}</message> `;
  let tail = "";
  const done = new Promise((resolve) => {
    socket.on("data", (text) => {
      tail = (tail + text.slice(-last.length)).slice(-last.length);
      if (tail === last) resolve();
    });
  });
  await new Promise((resolve) => socket.write(`<auth>${btoa("\0user\0")}</auth>`, resolve));
  await settle();
  socket.write(`<message to='control@localhost'><body>flood ${MESSAGES}</body></message>`);
  return { cpu: (await cpuTime(() => done)) / MESSAGES };
}
