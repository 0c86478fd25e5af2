import { type RestCondition, RestError } from "../errors.js";
import type { Reply } from "./exchange.js";
import { redact, type Secrets } from "./redact.js";

export const USER_AGENT_ADVICE = "The service does not accept this client: change the userAgent option.";

const PAGE_ADVICE =
  "The reply is a page, not the service's JSON: a gateway may be blocking this network, or baseUrl is wrong.";

const KNOWN: Record<number, [RestCondition, string]> = {
  401: ["not-authorized", "The service refused the credentials."],
  403: ["forbidden", "The service does not allow this."],
  404: [
    "item-not-found",
    "Check the id, if the call has one. If the route has moved, set it in the routes option.",
  ],
  408: ["service-unavailable", "Try again."],
  409: ["conflict", "It is already in use."],
  412: ["user-agent-refused", USER_AGENT_ADVICE],
  413: ["bad-request", "Send something smaller."],
  429: ["rate-limited", "Wait before the next call."],
};

const BLAMING_CALLER: RestCondition[] = ["bad-request", "not-authorized", "forbidden", "item-not-found"];

function classify(status: number): [RestCondition, string] {
  // A browser reports a redirect as status 0.
  if (status < 400)
    return ["redirect", "Redirects are not followed: set baseUrl or uploadUrl to the new place."];
  if (status >= 500) return ["service-unavailable", "Try again later."];
  return KNOWN[status] ?? ["bad-request", "Check the arguments."];
}

/** The error for a reply that is not a success. `secrets` are cut from whatever the service echoes. */
export function refusal({ label, status, headers, json }: Reply, secrets: Secrets): RestError {
  const [condition, usualAdvice] = classify(status);
  const blamesCaller = status !== 413 && BLAMING_CALLER.includes(condition);
  const advice = json === undefined && blamesCaller ? PAGE_ADVICE : usualAdvice;
  const body = (json ?? {}) as { code?: unknown; message?: unknown };
  const text = redact(body.message, secrets);
  const code = typeof body.code === "number" ? body.code : redact(body.code, secrets);
  const detail = `${code === undefined ? "" : `, code ${code}`}${text ? ` (${text})` : ""}`;
  // Only the service can refuse credentials, so a gateway's 401 says nothing about them.
  const isPassing =
    condition === "service-unavailable" ||
    condition === "rate-limited" ||
    (status === 401 && json === undefined);
  return new RestError(condition, `${label} got HTTP ${status}${detail}. ${advice}`, {
    status,
    code,
    text,
    retryAfterMs: retryAfterMs(headers.get("retry-after")),
    permanent: !isPassing,
  });
}

/** The header is a number of seconds or a date. */
function retryAfterMs(header: string | null): number | undefined {
  if (!header) return undefined;
  const waitMs = /^[\d.]+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return Number.isNaN(waitMs) ? undefined : Math.max(0, waitMs);
}
