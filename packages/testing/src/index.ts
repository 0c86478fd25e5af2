/// <reference lib="esnext.disposable" preserve="true" />
export type { ProgressOptions } from "./debian/unpack.js";
export { startEjabberd } from "./ejabberd/start.js";
export type { Ejabberd, EjabberdOptions, EjabberdPort } from "./ejabberd/types.js";
export { TestServerError } from "./errors.js";
export { type ProsodyOptions, startProsody } from "./prosody/start.js";
export { startRelay } from "./relay/start.js";
export type { CutOffsets, Relay, RelayFaults, RelayLink, RelayOptions } from "./relay/types.js";
export * from "./rest/index.js";
export { startScriptedServer } from "./scripted/start.js";
export type {
  LoginOptions,
  ReceivedElement,
  Script,
  ScriptedPeer,
  ScriptedServer,
  ScriptedServerOptions,
} from "./scripted/types.js";
export type { CreateUserOptions, TestAccount, TestServer, TransportName } from "./server/account.js";
export type { KeyPair } from "./tls/authority.js";
