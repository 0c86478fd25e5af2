// The benchmark's rows and their targets. `least` is how many times less than @xmpp/client we must take.
// `user` sets up the flood server, as flood/session.mjs says. A row that is `extra` runs only with --all or --only.

const row = (name, task, user, more) => ({ name, task: `throughput.${task}`, user, ...more });
const FEATURES = { input: { traffic: "mixed" }, options: { features: true } };
const BOT = { isBot: true };

export const OVER_TLS = [
  row("Mixed traffic, features on", "mixed", "roster500", { ...FEATURES, least: 2 }),
  row("Mixed traffic, plain", "mixed", "roster500", { input: { traffic: "mixed" }, least: 3 }),
  row("Presence from a roster of 500", "mixed", "roster500", { input: { traffic: "presence" }, least: 2 }),
  row("A room of 1,000, joining and talking", "room", "sm"),
  row("Archive catch-up", "archive", "sm"),
  row("A bot answering commands", "bot", "sm", { options: BOT }),
  row("A bot answering commands, with a `FileStore`", "bot", "sm", { options: BOT, hasStore: true }),
  row("Receiving one kind of message", "receive", "user", { least: 3 }),
  row("Receiving one kind of message, stream management", "receive", "sm", { least: 2, extra: true }),
  row("Sending", "send", "user", { least: 4 }),
  row("Sending, stream management", "send", "sm", { least: 2 }),
  row("Sending, stream management, with a `FileStore`", "send", "sm", { least: 2, hasStore: true }),
];

export const OVER_WEBSOCKET = [
  row("Mixed traffic, features on", "mixed", "roster500", FEATURES),
  row("Sending", "send", "user", { least: 2 }),
  row("Sending, stream management", "send", "sm", { least: 2, extra: true }),
  row("Receiving one kind of message", "receive", "user", { least: 2, extra: true }),
  row("Receiving one kind of message, stream management", "receive", "sm", { least: 2, extra: true }),
];

/** Each figure is a field of the task's result, its label and its target. */
export const CONNECTIONS = [
  { name: "Importing the package", task: "import", figures: [["time", "ms", 1]] },
  {
    name: "From process start to the first message",
    task: "connections.firstMessage",
    onEjabberd: true,
    figures: [["time", "ms", 2]],
  },
  { name: "Logging in again", task: "connections.login", onEjabberd: true, figures: [["later", "ms", 8]] },
  {
    name: "A round trip",
    task: "connections.roundTrip",
    onEjabberd: true,
    figures: [
      ["p50", "ms, median", 1],
      ["p99", "ms, 99th percentile", 1],
    ],
  },
  {
    name: "An idle connection",
    task: "connections.idle",
    user: "sm",
    figures: [
      ["heap", "KiB of heap", 1],
      ["resident", "KiB resident", 1],
    ],
  },
];

export const GROWTH = [
  { name: "A roster with presence", kind: "roster", size: 1000 },
  { name: "A room's occupants", kind: "room", size: 200 },
  { name: "Queued messages", kind: "outbox", size: 10_000 },
  { name: "Queued messages, with a `FileStore`", kind: "storedOutbox", size: 10_000 },
  { name: "A stanza's bytes, in chunks of 1 kB", kind: "stanza", size: 500_000 },
];

export const MAX_GROWTH = 12;
export const MAX_HEAP_GROWTH = 1.1;
