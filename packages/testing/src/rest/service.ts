import { randomUUID } from "node:crypto";
import { TestServerError } from "../errors.js";
import { randomSecret } from "../server/account.js";
import { type Outcome, serve } from "./listener.js";
import { route } from "./router.js";
import { ServiceState } from "./state.js";
import type { RestAccountState, RestRequest, RestService, RestServiceOptions } from "./types.js";

type Scripted = Parameters<RestService["script"]>[1];

/** Starts a stand-in for the REST service, with its upload host and its CDN, on loopback. */
export async function startRestService(options: RestServiceOptions = {}): Promise<RestService> {
  const state = new ServiceState(options);
  const requests: RestRequest[] = [];
  const scripts: { prefix: string; reply: Scripted }[] = [];

  async function answer(request: RestRequest): Promise<Outcome> {
    requests.push(request);
    const { outage } = state.settings;
    if (typeof outage === "string") return outage;
    if (outage) {
      return { status: outage, headers: { "content-type": "text/html" }, body: "<h1>Unavailable</h1>" };
    }
    const index = scripts.findIndex(({ prefix }) => `${request.method} ${request.url}`.startsWith(prefix));
    const reply = index < 0 ? undefined : scripts.splice(index, 1)[0]?.reply;
    return (typeof reply === "function" ? await reply(request) : reply) ?? route(state, request);
  }

  function account(profileId: string): RestAccountState {
    const found = state.accounts.get(profileId);
    if (!found)
      throw new TestServerError(`The REST service has no account with the profile id ${profileId}.`);
    return found;
  }

  const listeners = await Promise.all([serve("api", answer), serve("upload", answer), serve("cdn", answer)]);
  const [{ url: baseUrl }, { url: uploadUrl }, { url: cdnUrl }] = listeners;
  Object.assign(state.urls, { api: baseUrl, upload: uploadUrl, cdn: cdnUrl });
  const hosts = { baseUrl, uploadUrl, cdnUrl, chatDomain: state.chatDomain };
  const stop = async () => void (await Promise.all(listeners.map((listener) => listener.close())));

  return {
    ...hosts,
    settings: state.settings,
    requests,
    xmppTokens: state.xmppTokens,
    account,
    createAccount(name) {
      const { profileId, email, password, profile } = state.addAccount(undefined, randomSecret());
      profile.displayName = name;
      return { ...hosts, profileId, email, password, pushToken: "local-push-token" };
    },
    expireSessions: (profileId) => state.expireSessions(profileId),
    revokeAuthTokens: (profileId) => state.revokeAuthTokens(profileId),
    queueMessage(fields) {
      const message = { messageId: randomUUID(), timestamp: Date.now(), type: "text", ...fields };
      account(message.targetProfileId).undelivered.push(message);
      return message;
    },
    script(prefix, ...replies) {
      for (const reply of replies) scripts.push({ prefix, reply });
    },
    stop,
    [Symbol.asyncDispose]: stop,
  };
}
