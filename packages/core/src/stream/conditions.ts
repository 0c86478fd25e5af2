import { AuthError, StanzaError, type StanzaErrorType, StreamError } from "../errors.js";
import { excerpt } from "../util/text.js";
import { type Element, xml } from "../xml/element.js";
import { NS } from "../xml/namespaces.js";

const STANZA_ERROR_TYPES: readonly unknown[] = ["auth", "cancel", "continue", "modify", "wait"];

// XEP-0086, for servers that send only a code.
const LEGACY_CODES = new Map([
  ["400", "bad-request"],
  ["401", "not-authorized"],
  ["403", "forbidden"],
  ["404", "item-not-found"],
  ["405", "not-allowed"],
  ["406", "not-acceptable"],
  ["409", "conflict"],
  ["500", "internal-server-error"],
  ["501", "feature-not-implemented"],
  ["503", "service-unavailable"],
  ["504", "remote-server-timeout"],
]);

/** The stream errors that would only recur, with what to change. */
const PERMANENT_STREAM_ERRORS = new Map([
  ["conflict", "Another connection took this resource. Give each its own."],
  ["host-gone", "The server no longer serves this domain. Check the JID."],
  ["host-unknown", "The server does not serve this domain. Check the JID and the service."],
  ["invalid-namespace", "Check that the service is the right kind of port."],
  ["not-authorized", "Check the credentials."],
  ["unsupported-version", "Check streamVersionOverride."],
]);

const AUTH_ADVICE = new Map([
  ["not-authorized", "Check the JID and the password. A token may have expired, and needs renewing."],
  ["credentials-expired", "The password or token has expired. Renew it."],
  ["account-disabled", "Ask the server's operator."],
  ["invalid-authzid", "Check the authzid."],
  ["temporary-auth-failure", "Try again later."],
]);

function read(error: Element | undefined, namespace: string) {
  const children = error?.getChildElements() ?? [];
  const condition = children
    .find((child) => child.getNS() === namespace && child.getName() !== "text")
    ?.getName();
  const text = error?.getChildText("text") || undefined;
  return { condition, text, quoted: text ? ` ("${excerpt(text, 200)}")` : "" };
}

/** The error in a stanza of type `error`. */
export function stanzaErrorOf(stanza: Element): StanzaError {
  const error = stanza.getChild("error");
  const { text, quoted, condition: named } = read(error, NS.stanzas);
  const condition = named ?? LEGACY_CODES.get(error?.attrs.code ?? "") ?? "undefined-condition";
  const type = STANZA_ERROR_TYPES.includes(error?.attrs.type)
    ? (error?.attrs.type as StanzaErrorType)
    : "cancel";
  const message = `${excerpt(stanza.attrs.from ?? "The server")} answered with the error ${condition}${quoted}.`;
  const detail = error?.getChildElements().find((child) => child.getNS() !== NS.stanzas);
  return new StanzaError(condition, { type, text, message, detail, element: stanza });
}

export function stanzaErrorElement({ type, condition, text, detail }: StanzaError): Element {
  return xml("error", { type }, xml(condition, NS.stanzas), text && xml("text", NS.stanzas, text), detail);
}

export function streamErrorOf(element: Element, isEstablished: boolean): StreamError {
  const { condition = "undefined-condition", text, quoted } = read(element, NS.streams);
  if (condition === "conflict" && !isEstablished) {
    const message = `The server refused the stream with conflict${quoted}. Another connection has this address, or the server still holds a dead one.`;
    return new StreamError(condition, message, { text, element });
  }
  const advice = PERMANENT_STREAM_ERRORS.get(condition);
  const message = `The server ended the stream with ${condition}${quoted}.${advice ? ` ${advice}` : ""}`;
  return new StreamError(condition, message, { text, element, permanent: advice !== undefined });
}

/** `advice` replaces the usual one where the mechanism may be at fault. */
export function saslErrorOf(failure: Element, advice?: string): AuthError {
  const { condition = "not-authorized", text, quoted } = read(failure, NS.sasl);
  const mayBeMechanism = condition === "not-authorized" || !AUTH_ADVICE.has(condition);
  return loginRefused(condition, quoted, { text, element: failure }, mayBeMechanism ? advice : undefined);
}

export function loginRefused(
  condition: string,
  quoted: string,
  details: { text?: string | undefined; element?: Element | undefined },
  advice = AUTH_ADVICE.get(condition) ?? "Check the credentials and mechanisms options.",
): AuthError {
  const permanent = condition !== "temporary-auth-failure";
  return new AuthError(condition, `The server refused the login: ${condition}${quoted}. ${advice}`, {
    ...details,
    permanent,
  });
}
