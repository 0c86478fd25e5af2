import { TlsError, XmppError } from "@anyxmpp/core";
import { RestError, restate } from "../errors.js";
import { backOff, sleep, throwIfAborted } from "../util/async.js";
import { exchange, type Reply } from "./exchange.js";
import type { Secrets } from "./redact.js";
import { refusal } from "./refusal.js";
import { pathSegment, ROUTES, type RouteName } from "./routes.js";
import type { HttpSettings } from "./settings.js";

/** One call of a route. */
export interface Call {
  route: RouteName;
  id?: string;
  query?: Record<string, string>;
  json?: Record<string, unknown>;
  jpeg?: Uint8Array<ArrayBuffer>;
  signal: AbortSignal | undefined;
}

/** Turns calls into requests, and repeats those that are safe to repeat. */
export class Http {
  /** The routes whose last request may have taken effect although no reply said so. */
  readonly unanswered = new Set<RouteName>();

  constructor(readonly settings: HttpSettings) {}

  /** Resolves with a successful reply. */
  async send(call: Call, sessionId?: string): Promise<Reply> {
    const { settings } = this;
    const [method, defaultPath] = ROUTES[call.route];
    const path = settings.routes[call.route] ?? defaultPath;
    const url =
      (call.route === "uploadPhoto" ? settings.uploadUrl : settings.baseUrl) +
      path.replace("{id}", () => pathSegment(call.id ?? "")) +
      (call.query ? `?${new URLSearchParams(call.query)}` : "");
    const headers = { ...settings.headers };
    if (sessionId) headers.authorization = `Grindr3 ${sessionId}`;
    const body = call.json ? JSON.stringify(call.json) : call.jpeg;
    if (body) headers["content-type"] = call.json ? "application/json" : "image/jpeg";

    throwIfAborted(call.signal);
    let wasUnanswered = false;
    for (let attempt = 0; ; attempt++) {
      try {
        const reply = await exchange(
          settings,
          `${method} ${path}`,
          url,
          { method, headers, body },
          call.signal,
        );
        if (reply.status < 200 || reply.status >= 300)
          throw refusal(reply, secretsOf(call, sessionId, settings));
        this.unanswered.delete(call.route);
        return reply;
      } catch (error) {
        if (method !== "GET" && mayHaveActed(error)) {
          this.unanswered.add(call.route);
          wasUnanswered = true;
        } else if (wasUnanswered && error instanceof RestError && error.status === 404) {
          const message = `${method} ${path} got no reply and then HTTP 404, so the first try may have worked.`;
          throw restate(error, { condition: "outcome-unknown", message });
        }
        const delayMs =
          method === "POST" || call.signal?.aborted ? undefined : this.#retryDelayMs(error, attempt);
        if (delayMs === undefined) throw error;
        await sleep(delayMs, call.signal);
      }
    }
  }

  #retryDelayMs(error: unknown, attempt: number): number | undefined {
    const { retries, minDelayMs, maxDelayMs } = this.settings;
    if (attempt >= retries || !(error instanceof XmppError) || error.permanent) return undefined;
    const askedMs = (error instanceof RestError && error.retryAfterMs) || 0;
    return askedMs > maxDelayMs ? undefined : Math.max(askedMs, backOff(attempt, minDelayMs, maxDelayMs));
  }
}

/** A gateway answers 5xx when the service is slow, too. */
function mayHaveActed(error: unknown): boolean {
  return error instanceof RestError ? (error.status ?? 0) >= 500 : !(error instanceof TlsError);
}

function secretsOf(
  { json = {} }: Call,
  sessionId: string | undefined,
  { headerValues }: HttpSettings,
): Secrets {
  const secrets = Object.entries(json).flatMap(([name, value]) =>
    /password|token/i.test(name) ? [String(value)] : [],
  );
  return { credentials: sessionId ? [...secrets, sessionId] : secrets, headerValues };
}
