import { randomUUID } from "node:crypto";
import { randomSecret } from "../server/account.js";
import { signToken } from "../server/token.js";
import type { RestAccountState, RestServiceOptions, RestSettings } from "./types.js";

/** Accounts, tokens and photos. */
export class ServiceState {
  readonly settings: RestSettings;
  readonly chatDomain: string;
  readonly urls = { api: "", upload: "", cdn: "" };
  readonly accounts = new Map<string, RestAccountState>();
  readonly photos = new Map<string, Uint8Array>();
  readonly xmppTokens: string[] = [];
  readonly #tokenSecret: string;
  readonly #authTokens = new Map<string, string>();
  readonly #sessions = new Map<string, { profileId: string; expires: number }>();
  // Starts anywhere, so that services which share an ejabberd do not share JIDs.
  #lastProfileId = 1e9 + Math.floor(Math.random() * 8e9);

  constructor(options: RestServiceOptions) {
    this.chatDomain = options.ejabberd?.tokenDomain ?? "chat.localhost";
    this.#tokenSecret = options.ejabberd?.tokenSecret ?? randomSecret();
    this.settings = {
      sessionTtlMs: options.sessionTtlMs ?? 1_800_000,
      xmppTokenTtlMs: options.xmppTokenTtlMs ?? 60_000,
      nearbyTtlMs: options.nearbyTtlMs ?? 420_000,
      userAgent: options.userAgent ?? /^grindr3\/[\d.]+;\d+;[^;]+;[^;]+/,
      bootstrap: options.bootstrap ?? "current",
      maxPhotoBytes: options.maxPhotoBytes ?? 800_000,
      outage: options.outage ?? false,
    };
  }

  addAccount(email: string | undefined, password: string): RestAccountState {
    const profileId = String(++this.#lastProfileId);
    const account: RestAccountState = {
      profileId,
      email: email ?? `user${profileId}@example.com`,
      password,
      profile: {},
      profileImageMediaHash: null,
      distanceMeters: 1504.69,
      seen: Date.now(),
      favorites: new Set(),
      blocking: new Set(),
      savedPhotos: new Map(),
      reports: [],
      undelivered: [],
      confirmed: [],
      systemMessages: [],
      broadcastMessages: [],
    };
    this.accounts.set(profileId, account);
    return account;
  }

  byEmail(email: string): RestAccountState | undefined {
    return [...this.accounts.values()].find((account) => account.email.toLowerCase() === email.toLowerCase());
  }

  bySession(sessionId: string): RestAccountState | undefined {
    const session = this.#sessions.get(sessionId);
    return session && session.expires > Date.now() ? this.accounts.get(session.profileId) : undefined;
  }

  ownsAuthToken(account: RestAccountState, authToken: string): boolean {
    return this.#authTokens.get(authToken) === account.profileId;
  }

  openSession({ profileId }: RestAccountState): Record<string, string> {
    const sessionId = randomSecret();
    this.#sessions.set(sessionId, { profileId, expires: Date.now() + this.settings.sessionTtlMs });
    return { profileId, sessionId, xmppToken: this.#issueXmppToken(profileId) };
  }

  openSessionWithAuthToken(account: RestAccountState): Record<string, string> {
    const authToken = randomSecret();
    this.#authTokens.set(authToken, account.profileId);
    return { authToken, ...this.openSession(account) };
  }

  expireSessions(profileId?: string): void {
    for (const [id, session] of this.#sessions) {
      if (profileId === undefined || session.profileId === profileId) this.#sessions.delete(id);
    }
  }

  revokeAuthTokens(profileId?: string): void {
    this.expireSessions(profileId);
    for (const [token, owner] of this.#authTokens) {
      if (profileId === undefined || owner === profileId) this.#authTokens.delete(token);
    }
  }

  #issueXmppToken(profileId: string): string {
    const claims = {
      jid: `${profileId}@${this.chatDomain}`,
      exp: Math.ceil((Date.now() + this.settings.xmppTokenTtlMs) / 1000),
      jti: randomUUID(),
    };
    const token = signToken(claims, this.#tokenSecret);
    this.xmppTokens.push(token);
    return token;
  }
}
