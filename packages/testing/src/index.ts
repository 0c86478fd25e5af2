export type { ProgressOptions } from "./debian/unpack.js";
export { startEjabberd } from "./ejabberd/start.js";
export type { Ejabberd, EjabberdOptions, EjabberdPort } from "./ejabberd/types.js";
export { TestServerError } from "./errors.js";
export * from "./rest/index.js";
export type { CreateUserOptions, TestAccount, TestServer, TransportName } from "./server/account.js";
export type { KeyPair } from "./tls/authority.js";
