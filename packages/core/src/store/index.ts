export { IndexedDbStore } from "./indexed-db-store.js";
export type { PostgresPool } from "./postgres/session.js";
export { PostgresStore, type PostgresStoreOptions } from "./postgres-store.js";
export { parseRecord } from "./record.js";
export { type SqliteDatabase, SqliteStore, type SqliteStoreOptions } from "./sqlite-store.js";
export { MemoryStore, type Store, type StoreChange } from "./store.js";
