export { startRestService } from "./service.js";
export type {
  RestAccount,
  RestAccountState,
  RestMessage,
  RestReply,
  RestRequest,
  RestService,
  RestServiceOptions,
  RestSettings,
} from "./types.js";
