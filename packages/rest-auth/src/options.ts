import type { Store } from "@anyxmpp/core";
import type { RouteName } from "./http/routes.js";

/** Options for `new RestClient()`. */
export interface RestClientOptions {
  email: string;
  /** Sent only when no auth token works, and then forgotten. */
  password?: string | undefined;
  /** The auth token of an earlier sign-in, if you keep it yourself instead of using `store`. */
  authToken?: string | undefined;
  /** The push token of your device. */
  pushToken: string;
  /** Keeps the auth token between runs. */
  store?: Store | undefined;
  /** Default: `https://grindr.mobi`. */
  baseUrl?: string | undefined;
  /** Default: `https://g3-beta-upload.grindr.com`, or `baseUrl` if you changed that. */
  uploadUrl?: string | undefined;
  /** Default: `https://cdns.grindr.com`. */
  cdnUrl?: string | undefined;
  /** The domain of chat addresses. Default: `chat.grindr.com`. */
  chatDomain?: string | undefined;
  userAgent?: string | undefined;
  /** Extra headers for every request. */
  headers?: Readonly<Record<string, string>> | undefined;
  /** Other paths or versions, such as `{ signIn: "/v4/sessions" }`. */
  routes?: Readonly<Partial<Record<RouteName, string>>> | undefined;
  /** The limit for each attempt, reading the reply included. Default: 30 s. */
  timeoutMs?: number | undefined;
  /** Repeats of a GET, PUT or DELETE that failed for a passing reason. Default: 2, from 250 ms to 10 s apart. */
  retry?: { retries?: number; minDelayMs?: number; maxDelayMs?: number } | false | undefined;
  /** Default: 8 MiB. */
  maxReplyBytes?: number | undefined;
  /** Default: the platform's. */
  fetch?: ((url: string, init: RequestInit) => Promise<Response>) | undefined;
}

/** The last argument of every call. */
export interface RestCallOptions {
  signal?: AbortSignal | undefined;
}

/** A profile id. The client always returns strings. */
export type ProfileId = string | number;
