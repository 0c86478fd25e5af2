import type { SaslContext, SaslExchange, SaslMechanism } from "../auth/mechanism.js";
import { unproven } from "../auth/scram.js";
import { AuthError, messageOf, XmppError } from "../errors.js";
import { saslErrorOf, stanzaErrorOf } from "../stream/conditions.js";
import { ignore } from "../util/async.js";
import { fromBase64, fromBinary, toBinary, toUtf8 } from "../util/bytes.js";
import { type Element, xml } from "../xml/element.js";
import { NS } from "../xml/namespaces.js";
import { Driver, type Wire } from "./driver.js";
import type { EntityOptions, FastToken } from "./entity.js";

/** A link that is being negotiated. */
export interface Exchange extends Wire {
  readonly settings: { readonly domain: string; readonly language: string };
  expect(namespace: string, ...names: string[]): Promise<Element>;
  expectReply(iq: Element): Promise<Element>;
}

/** What FAST (XEP-0484) keeps from one login to the next. */
export interface Device {
  readonly id: string;
  token: FastToken | undefined;
}

export interface SaslRequest {
  /** `<mechanisms/>`, or SASL2's `<authentication/>`. */
  feature: Element;
  mechanism: SaslMechanism;
  context: SaslContext;
  device: Device;
  /** What SASL2 may ask for inline: the Bind 2 tag, and the stream management requests. */
  inline: { tag: string | undefined; resume: Element | undefined; enable: Element | undefined };
}

function drive(exchange: Exchange, options: Partial<EntityOptions> = {}): Driver {
  const { domain, language: lang } = exchange.settings;
  return new Driver(exchange, { domain, lang, resource: undefined, credentials: async () => {}, ...options });
}

/** Sends a stream header. */
export function openStream(exchange: Exchange): Promise<void> {
  return drive(exchange).open();
}

/** Logs in and returns the verified `<success/>`. After plain SASL, the stream has been restarted. */
export async function authenticate(exchange: Exchange, request: SaslRequest): Promise<Element> {
  const { feature, mechanism, context, device, inline } = request;
  const isSasl2 = feature.getNS() === NS.sasl2;
  const sasl = await asAuthError(mechanism, () => mechanism.start(context));
  let last = feature;
  let usesToken = false;

  const driver: Driver = drive(exchange, {
    resource: inline.tag,
    async credentials(run) {
      // Only FAST reads these, and hands the name to `btoa`.
      const forFast = { username: toBinary(toUtf8(context.username ?? "")), token: device.token };
      await run(forFast, mechanism.name, xml("user-agent", { id: device.id }));
      const data = fromBase64((isSasl2 ? last.getChildText("additional-data") : last.getText()) ?? "");
      // The entity checks a FAST proof only if there is one, and ours never.
      if (usesToken && !data?.length) throw unproven("sent no signature");
      if (!usesToken) await asAuthError(mechanism, () => sasl.verify?.(data ?? new Uint8Array()));
      if (isSasl2) driver.finish();
    },
  });
  const { entity } = driver;
  entity.saslFactory._mechs = [{ name: mechanism.name, mech: adapt(mechanism, sasl) }];
  entity.sasl2.use(NS.sm, () => inline.resume, ignore);
  entity.bind2.use(NS.sm, () => inline.enable, ignore);
  entity.fast.saveToken = async (token) => void Object.assign(device, { token });
  entity.fast.deleteToken = async () => void Object.assign(device, { token: undefined });

  try {
    await driver.negotiate(feature, async (sent) => {
      if (sent.name === "authenticate") usesToken = sent.attrs.mechanism !== mechanism.name;
      last = await exchange.expect(
        isSasl2 ? NS.sasl2 : NS.sasl,
        "challenge",
        "success",
        "failure",
        "continue",
      );
      if (last.is("continue")) {
        const message =
          "The server asks for a further login task, such as a second factor, which is not supported.";
        throw new AuthError("unsupported-task", message, { permanent: true });
      }
      // The entity falls back from a refused token to the password.
      if (last.is("failure") && !usesToken) throw saslErrorOf(last);
      return withoutEmptyMarker(last);
    });
    return last;
  } catch (error) {
    const isRefusal = last.is("success") || last.is("failure");
    if (usesToken && isRefusal) device.token = undefined;
    throw usesToken && last.is("success") ? unproven("sent a wrong or no signature") : error;
  }
}

/** Binds a resource and returns the result. */
export async function bindResource(
  exchange: Exchange,
  feature: Element,
  resource: string | undefined,
): Promise<Element> {
  const driver = drive(exchange, { resource });
  driver.entity.on("online", () => driver.finish());
  let reply = feature;
  await driver.negotiate(feature, async (iq) => {
    reply = await exchange.expectReply(iq);
    if (reply.attrs.type === "error") throw stanzaErrorOf(reply);
    return reply;
  });
  return reply;
}

/** RFC 6120 §6.4.2 writes empty data as "=", which `atob` refuses. */
function withoutEmptyMarker(element: Element): Element {
  if (element.getText() === "=") element.children = [];
  return element;
}

/** Our mechanism in the shape of `saslmechanisms`, which speaks in strings of one character a byte. */
function adapt(mechanism: SaslMechanism, sasl: SaslExchange) {
  return class {
    readonly name = mechanism.name;
    readonly clientFirst = true;
    #next = sasl.initialResponse;

    response(): string {
      return toBinary(this.#next);
    }

    async challenge(data: string): Promise<void> {
      this.#next = await asAuthError(
        mechanism,
        () => sasl.respond?.(fromBinary(data)) ?? sasl.initialResponse,
      );
    }
  };
}

async function asAuthError<T>(mechanism: SaslMechanism, step: () => T | Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (cause) {
    if (cause instanceof XmppError) throw cause;
    throw new AuthError("mechanism-failed", `${mechanism.name} failed: ${messageOf(cause)}`, {
      cause,
      permanent: true,
    });
  }
}
