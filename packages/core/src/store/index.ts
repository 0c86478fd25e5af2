export { IndexedDbStore } from "./indexed-db-store.js";
export { parseRecord } from "./record.js";
export { MemoryStore, type Store, type StoreChange } from "./store.js";
