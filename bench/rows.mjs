// The benchmark's rows and their targets. `least` is how many times less than @xmpp/client we must take.

const throughput = (task, label, transport, user, least) => ({
  name: `${task} ${label}`,
  task,
  transport,
  user,
  figures: [
    { field: "cold", unit: "µs, cold", least },
    { field: "warm", unit: "µs, warm", least },
  ],
});

const mixed = (name, traffic, features, least) => ({
  ...throughput("mixed", "", "tls", "roster500", least),
  name,
  input: { traffic, features },
});

export const COMPARED = [
  mixed("mixed traffic, features on", "mixed", true, 2),
  mixed("mixed traffic, plain", "mixed", false, 3),
  mixed("presence from a roster of 500", "presence", false, 2),
  throughput("receive", "TLS", "tls", "user", 3),
  throughput("send", "TLS", "tls", "user", 4),
  ...["receive", "send"].flatMap((task) => [
    throughput(task, "TLS, stream management", "tls", "sm", 2),
    throughput(task, "WebSocket", "websocket", "user", 2),
    throughput(task, "WebSocket, stream management", "websocket", "sm", 2),
  ]),
  throughput("receive", "TLS, 40 structures in turn", "tls", "varied40"),
  throughput("receive", "TLS, no structure twice", "tls", "varied1000000"),
  {
    name: "connect on ejabberd",
    task: "login",
    figures: [
      { field: "later", unit: "ms", least: 8 },
      { field: "first", unit: "ms, the first in a process" },
    ],
  },
  {
    name: "round trip through ejabberd",
    task: "roundTrip",
    figures: [
      { field: "p50", unit: "ms, p50", least: 1 },
      { field: "p99", unit: "ms, p99", least: 1 },
    ],
  },
  {
    name: "1,000 idle connections",
    task: "idle",
    transport: "tls",
    user: "sm",
    figures: [
      { field: "heap", unit: "KiB of heap each", least: 1 },
      { field: "resident", unit: "KiB resident each", least: 1 },
    ],
  },
];

export const SCALING = [
  { name: "roster with presence", kind: "roster", size: 1000 },
  { name: "room", kind: "room", size: 200 },
  { name: "outbox", kind: "outbox", size: 10_000 },
  { name: "outbox in a file store", kind: "storedOutbox", size: 10_000 },
  { name: "stanza bytes in 1 KB chunks", kind: "stanza", size: 500_000 },
];

export const MAX_GROWTH = 12;
export const MAX_HEAP_GROWTH = 1.1;
