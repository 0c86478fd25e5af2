import { RestError, restate } from "../errors.js";
import type { Reply } from "../http/exchange.js";
import type { Call, Http } from "../http/http.js";
import { Empty, readReply } from "../http/schema.js";
import { abortable, throwIfAborted } from "../util/async.js";
import { SharedCall } from "../util/shared-call.js";
import { type Grant, type Login, MAY_BE_GONE } from "./login.js";

/** The lifetime of an XMPP token is not documented, so one that has waited longer is not offered. */
const XMPP_TOKEN_FRESH_MS = 30_000;

/** Keeps a session alive, and makes calls in it. */
export class Session {
  /** Called when the tokens stop belonging to the account that they did. */
  onAccountChange = () => {};
  readonly #http: Http;
  readonly #login: Login;
  readonly #renewal = new SharedCall<Grant>();
  #grant: Grant | undefined;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(http: Http, login: Login) {
    this.#http = http;
    this.#login = login;
  }

  get profileId(): string | undefined {
    return this.#grant?.profileId;
  }

  /** The present session, after signing in if there is none. */
  async open(signal: AbortSignal | undefined): Promise<Grant> {
    throwIfAborted(signal);
    return this.#grant ?? this.#renew(undefined, signal);
  }

  /** Makes an authenticated call. A 401 renews the session and repeats it once. */
  send(call: Call): Promise<Reply> {
    return this.#send(call, (stale) => this.#renew(stale, call.signal));
  }

  /** Makes an authenticated call whose reply says nothing. */
  async command(call: Call): Promise<void> {
    readReply(Empty, await this.send(call));
  }

  /** An XMPP token that nobody else has been given. */
  async takeXmppToken(signal: AbortSignal | undefined): Promise<{ profileId: string; xmppToken: string }> {
    let grant = await this.open(signal);
    if (Date.now() - grant.issued > XMPP_TOKEN_FRESH_MS) grant.xmppToken = undefined;
    while (grant.xmppToken === undefined) grant = await this.#renew(grant, signal);
    const { profileId, xmppToken } = grant;
    grant.xmppToken = undefined;
    return { profileId, xmppToken };
  }

  signInWith(password: string, signal: AbortSignal | undefined): Promise<Grant> {
    return this.#inTurn(signal, async () => this.#adopt(await this.#login.signInWith(password, signal)));
  }

  /** Creates the account, whose reply holds its first tokens. */
  register(call: Call): Promise<Grant> {
    return this.#inTurn(call.signal, async () => {
      await this.#login.load();
      const reply = await this.#http.send(call).catch((error) => {
        if (!(error instanceof RestError && error.status === 409 && this.#http.unanswered.has(call.route)))
          throw error;
        const message = `${error.message} An earlier try, whose reply was lost, may have made the account: try signIn({ password }).`;
        throw restate(error, { message });
      });
      return this.#adopt(this.#login.accept(reply));
    });
  }

  /** Makes an authenticated call that replaces all tokens. */
  replaceTokens(call: Call, newEmail?: string): Promise<Grant> {
    return this.#inTurn(call.signal, async () => {
      const grant = this.#login.accept(await this.#sendInTurn(call));
      if (newEmail) this.#login.email = newEmail;
      return this.#adopt(grant);
    });
  }

  /** Forgets all credentials, after `lastCall` if there is one and it succeeds. */
  close(lastCall?: Call): Promise<void> {
    return this.#inTurn(lastCall?.signal, async () => {
      try {
        if (lastCall) readReply(Empty, await this.#sendInTurn(lastCall));
      } catch (error) {
        if (!lastCall || !this.#http.unanswered.has(lastCall.route) || !saysAccountIsUnknown(error))
          throw error;
        await this.#forget();
        throw restate(error, { condition: "outcome-unknown", message: MAY_BE_GONE });
      }
      await this.#forget();
    });
  }

  async #forget(): Promise<void> {
    this.#grant = undefined;
    this.onAccountChange();
    await this.#login.forget();
  }

  async #send(call: Call, renew: (stale: Grant | undefined) => Promise<Grant>): Promise<Reply> {
    const grant = this.#grant ?? (await renew(undefined));
    try {
      return await this.#http.send(call, grant.sessionId);
    } catch (error) {
      if (!(error instanceof RestError && error.status === 401)) throw error;
      return this.#http.send(call, (await renew(grant)).sessionId);
    }
  }

  #sendInTurn(call: Call): Promise<Reply> {
    return this.#send(call, () => this.#signIn(call.signal));
  }

  /** Replaces `stale`, unless another caller already has. */
  async #renew(stale: Grant | undefined, signal: AbortSignal | undefined): Promise<Grant> {
    const newer = () => (this.#grant === stale ? undefined : this.#grant);
    return (
      newer() ??
      this.#renewal.join(signal, (shared) =>
        this.#inTurn(shared, async () => newer() ?? this.#signIn(shared)),
      )
    );
  }

  async #signIn(signal: AbortSignal | undefined): Promise<Grant> {
    return this.#adopt(await this.#login.signIn(signal));
  }

  /** A session is used only once its auth token is saved, so a failed write is tried again. */
  async #adopt(grant: Grant): Promise<Grant> {
    if (this.#grant?.profileId !== grant.profileId) this.onAccountChange();
    try {
      await this.#login.save(grant);
    } catch (error) {
      this.#grant = undefined;
      throw error;
    }
    this.#grant = grant;
    return grant;
  }

  /** Changes of tokens take turns: a renewal must not run with the token that a new password is revoking. */
  #inTurn<T>(signal: AbortSignal | undefined, work: () => Promise<T>): Promise<T> {
    const result = this.#turn.then(work);
    this.#turn = result.catch(() => {});
    return abortable(result, signal);
  }
}

function saysAccountIsUnknown(error: unknown): error is RestError {
  const conditions = ["outcome-unknown", "not-authorized", "sign-in-required"];
  return error instanceof RestError && error.permanent && conditions.includes(error.condition);
}
