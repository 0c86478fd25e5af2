import { ConnectionError, messageOf } from "../errors.js";
import { excerpt } from "../util/text.js";
import { describe } from "./endpoint.js";
import type { Endpoint } from "./transport.js";

export function unreachable(endpoint: Endpoint, cause: unknown): ConnectionError {
  return new ConnectionError(
    "unreachable",
    `Cannot reach ${describe(endpoint)}: ${messageOf(cause)}. Check that the server is running, and the service, or host and port, options.`,
    { cause },
  );
}

export function linkLost(endpoint: Endpoint, cause?: unknown): ConnectionError {
  const reason = cause === undefined ? "the server closed it" : messageOf(cause);
  return new ConnectionError(
    "connection-lost",
    `The connection to ${describe(endpoint)} was lost: ${reason}.`,
    {
      cause,
    },
  );
}

/** The server, or a proxy before it, will not take something that we sent. */
export function frameTooLarge(endpoint: Endpoint, how: string): ConnectionError {
  return new ConnectionError(
    "frame-too-large",
    `${describe(endpoint)} refused a stanza as too large (${how}). Send less at once, or raise the limit of the server or its proxy.`,
  );
}

/** A web server answered, but not as an XMPP endpoint. `option` is where headers go. */
export function httpRefusal(endpoint: Endpoint, status: number, option: string): ConnectionError {
  const advice =
    status === 401 || status === 403
      ? `If it needs an Origin, a cookie or a token, set ${option}.headers.`
      : status >= 500
        ? "The server behind it may be down."
        : "Check the scheme and the path of service.";
  return new ConnectionError("unreachable", `${describe(endpoint)} answered with HTTP ${status}. ${advice}`);
}

/** Why a WebSocket closed, by its code (RFC 6455 §7.4.1). */
export function webSocketClosed(endpoint: Endpoint, code: number, reason: string): ConnectionError {
  if (code === 1009) return frameTooLarge(endpoint, "WebSocket close code 1009");
  if (code === 1000 || code === 1005 || code === 1006) return linkLost(endpoint);
  return linkLost(endpoint, `it closed with the code ${code}${reason && ` ("${excerpt(reason)}")`}`);
}
