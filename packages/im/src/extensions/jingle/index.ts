export type { FileDestination } from "./files/destination.js";
export { type DirectFiles, type DirectFilesEvents, directFiles } from "./files/direct-files.js";
export { FileTransferError } from "./files/error.js";
export type { FileOffer } from "./files/offer.js";
export type {
  AcceptFileOptions,
  FileTransferOptions,
  OfferFileOptions,
  ReceivedFile,
  TransferredFile,
} from "./files/options.js";
