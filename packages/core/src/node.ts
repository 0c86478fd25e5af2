export * from "./index.js";
export { FileStore } from "./store/file-store.js";
