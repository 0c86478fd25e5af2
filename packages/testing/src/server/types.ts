import type { ProgressOptions } from "../debian/unpack.js";
import type { CreateUserOptions, ServerTransport, TestAccount } from "./account.js";

/** Options that mean the same to every real server. */
export interface TestServerOptions extends ProgressOptions {
  /**
   * `true` archives the messages of every account and room (XEP-0313), and `false` leaves the server
   * with no archive. By default rooms are archived, and an account is once it sets its preferences.
   */
  archive?: boolean;
  /** `stock` applies the rate limit, queue sizes and quotas of Debian's configuration. Default: `relaxed`. */
  limits?: "relaxed" | "stock";
  /** `false` lifts the rate limits of `limits: "stock"`, and keeps its other limits. */
  rateLimit?: boolean;
  /** The largest stanza that a client may send. Prosody takes no limit below 10,000. */
  maxStanzaBytes?: number;
  /** The largest file that the upload service takes. Default: 16 MiB. */
  maxUploadBytes?: number;
  /** Hand out `https:` upload URLs, which need `ca` to be trusted, instead of `http:` ones. */
  httpsUpload?: boolean;
}

/** An occupant of a room, as the server sees it. */
export interface TestOccupant {
  nick: string;
  /** The full JID of the occupant's session. */
  jid: string;
  role: string;
}

/** What every real test server offers. */
export interface TestServer {
  /** The server's release, such as `23.01` or `0.12.3`. */
  readonly version: string;
  /** The domain of the accounts that `createUser` makes: `localhost`. */
  readonly domain: string;
  /** A domain that offers SASL ANONYMOUS. */
  readonly anonymousDomain: string;
  /** The PEM certificate of the throwaway authority that signed the server's own. */
  readonly ca: string;
  /** A service URL for each transport. */
  readonly services: Readonly<Record<ServerTransport, string>>;
  /** Options for an external component (XEP-0114). */
  readonly component: { readonly domain: string; readonly secret: string; readonly service: string };
  /** The file upload service (XEP-0363) and its size limit. */
  readonly upload: { readonly domain: string; readonly maxBytes: number };
  /** The SOCKS5 proxy (XEP-0065) and its loopback port. */
  readonly proxy: { readonly domain: string; readonly port: number };
  /** Registers an account. Rejects if the name is taken. */
  createUser(name: string, options?: CreateUserOptions): Promise<TestAccount>;
  /** Sets the password of `name@domain`, for its later logins. */
  changePassword(name: string, password: string): Promise<void>;
  /** The resources of the sessions of `name@domain`, with those that wait to be resumed. */
  sessions(name: string): Promise<string[]>;
  /** Ends those sessions for good. A connected one gets the stream error `policy-violation`. */
  endSessions(name: string): Promise<void>;
  /** Who is in a room, given its bare JID: one entry for each session. Empty if there is no such room. */
  occupants(room: string): Promise<TestOccupant[]>;
  /** Routes a stanza, given as XML without addresses, as if `from` had sent it. */
  sendStanza(options: { from: string; to: string; stanza: string }): Promise<void>;
  /** The end of the running process's log. */
  log(): string;
  /** Restarts on the same data and ports. `kill` uses SIGKILL, so recent writes may be lost. */
  restart(options?: { kill?: boolean }): Promise<void>;
  /** Ends the server and removes its data. Safe to repeat. */
  stop(): Promise<void>;
  [Symbol.asyncDispose](): Promise<void>;
}

/** The commands that each server carries out in its own way. */
export interface Control
  extends Pick<TestServer, "changePassword" | "sessions" | "endSessions" | "occupants" | "sendStanza"> {
  register(name: string, password: string): Promise<void>;
}
