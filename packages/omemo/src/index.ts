export {
  type DecryptionCondition,
  DecryptionError,
  type EncryptionCondition,
  EncryptionError,
} from "./errors.js";
export { type Omemo, type OmemoEvents, omemo, type Undecryptable } from "./omemo.js";
export type { EncryptionPolicy, OmemoOptions, Trust } from "./options.js";
export type { NewDevice, OmemoDevice } from "./state/state.js";
