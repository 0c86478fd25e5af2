/** How the local REST service behaves. A change applies from the next request. */
export interface RestSettings {
  /** Lifetime of new session ids. Default: 30 minutes. */
  sessionTtlMs: number;
  /** Lifetime of new XMPP tokens, rounded up to a second. Negative for expired ones. Default: 1 minute. */
  xmppTokenTtlMs: number;
  /** The `ttl` of a list of profiles. Default: 7 minutes. */
  nearbyTtlMs: number;
  /** The user agents that are served. Others get 412, or `{}` from bootstrap. */
  userAgent: RegExp;
  /** `legacy` lists `chat` and `configuration`; `current`, the default, lists `chat_v2` and `captcha`. */
  bootstrap: "current" | "legacy";
  /** Larger uploads get 413. Default: 800,000. */
  maxPhotoBytes: number;
  /** Fails every request: with this status, by dropping the connection, or by never answering. */
  outage: false | number | "drop" | "hang";
}

/** Options of `startRestService`. */
export interface RestServiceOptions extends Partial<RestSettings> {
  /** The result of `startEjabberd()`, whose token host will accept the XMPP tokens. */
  ejabberd?: { readonly tokenDomain: string; readonly tokenSecret: string };
}

/** A new account. Pass it to `new RestClient()`. */
export interface RestAccount {
  profileId: string;
  email: string;
  password: string;
  pushToken: string;
  baseUrl: string;
  uploadUrl: string;
  cdnUrl: string;
  chatDomain: string;
}

/** A chat message as the service stores it. */
export interface RestMessage {
  messageId: string;
  sourceProfileId: string;
  targetProfileId: string;
  timestamp: number;
  type: string;
  body: string;
  sourceDisplayName?: string;
}

/** What the service knows of an account. It is live: read it to assert, change it to arrange. */
export interface RestAccountState {
  readonly profileId: string;
  email: string;
  password: string;
  /** The payload of the last profile update. */
  profile: Record<string, unknown>;
  profileImageMediaHash: string | null;
  /** How far from everyone else this account is. */
  distanceMeters: number;
  seen: number;
  favorites: Set<string>;
  blocking: Set<string>;
  /** When each chat photo was saved, by media hash. */
  savedPhotos: Map<string, number>;
  reports: { profileId: string; reason: number; comment: string }[];
  undelivered: RestMessage[];
  /** Every message id that was confirmed, in order. */
  confirmed: string[];
  systemMessages: Record<string, unknown>[];
  broadcastMessages: Record<string, unknown>[];
}

/** A request that the service received. */
export interface RestRequest {
  host: "api" | "upload" | "cdn";
  method: string;
  /** The path and query, as sent. */
  url: string;
  headers: Record<string, string | undefined>;
  body: Uint8Array;
  /** The parsed body, if it is JSON. */
  json: unknown;
  /** The status of the reply, once there is one. */
  status?: number;
}

/** A reply. Text and bytes are sent as they are, and any other `body` as JSON. */
export interface RestReply {
  status?: number;
  headers?: Record<string, string>;
  body?: unknown;
}

/** A stand-in for the REST service, on loopback. */
export interface RestService {
  readonly baseUrl: string;
  readonly uploadUrl: string;
  readonly cdnUrl: string;
  readonly chatDomain: string;
  readonly settings: RestSettings;
  /** Every request so far, oldest first. */
  readonly requests: RestRequest[];
  /** Every XMPP token issued so far, oldest first. */
  readonly xmppTokens: string[];
  /** Creates an account with this display name and an email address of its own. */
  createAccount(name?: string): RestAccount;
  account(profileId: string): RestAccountState;
  /** Ends the sessions of one account, or of all. */
  expireSessions(profileId?: string): void;
  /** Revokes the auth tokens and ends the sessions of one account, or of all. */
  revokeAuthTokens(profileId?: string): void;
  /** Holds a message as undelivered until its target confirms it. */
  queueMessage(
    message: Pick<RestMessage, "sourceProfileId" | "targetProfileId" | "body"> & Partial<RestMessage>,
  ): RestMessage;
  /**
   * Answers the next requests that start with `request`, such as `"GET /v3/me/blocks"`, with one reply each.
   * A function may delay its reply, or return nothing to let the service answer.
   */
  script(
    request: string,
    ...replies: (
      | RestReply
      | "drop"
      | "hang"
      | ((request: RestRequest) => RestReply | undefined | Promise<RestReply | undefined>)
    )[]
  ): void;
  /** Closes the listeners. Safe to repeat. */
  stop(): Promise<void>;
  [Symbol.asyncDispose](): Promise<void>;
}
