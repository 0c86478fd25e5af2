import type { SaslContext, SaslMechanism } from "../auth/mechanism.js";
import { AuthError } from "../errors.js";
import { saslErrorOf, stanzaErrorOf } from "../stream/conditions.js";
import { ignore } from "../util/async.js";
import { fromBase64 } from "../util/bytes.js";
import { type Element, xml } from "../xml/element.js";
import { NS } from "../xml/namespaces.js";
import { Driver, type Wire } from "./driver.js";
import type { EntityOptions, FastToken } from "./entity.js";
import { SaslRun } from "./sasl.js";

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
  /** For FAST, which is not used without one. */
  tokenMechanism: SaslMechanism | undefined;
  /** What to say if the server refuses `mechanism`. */
  advice: string | undefined;
  context: SaslContext;
  device: Device;
  /** What SASL2 may ask for inline: Bind 2 with its tag, and the stream management requests. */
  inline: {
    bind?: { tag: string | undefined } | undefined;
    resume?: Element | undefined;
    enable?: Element | undefined;
  };
}

function drive(exchange: Wire & Pick<Exchange, "settings">, options: Partial<EntityOptions> = {}): Driver {
  const { domain, language: lang } = exchange.settings;
  return new Driver(exchange, { domain, lang, resource: undefined, credentials: async () => {}, ...options });
}

/** Sends a stream header. */
export function openStream(exchange: Exchange): Promise<void> {
  return drive(exchange).open();
}

/** Logs in and returns the verified `<success/>`. After plain SASL, the stream has been restarted. */
export async function authenticate(exchange: Exchange, request: SaslRequest): Promise<Element> {
  const { feature, mechanism, tokenMechanism, context, device, inline } = request;
  const isSasl2 = feature.getNS() === NS.sasl2;
  const withPassword = new SaslRun(mechanism, context);
  const withToken =
    tokenMechanism && new SaslRun(tokenMechanism, { ...context, password: device.token?.token });
  let run = withPassword;
  let last = feature;

  const send = (element: Element) => {
    if (element.name !== "response")
      run = withToken && element.attrs.mechanism === withToken.name ? withToken : withPassword;
    run.markInitialResponse(element);
    exchange.send(element);
  };
  const driver: Driver = drive(
    { settings: exchange.settings, sendHeader: () => exchange.sendHeader(), send },
    {
      resource: inline.bind?.tag,
      async credentials(logIn) {
        await logIn({ token: device.token }, mechanism.name, xml("user-agent", { id: device.id }));
        // The entity checks no signature in `<success/>`.
        const data = fromBase64((isSasl2 ? last.getChildText("additional-data") : last.getText()) ?? "");
        await run.verify(data ?? new Uint8Array());
        if (isSasl2) driver.finish();
      },
    },
  );
  const { entity } = driver;
  withPassword.addTo(entity.saslFactory);
  withToken?.addTo(entity.fast.saslFactory);
  if (!inline.bind) entity.sasl2.use(NS.bind2, () => undefined, ignore);
  entity.sasl2.use(NS.sm, () => inline.resume, ignore);
  entity.bind2.use(NS.sm, () => inline.enable, ignore);
  entity.fast.saveToken = async (token) => void Object.assign(device, { token });
  entity.fast.deleteToken = async () => void Object.assign(device, { token: undefined });

  try {
    await driver.negotiate(feature, async () => {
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
      if (last.is("failure") && run === withPassword) throw saslErrorOf(last, request.advice);
      return withoutEmptyMarker(last);
    });
    return last;
  } catch (error) {
    // Nor is a token worth keeping that came from a server which proved nothing.
    if (last.is("success") || (last.is("failure") && run === withToken)) device.token = undefined;
    throw error;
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
