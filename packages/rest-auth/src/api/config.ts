import * as v from "valibot";
import { RestError } from "../errors.js";
import type { Http } from "../http/http.js";
import { USER_AGENT_ADVICE } from "../http/refusal.js";
import { compact, Fields, lenient, listOf, Numeric, readReply, Text } from "../http/schema.js";
import type { RestCallOptions } from "../options.js";
import { Cache } from "../util/cache.js";

const TTL_MS = 3_600_000;

/** One of the service's servers. */
export interface ServiceEndpoint {
  host: string;
  port: number;
  protocol: string;
  domain?: string;
  path?: string;
}

/** The service's description of itself. Which fields it has depends on its version. */
export interface Bootstrap {
  /** Servers by role, such as `api`, `chat` or `chat_v2`. */
  services: Record<string, ServiceEndpoint[]>;
  captcha?: { enabled: boolean; captchaUrl?: string };
  legalAgreements?: Record<string, unknown>;
  configuration?: Record<string, unknown>;
}

/** The choices for each field, such as `bodyType`, `lookingFor` or `reportReasons`. */
export type ManagedFields = Record<string, { fieldId: number; name: string }[]>;

const Endpoint = v.object({
  host: v.string(),
  port: Numeric,
  protocol: v.string(),
  domain: Text,
  path: Text,
});

const BootstrapReply = v.object({
  services: v.record(v.string(), v.fallback(listOf(Endpoint), [])),
  captcha: lenient(v.object({ enabled: v.boolean(), captchaUrl: Text })),
  legalAgreements: lenient(Fields),
  configuration: lenient(Fields),
});

const FieldsReply = v.object({
  fields: v.record(v.string(), v.fallback(listOf(v.object({ fieldId: Numeric, name: v.string() })), [])),
});

/** What the service publishes about itself. It needs no sign-in, and is cached for an hour. */
export class ConfigApi {
  readonly #http: Http;
  readonly #bootstrap = new Cache<Bootstrap>(() => TTL_MS);
  readonly #fields = new Cache<ManagedFields>(() => TTL_MS);

  /** @internal */
  constructor(http: Http) {
    this.#http = http;
  }

  /** The service's servers. The client does not switch to them: hosts come from its options alone. */
  bootstrap(options?: RestCallOptions): Promise<Bootstrap> {
    return this.#bootstrap.get("", options?.signal, async (signal) => {
      const reply = await this.#http.send({ route: "bootstrap", signal });
      if (v.is(v.strictObject({}), reply.json)) {
        throw new RestError(
          "user-agent-refused",
          `The reply to ${reply.label} is empty. ${USER_AGENT_ADVICE}`,
          {
            status: reply.status,
            permanent: true,
          },
        );
      }
      return compact(readReply(BootstrapReply, reply));
    });
  }

  /** The ids and names that profiles and reports use. */
  managedFields(options?: RestCallOptions): Promise<ManagedFields> {
    return this.#fields.get("", options?.signal, async (signal) => {
      return readReply(FieldsReply, await this.#http.send({ route: "managedFields", signal })).fields;
    });
  }
}
