import { type Connection, type Element, type Jid, NS, xml } from "@anyxmpp/core";
import { BoundedMap } from "../../util/bounded-map.js";
import { request } from "../request.js";
import { affiliationQuery } from "./admin-elements.js";
import { configElement, type RoomConfig } from "./config.js";
import type { Affiliation, JoinOptions } from "./types.js";

/** The features that show a room's limits, whoever set them. */
const LIMITS: Record<string, RoomConfig> = {
  muc_membersonly: { membersOnly: true },
  muc_moderated: { moderated: true },
  muc_hidden: { public: false },
};

/** What we know of how a room is set up. A temporary room forgets it when we drop out as its last occupant. */
export class RoomSettings {
  readonly features = new Set<string>();
  readonly #connection: Connection;
  readonly #room: Jid;
  readonly #affiliations = new BoundedMap<string, Element>(1000);
  #config: RoomConfig;
  #password: string | undefined;

  constructor(connection: Connection, room: Jid, { config = {}, password }: JoinOptions) {
    // Throws now for options that would otherwise fail later.
    configElement(config);
    this.#connection = connection;
    this.#room = room;
    this.#config = config;
    this.#password = password ?? (config.password || undefined);
  }

  get password(): string | undefined {
    return this.#password;
  }

  /** Refills `features` with what the room announces. If that fails they stay as they are, and it resolves with the error. */
  async refresh(): Promise<unknown> {
    try {
      const query = await request(this.#connection, "get", this.#room, xml("query", NS.discoInfo));
      this.features.clear();
      for (const { attrs } of query.getChildren("feature")) if (attrs.var) this.features.add(attrs.var);
      return undefined;
    } catch (error) {
      return error;
    }
  }

  noteConfig(changes: RoomConfig): void {
    const given = Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined));
    this.#config = { ...this.#config, ...given, fields: { ...this.#config.fields, ...changes.fields } };
    if (changes.password !== undefined) this.#password = changes.password || undefined;
  }

  noteAffiliation(account: Jid, affiliation: Affiliation): void {
    if (affiliation === "none") this.#affiliations.delete(account.key);
    else this.#affiliations.set(account.key, affiliationQuery(affiliation, account));
  }

  /** Sets up a room that our join has made, which stays locked until its settings are submitted. */
  async submit(): Promise<void> {
    const limits = [...this.features].flatMap((name) =>
      Object.hasOwn(LIMITS, name) ? (LIMITS[name] as RoomConfig) : [],
    );
    if (this.features.has("muc_passwordprotected")) limits.push({ password: this.#password });
    const payloads = [
      ...this.#affiliations.values(),
      configElement(Object.assign({}, this.#config, ...limits)),
    ];
    await Promise.all(payloads.map((payload) => request(this.#connection, "set", this.#room, payload)));
  }
}
