import { Jid } from "@anyxmpp/core";
import type { ImConnection } from "../../im-connection.js";
import { BoundedMap } from "../../util/bounded-map.js";
import { disco } from "../disco/disco.js";

/** Decides which rooms we believe when they say who their occupants are. Anyone can pose as a room. */
export class RoomTrust {
  readonly #connection: ImConnection;
  readonly #invitedTo = new BoundedMap<string, true>(100_000);

  constructor(connection: ImConnection) {
    this.#connection = connection;
  }

  /** The program learnt this address from someone else, so joining it is not naming it. */
  noteInvitation(room: Jid): void {
    this.#invitedTo.set(room.key, true);
  }

  /** Whether we know the address as a person's. Joining it would turn their messages into a room's. */
  isAccount(address: Jid): boolean {
    const { jid, roster } = this.#connection;
    const subscription = roster.get(address)?.subscription;
    return address.key === jid.bare.key || ["from", "to", "both"].includes(subscription ?? "");
  }

  /** Returns nothing if that depends on whose service it is. */
  verdictOn(room: Jid, trusted: boolean | undefined): boolean | undefined {
    return trusted ?? (this.#invitedTo.has(room.key) ? undefined : true);
  }

  /** Whether our server lists the room's service, and that is one for rooms and not for accounts. */
  async isOwnService({ domain }: Jid): Promise<boolean> {
    const connection = this.#connection;
    const service = Jid.parseLenient(domain);
    if (domain === connection.jid.domain) return false;
    const [items, { identities }] = await Promise.all([
      disco(connection).items(connection.jid.domain),
      disco(connection).info(service),
    ]);
    const categories = identities.map(({ category }) => category);
    return (
      items.some(({ jid }) => jid.key === service.key) &&
      categories.includes("conference") &&
      !categories.includes("server")
    );
  }
}
