// Runs Metro's bundle in a context that has the language, and only what React Native's native side adds to it.
// So there is no TextDecoder, crypto.subtle, Buffer or process. The engine is V8, as npm has no Hermes with sockets.
const { readFileSync } = require("node:fs");
const { createContext, runInContext } = require("node:vm");
const WebSocket = require("ws");

const { ca } = JSON.parse(process.env.JOB).account.tls;

const context = createContext({
  console,
  setTimeout,
  clearTimeout,
  setInterval,
  clearInterval,
  setImmediate,
  queueMicrotask,
  atob,
  btoa,
  performance: { now: () => performance.now() },
  // As react-native-get-random-values supplies it.
  crypto: { getRandomValues: (array) => crypto.getRandomValues(array) },
  nativeModuleProxy: {},
  encode: (text) => Buffer.from(text),
});
runInContext(
  `globalThis.TextEncoder = class { encode(text = "") { return Uint8Array.from(encode(text)); } };
   for (const name of ["WebAssembly", "FinalizationRegistry", "SharedArrayBuffer"]) delete globalThis[name];
   delete Intl.Segmenter;`,
  context,
);
runInContext(readFileSync("app.out.js", "utf8"), context, "app.out.js");
// React Native's own needs Android or iOS behind it.
context.WebSocket = class extends WebSocket {
  constructor(url, protocol, options) {
    super(url, protocol, { ...options, ca });
  }
};
context
  .run(process.env.JOB)
  .then(console.log, (error) => console.log(JSON.stringify({ errors: [error.stack] })));
