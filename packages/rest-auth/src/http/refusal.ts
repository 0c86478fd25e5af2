import { type RestCondition, RestError } from "../errors.js";
import type { Reply } from "./exchange.js";

const MAX_TEXT = 200;

export const USER_AGENT_ADVICE = "The service does not accept this client: change the userAgent option.";

const KNOWN: Record<number, [RestCondition, string]> = {
  401: ["not-authorized", "The service refused the credentials."],
  403: ["forbidden", "The service does not allow this."],
  404: ["item-not-found", "Check the id. If the route has moved, set it in the routes option."],
  408: ["service-unavailable", "Try again."],
  409: ["conflict", "It is already in use."],
  412: ["user-agent-refused", USER_AGENT_ADVICE],
  413: ["bad-request", "Send something smaller."],
  429: ["rate-limited", "Wait before the next call."],
};

function classify(status: number): [RestCondition, string] {
  // A browser reports a redirect as status 0.
  if (status < 400)
    return ["redirect", "Redirects are not followed: set baseUrl or uploadUrl to the new place."];
  if (status >= 500) return ["service-unavailable", "Try again later."];
  return KNOWN[status] ?? ["bad-request", "Check the arguments."];
}

/** The error for a reply that is not a success. `secrets` are cut from whatever the service echoes. */
export function refusal({ label, status, headers, json }: Reply, secrets: readonly string[]): RestError {
  const [condition, advice] = classify(status);
  const body = (json ?? {}) as { code?: unknown; message?: unknown };
  const text = redact(body.message, secrets);
  const code = typeof body.code === "number" ? body.code : redact(body.code, secrets);
  const detail = `${code === undefined ? "" : `, code ${code}`}${text ? ` (${text})` : ""}`;
  return new RestError(condition, `${label} got HTTP ${status}${detail}. ${advice}`, {
    status,
    code,
    text,
    retryAfterMs: retryAfterMs(headers.get("retry-after")),
    permanent: condition !== "service-unavailable" && condition !== "rate-limited",
  });
}

function redact(value: unknown, secrets: readonly string[]): string | undefined {
  if (typeof value !== "string") return undefined;
  return secrets
    .flatMap((secret) => [secret, JSON.stringify(secret).slice(1, -1)])
    .sort((a, b) => b.length - a.length)
    .reduce((text, secret) => text.replaceAll(secret, "…"), value)
    .slice(0, MAX_TEXT);
}

/** The header is a number of seconds or a date. */
function retryAfterMs(header: string | null): number | undefined {
  if (!header) return undefined;
  const waitMs = /^[\d.]+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return Number.isNaN(waitMs) ? undefined : Math.max(0, waitMs);
}
