import { UsageError } from "@anyxmpp/core";
import type { Login } from "../auth/login.js";
import type { Session } from "../auth/session.js";
import type { RestCallOptions } from "../options.js";
import { checkObject, checkText } from "../util/check.js";

export const ADULT_AGE = 18;

/** What a new account needs besides the client's `email` and `pushToken`. */
export interface NewAccount {
  password: string;
  /** A date, or Unix milliseconds. It must be at least 18 years ago. */
  birthday: Date | number;
  /** The token of a captcha that the user solved. */
  captchaToken: string;
  /** Whether the user wants marketing email. Default: false. */
  optIn?: boolean;
}

/** The account itself. */
export class AccountApi {
  readonly #session: Session;
  readonly #login: Login;

  /** @internal */
  constructor(session: Session, login: Login) {
    this.#session = session;
    this.#login = login;
  }

  /** Creates an account for the client's email address and signs in. Resolves with its profile id. */
  async create(account: NewAccount, options?: RestCallOptions): Promise<string> {
    const json = {
      birthday: adultBirthday(checkObject("The account", account).birthday),
      captchaToken: checkText("captchaToken", account.captchaToken),
      email: this.#login.email,
      optIn: account.optIn === true,
      password: checkText("password", account.password),
      token: this.#login.pushToken,
    };
    return (await this.#session.register({ route: "createAccount", json, signal: options?.signal }))
      .profileId;
  }

  /** Changes the password. The client takes over the new tokens, and all others stop working. */
  async changePassword(
    change: { oldPassword: string; newPassword: string },
    options?: RestCallOptions,
  ): Promise<void> {
    const json = {
      newPassword: checkText("newPassword", change?.newPassword),
      oldPassword: checkText("oldPassword", change.oldPassword),
    };
    await this.#session.replaceTokens({ route: "changePassword", json, signal: options?.signal });
  }

  /** Changes the email address. The client takes over the new tokens, and all others stop working. */
  async changeEmail(
    change: { newEmail: string; password: string },
    options?: RestCallOptions,
  ): Promise<void> {
    const json = {
      newEmail: checkText("newEmail", change?.newEmail),
      password: checkText("password", change.password),
    };
    await this.#session.replaceTokens({ route: "changeEmail", json, signal: options?.signal }, json.newEmail);
  }

  /** Deletes the account from the service for good, then signs out. */
  delete(options?: RestCallOptions): Promise<void> {
    return this.#session.close({ route: "deleteAccount", signal: options?.signal });
  }
}

function adultBirthday(birthday: unknown): number {
  const date = new Date(birthday instanceof Date || typeof birthday === "number" ? birthday : Number.NaN);
  const unixMs = date.getTime();
  if (Number.isNaN(unixMs)) throw new UsageError("birthday must be a valid Date, or Unix milliseconds.");
  if (date.setUTCFullYear(date.getUTCFullYear() + ADULT_AGE) <= Date.now()) return unixMs;
  throw new UsageError(`birthday must be at least ${ADULT_AGE} years ago: the service is for adults only.`);
}
