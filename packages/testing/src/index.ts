/// <reference lib="esnext.disposable" preserve="true" />
export { startEjabberd } from "./ejabberd/start.js";
export type { Ejabberd, EjabberdOptions } from "./ejabberd/types.js";
export { TestServerError } from "./errors.js";
export { type Postgres, startPostgres } from "./postgres/start.js";
export { startProsody } from "./prosody/start.js";
export type { ProsodyOptions } from "./prosody/types.js";
export { startRelay } from "./relay/start.js";
export type { CutOffsets, Relay, RelayLink, RelayOptions } from "./relay/types.js";
export { startRestService } from "./rest/service.js";
export type {
  RestAccount,
  RestAccountState,
  RestMessage,
  RestReply,
  RestRequest,
  RestService,
  RestServiceOptions,
  RestSettings,
} from "./rest/types.js";
export { startScriptedServer } from "./scripted/start.js";
export type {
  LoginOptions,
  ReceivedElement,
  Script,
  ScriptedPeer,
  ScriptedServer,
  ScriptedServerOptions,
} from "./scripted/types.js";
export type { CreateUserOptions, ServerTransport, TestAccount, TransportName } from "./server/account.js";
export type { TestOccupant, TestServer, TestServerOptions } from "./server/types.js";
export type { CheckedStore } from "./stores/expect.js";
export { type StoreCheck, type StoreSubject, storeChecks } from "./stores/suite.js";
export { type BotChat, talkTo } from "./talk.js";
export type { KeyPair } from "./tls/authority.js";
