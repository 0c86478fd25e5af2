import { ImConnection } from "@anyxmpp/im";
import * as core from "../../../core/test/support/fixture.js";

export {
  byServer,
  caughtUp,
  failure,
  noDns,
  record,
  serverName,
  startServer,
} from "../../../core/test/support/fixture.js";

export const create = (options) => core.create(ImConnection, options);
export const useEjabberd = (serverOptions = {}) => core.useEjabberd(ImConnection, serverOptions);
export const useServer = (serverOptions = {}, name = core.serverName) =>
  core.useServer(ImConnection, serverOptions, name);

/** Makes two online users see each other's presence. */
export async function befriend(a, b) {
  const sees = (one, other) => one.waitFor("presenceUpdate", { filter: ({ jid }) => jid.equals(other.jid) });
  const done = Promise.all([sees(a, b), sees(b, a)]);
  b.once("subscriptionRequest", (request) => request.accept({ mutual: true }));
  a.once("subscriptionRequest", (request) => request.accept());
  await a.sendPresence({ to: b.jid.bare, type: "subscribe" });
  await done;
}
