export * from "./index.js";
export { FileStore, type FileStoreOptions } from "./store/file-store.js";
