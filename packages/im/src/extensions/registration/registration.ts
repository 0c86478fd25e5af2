import {
  Connection,
  defineExtension,
  type Element,
  Jid,
  type JidLike,
  NS,
  type PreAuthenticationStream,
  type RequestOptions,
  UsageError,
  xml,
} from "@anyxmpp/core";
import type { FormValues } from "../forms/field.js";
import type { DataForm } from "../forms/form.js";
import { request } from "../request.js";
import { answerElement, fillForm, type RegistrationForm, readForm } from "./form.js";

/** What every registration request takes. */
export interface RegistrationOptions extends RequestOptions {
  /** A service, such as a gateway. Default: our own server. */
  service?: JidLike | undefined;
}

type Host = Connection | PreAuthenticationStream;

/** In-band registration (XEP-0077). */
export class Registration {
  readonly #host: Host;

  /** @internal */
  constructor(host: Host) {
    this.#host = host;
  }

  /** Asks which fields are needed, or which are on file. */
  getForm(options: RegistrationOptions = {}): Promise<RegistrationForm> {
    return this.#track(async () => readForm(await this.#ask("get", xml("query", NS.register), options)));
  }

  /** Sends plain fields, or a filled data form, as they are. */
  submit(answer: FormValues | DataForm, options: RegistrationOptions = {}): Promise<void> {
    return this.#track(async () => {
      await this.#ask("set", answerElement(answer), options);
    });
  }

  /** Fetches the form, of either kind, and submits it with `values`. */
  register(values: FormValues, options: RegistrationOptions = {}): Promise<void> {
    return this.#track(async () => this.submit(fillForm(await this.getForm(options), values), options));
  }

  /** Changes our password, and uses it from now on unless `credentials` is set. `username` defaults to our address's local part. */
  changePassword(password: string, options: RegistrationOptions & { username?: string } = {}): Promise<void> {
    return this.#track(async () => {
      if (typeof password !== "string" || !password)
        throw new UsageError("The new password must not be empty.");
      await this.submit({ username: options.username ?? this.#host.jid.local, password }, options);
      this.#ownAccount(options)?.configure({ password });
    });
  }

  /** Cancels our registration. With our own server, that deletes the account and disconnects. */
  remove(options: RegistrationOptions = {}): Promise<void> {
    return this.#track(async () => {
      await this.#ask("set", xml("query", NS.register, xml("remove")), options);
      await this.#ownAccount(options)?.disconnect();
    });
  }

  #ownAccount({ service }: RegistrationOptions): Connection | undefined {
    const host = this.#host;
    const isOwn = service === undefined || Jid.parseLenient(service).equals(host.jid.domain);
    return isOwn && host instanceof Connection ? host : undefined;
  }

  #ask(type: "get" | "set", payload: Element, options: RegistrationOptions): Promise<Element> {
    return request(this.#host, type, options.service, payload, options);
  }

  #track<T>(work: () => Promise<T>): Promise<T> {
    return this.#host instanceof Connection ? this.#host.track(work) : work();
  }
}

/** In-band registration on a connection, or on the stream that `preAuthentication` is given. */
export const registration = /* @__PURE__ */ defineExtension(
  (host: Connection | PreAuthenticationStream) => new Registration(host),
);
