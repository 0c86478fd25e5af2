import { XmppError } from "@anyxmpp/core";
import { RestError } from "../errors.js";
import { backOff, sleep } from "../util/async.js";
import { exchange, type Reply } from "./exchange.js";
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

    for (let attempt = 0; ; attempt++) {
      try {
        const reply = await exchange(
          settings,
          `${method} ${path}`,
          url,
          { method, headers, body },
          call.signal,
        );
        if (reply.status >= 200 && reply.status < 300) return reply;
        throw refusal(reply, secretsOf(call, sessionId));
      } catch (error) {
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

function secretsOf({ json = {} }: Call, sessionId: string | undefined): string[] {
  const secrets = Object.entries(json).flatMap(([name, value]) =>
    /password|token/i.test(name) ? [String(value)] : [],
  );
  return sessionId ? [...secrets, sessionId] : secrets;
}
