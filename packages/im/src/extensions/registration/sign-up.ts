import {
  Connection,
  ConnectionError,
  type ConnectionOptions,
  type SendOptions,
  UsageError,
} from "@anyxmpp/core";
import type { FormValues } from "../forms/field.js";
import { fillForm, type RegistrationForm } from "./form.js";
import { registration } from "./registration.js";

/** The options that the account will connect with, and what else its server asks. */
export interface SignUpOptions extends ConnectionOptions, SendOptions {
  password: string;
  /** Fields besides `username` and `password`, or a function that answers the form within `connectTimeoutMs`. */
  fields?: FormValues | ((form: RegistrationForm) => FormValues | Promise<FormValues>) | undefined;
}

/** Creates an account over a stream of its own, without logging in. A name that is taken rejects with `conflict`. */
export async function signUp({ fields, signal, ...options }: SignUpOptions): Promise<void> {
  const { password } = options;
  const done = new ConnectionError("closed", "The account was created.");
  const connection = new Connection({
    ...options,
    store: undefined,
    async preAuthentication(stream) {
      await options.preAuthentication?.(stream);
      const form = await registration(stream).getForm();
      const extra = typeof fields === "function" ? await fields(form) : fields;
      await registration(stream).submit(fillForm(form, { username: stream.jid.local, password, ...extra }));
      // A new account may have to be confirmed before it can log in.
      throw done;
    },
  });
  if (!connection.jid.local || !password)
    throw new UsageError("Signing up needs a jid with a user name, and a password.");
  await connection.connect({ signal }).catch((error) => {
    if (error !== done) throw error;
  });
}
