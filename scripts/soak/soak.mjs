import { startEjabberd, startProsody } from "../../packages/testing/dist/index.js";
import { runRound } from "./round.mjs";

export const SERVERS = ["ejabberd-23.01", "ejabberd-24.12", "prosody-0.12", "prosody-13"];
export const TRANSPORTS = ["starttls", "websocket"];

/** Each server's default storage slows down as an archive grows, so accounts are changed after about this many. */
const ROUND_MESSAGES = { ejabberd: 300, prosody: 1250 };
/** Faults come in this proportion. A `handshake` fault cuts a link, and then the next one while it logs in. */
const MIX = [
  ...["restart", "kill receiver", "cut receiver", "kill sender", "cut sender", "handshake receiver"],
  ...["kill receiver", "kill sender", "handshake receiver", "handshake sender", "handshake sender"],
  ...Array(9).fill("cut receiver"),
  ...Array(5).fill("cut sender"),
];

/** Runs the soak on one server and transport. `onRound` gets each round's result, with its log. */
export async function soak({
  server: label,
  transport,
  messages,
  faults,
  perSecond = 150,
  seed = 1,
  onRound,
}) {
  const [kind, version] = label.split("-");
  const start = kind === "ejabberd" ? startEjabberd : startProsody;
  const server = await start({ version, limits: "stock", rateLimit: false, archive: true });
  let state = seed * 7919 + 1;
  const random = (below) => {
    state = (state * 48_271) % 2_147_483_647;
    return Math.floor((state / 2_147_483_647) * below);
  };
  const plan = Array.from({ length: faults }, (_, index) => [random(1e9), MIX[index % MIX.length]])
    .sort(([a], [b]) => a - b)
    .map(([, fault]) => fault);
  const rounds = Math.ceil(messages / ROUND_MESSAGES[kind]);
  const share = (total, index) => Math.round((total * index) / rounds);
  const total = { sent: 0, lost: 0, lostByServer: 0, doubled: 0, inHand: 0, late: 0, recovered: 0, gaps: 0 };
  try {
    for (let index = 0; index < rounds; index++) {
      const round = await runRound(server, {
        name: index,
        transport,
        messages: share(messages, index + 1) - share(messages, index),
        faults: plan.slice(share(faults, index), share(faults, index + 1)),
        perSecond,
        random,
      });
      for (const key of Object.keys(total)) total[key] += round[key].length ?? round[key];
      await onRound?.({ ...round, index, serverLog: server.log() });
    }
  } finally {
    await server.stop();
  }
  return { ...total, faults };
}
