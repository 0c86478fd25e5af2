import { XmppError, type XmppErrorOptions } from "@anyxmpp/core";

/** Why a REST call failed. */
export type RestCondition =
  | "not-authorized"
  | "sign-in-required"
  | "user-agent-refused"
  | "forbidden"
  | "item-not-found"
  | "conflict"
  | "rate-limited"
  | "bad-request"
  | "service-unavailable"
  | "redirect"
  | "outcome-unknown"
  | "invalid-reply"
  | "reply-too-large";

/** What a {@link RestError} may carry besides its message. */
interface RestErrorOptions extends XmppErrorOptions {
  status?: number | undefined;
  code?: number | string | undefined;
  retryAfterMs?: number | undefined;
}

/** The REST service refused a call, or its reply cannot be used. */
export class RestError extends XmppError {
  override name = "RestError";
  declare readonly condition: RestCondition;
  /** The HTTP status, if there was a reply. */
  readonly status: number | undefined;
  /** The service's own code, such as 22 for an email address that is taken. */
  readonly code: number | string | undefined;
  /** How long the service asked us to wait. */
  readonly retryAfterMs: number | undefined;

  constructor(condition: RestCondition, message: string, options: RestErrorOptions = {}) {
    super(condition, message, options);
    this.status = options.status;
    this.code = options.code;
    this.retryAfterMs = options.retryAfterMs;
  }
}

/** The same refusal of the service, explained or judged anew. */
export function restate(
  error: RestError,
  changes: RestErrorOptions & { condition?: RestCondition; message?: string },
): RestError {
  const { status, code, text, retryAfterMs, permanent } = error;
  const { condition = error.condition, message = error.message, ...options } = changes;
  return new RestError(condition, message, { status, code, text, retryAfterMs, permanent, ...options });
}
