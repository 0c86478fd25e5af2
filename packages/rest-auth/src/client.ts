import { Jid, UsageError } from "@anyxmpp/core";
import { AccountApi } from "./api/account.js";
import { ConfigApi } from "./api/config.js";
import { MeApi } from "./api/me.js";
import { MessagesApi } from "./api/messages.js";
import { PhotosApi } from "./api/photos.js";
import { ProfilesApi } from "./api/profiles.js";
import { BlocksApi, FavoritesApi, ReportsApi } from "./api/relations.js";
import { Login } from "./auth/login.js";
import { Session } from "./auth/session.js";
import { Http } from "./http/http.js";
import { httpSettings } from "./http/settings.js";
import type { RestCallOptions, RestClientOptions } from "./options.js";
import { checkObject, checkText } from "./util/check.js";

/** Connection options for the account's chat. Spread them to add your own. */
export interface XmppOptions {
  jid: string;
  host: string;
  port: number;
  mechanisms: string[];
  /** Gives each login a token that was never used before. */
  credentials(options?: RestCallOptions): Promise<{ username: string; authzid: string; password: string }>;
}

/** One account on the REST service. It signs in when a call needs it, and renews its session itself. */
export class RestClient {
  readonly config: ConfigApi;
  readonly account: AccountApi;
  readonly me: MeApi;
  readonly messages: MessagesApi;
  readonly profiles: ProfilesApi;
  readonly favorites: FavoritesApi;
  readonly blocks: BlocksApi;
  readonly reports: ReportsApi;
  readonly photos: PhotosApi;
  readonly chatDomain: string;
  readonly #login: Login;
  readonly #session: Session;

  constructor(options: RestClientOptions) {
    const http = new Http(httpSettings(checkObject("The options of RestClient", options)));
    this.chatDomain = checkDomain(options.chatDomain ?? "chat.grindr.com");
    const login = new Login(http, options);
    const session = new Session(http, login);
    this.#login = login;
    this.#session = session;
    this.config = new ConfigApi(http);
    this.account = new AccountApi(session, login);
    this.me = new MeApi(session);
    this.messages = new MessagesApi(session);
    this.profiles = new ProfilesApi(session);
    this.favorites = new FavoritesApi(session);
    this.blocks = new BlocksApi(session);
    this.reports = new ReportsApi(session);
    this.photos = new PhotosApi(session, this.me, http.settings.cdnUrl);
  }

  /** The account's profile id, while signed in. */
  get profileId(): string | undefined {
    return this.#session.profileId;
  }

  /** The auth token, for those who keep it without a `store`. Guard it like the password. */
  get authToken(): string | undefined {
    return this.#login.authToken;
  }

  /** Signs in if there is no session, or always if `password` is given. Resolves with the profile id. */
  async signIn({ password, signal }: RestCallOptions & { password?: string } = {}): Promise<string> {
    const grant =
      password === undefined
        ? this.#session.open(signal)
        : this.#session.signInWith(checkText("password", password), signal);
    return (await grant).profileId;
  }

  /** Erases the tokens here and in the store. The service has no route that revokes them. */
  signOut(): Promise<void> {
    return this.#session.close();
  }

  /** Signs in, and returns the options with which an `ImConnection` logs in to the account's chat. */
  async xmppOptions(options?: RestCallOptions): Promise<XmppOptions> {
    const address = (local: string) => String(Jid.from({ local, domain: this.chatDomain }));
    return {
      jid: address(await this.signIn({ signal: options?.signal })),
      host: this.chatDomain,
      port: 5222,
      mechanisms: ["PLAIN"],
      credentials: async (login) => {
        const { profileId, xmppToken } = await this.#session.takeXmppToken(login?.signal);
        return { username: profileId, authzid: address(profileId), password: xmppToken };
      },
    };
  }
}

function checkDomain(chatDomain: string): string {
  const jid = Jid.tryParse(checkText("chatDomain", chatDomain));
  if (jid?.isBare && jid.local === undefined) return jid.domain;
  throw new UsageError("chatDomain must be a domain name, such as chat.example.com.");
}
