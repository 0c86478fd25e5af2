import * as v from "valibot";
import { RestError, restate } from "../errors.js";
import type { Reply } from "../http/exchange.js";
import type { Http } from "../http/http.js";
import { Id, readReply } from "../http/schema.js";
import type { RestClientOptions } from "../options.js";
import { sleep } from "../util/async.js";
import { checkText } from "../util/check.js";
import { TokenStore } from "./token-store.js";

const GrantReply = v.object({
  profileId: Id,
  // It goes into a header, and fetch would quote a bad one in its error.
  sessionId: v.pipe(v.string(), v.regex(/^[!-~]+$/)),
  xmppToken: v.pipe(v.string(), v.nonEmpty()),
  authToken: v.nullish(v.string()),
});

/** How long a reconnect waits after a gateway's page, so that it does not press against a block. */
const GATEWAY_DELAY_MS = 60_000;

export const MAY_BE_GONE =
  "The account may be gone: the reply to its deletion was lost, and the service no longer knows it.";

/** What a refusal means after a change whose reply was lost, since each of these revokes the tokens. */
const IF_UNANSWERED = [
  ["deleteAccount", MAY_BE_GONE],
  [
    "changeEmail",
    "The email address may have changed, although that reply was lost. Try a client with the new one.",
  ],
  [
    "changePassword",
    "The password may have changed, although that reply was lost. Try signIn({ password }) with the new one.",
  ],
] as const;

/** The short-lived result of a sign-in. */
export interface Grant {
  readonly profileId: string;
  readonly sessionId: string;
  readonly issued: number;
  /** Cleared when it is handed out. */
  xmppToken: string | undefined;
}

/** Holds the long-lived credentials and signs in with them. The caller runs one method at a time. */
export class Login {
  email: string;
  readonly pushToken: string;
  readonly #http: Http;
  readonly #store: TokenStore;
  #password: string | undefined;
  /** The tokens not yet refused, the likeliest first. */
  #authTokens: string[];
  #loaded = false;
  /** Why there is nothing left to sign in with. */
  #refusal = signInRequired("There is no password and no auth token.");
  #limit: { until: number; error: RestError } | undefined;

  constructor(http: Http, { email, password, authToken, pushToken, store }: RestClientOptions) {
    this.email = checkText("email", email);
    this.pushToken = checkText("pushToken", pushToken);
    this.#password = password === undefined ? undefined : checkText("password", password);
    this.#authTokens = authToken === undefined ? [] : [checkText("authToken", authToken)];
    this.#http = http;
    this.#store = new TokenStore(store, http.settings.baseUrl, email);
  }

  get authToken(): string | undefined {
    return this.#authTokens[0];
  }

  /** Runs before anything is saved, so that a newer release's record is never overwritten. */
  async load(): Promise<void> {
    if (this.#loaded) return;
    const saved = await this.#store.load();
    if (saved) this.#authTokens = [...new Set([saved.authToken, ...this.#authTokens])];
    this.#loaded = true;
  }

  /** Tries each auth token, then the password. What the service refuses is never sent again. */
  async signIn(signal: AbortSignal | undefined): Promise<Grant> {
    await this.load();
    for (const authToken of [...this.#authTokens]) {
      try {
        return this.accept(await this.#post({ authToken }, signal));
      } catch (error) {
        if (!isRefusal(error)) throw error;
        this.#authTokens.shift();
        this.#refusal = await this.#explain(
          signInRequired("The auth token has expired or was revoked.", error),
        );
      }
    }
    if (this.#password === undefined) throw this.#refusal;
    try {
      return await this.signInWith(this.#password, signal);
    } catch (error) {
      if (isRefusal(error)) {
        this.#password = undefined;
        this.#refusal = error;
      }
      throw error;
    }
  }

  async signInWith(password: string, signal: AbortSignal | undefined): Promise<Grant> {
    await this.load();
    try {
      return this.accept(await this.#post({ password }, signal));
    } catch (error) {
      if (!isRefusal(error)) throw error;
      const { status, text } = error;
      const message = `The service refused the sign-in (HTTP ${status}${text ? `: ${text}` : ""}). Check email and password.`;
      throw await this.#explain(restate(error, { condition: "not-authorized", message }));
    }
  }

  /** Takes over the tokens in a reply. One without an auth token leaves the present one in place. */
  accept(reply: Reply): Grant {
    const { authToken, ...grant } = readReply(GrantReply, reply);
    if (authToken) this.#authTokens = [authToken];
    this.#password = undefined;
    this.#http.unanswered.clear();
    this.#refusal = signInRequired("The session has ended, and the service gave no auth token.");
    return { ...grant, issued: Date.now() };
  }

  async save({ profileId }: Grant): Promise<void> {
    if (this.authToken) await this.#store.save(this.email, { profileId, authToken: this.authToken });
  }

  async forget(): Promise<void> {
    this.#password = undefined;
    this.#authTokens = [];
    this.#loaded = true;
    this.#refusal = signInRequired("This client has signed out.");
    await this.#store.erase();
  }

  /** Names the likelier cause of a refusal, if there is one. A deleted account's token leaves the store. */
  async #explain(refusal: RestError): Promise<RestError> {
    const [route, message] = IF_UNANSWERED.find(([name]) => this.#http.unanswered.has(name)) ?? [];
    if (route === "deleteAccount") await this.#store.erase();
    if (!message) return refusal;
    return restate(
      refusal,
      route === "deleteAccount" ? { condition: "outcome-unknown", message } : { message },
    );
  }

  async #post(secret: Record<string, string>, signal: AbortSignal | undefined): Promise<Reply> {
    // A reconnecting connection calls on its own schedule, which knows nothing of Retry-After.
    if (this.#limit) {
      const waitMs = this.#limit.until - Date.now();
      if (waitMs > this.#http.settings.maxDelayMs) throw this.#limit.error;
      if (waitMs > 0) await sleep(waitMs, signal);
    }
    try {
      const json = { email: this.email, ...secret, token: this.pushToken };
      return await this.#http.send({ route: "signIn", json, signal });
    } catch (cause) {
      if (!(cause instanceof RestError)) throw cause;
      const passing = { permanent: false, retryAfterMs: cause.retryAfterMs ?? GATEWAY_DELAY_MS };
      const error = isFromGateway(cause) ? restate(cause, passing) : cause;
      if (cause.retryAfterMs) this.#limit = { until: Date.now() + cause.retryAfterMs, error };
      throw error;
    }
  }
}

/** Whether the service itself said no to the credentials. */
function isRefusal(error: unknown): error is RestError {
  return error instanceof RestError && error.permanent && (error.status === 401 || error.status === 403);
}

/** The service's own errors have a code or a message. Any other says nothing about the account, and may pass. */
function isFromGateway({ condition, code, text, permanent }: RestError): boolean {
  if (condition === "not-authorized") return !permanent;
  if (["user-agent-refused", "rate-limited", "service-unavailable"].includes(condition)) return false;
  return condition === "redirect" || (code ?? text) === undefined;
}

function signInRequired(reason: string, refusal?: RestError): RestError {
  return new RestError("sign-in-required", `${reason} Sign in again with signIn({ password }).`, {
    status: refusal?.status,
    code: refusal?.code,
    text: refusal?.text,
    permanent: true,
  });
}
