import { type Connection, type Element, Jid, type JidLike, UsageError } from "@anyxmpp/core";
import type { Author } from "../../message/identify.js";
import type { Emit } from "../../util/emit.js";
import { request } from "../request.js";
import { roleQuery } from "./admin-elements.js";
import { addressIn, itemOf, readDeparture, readItem, renamedTo } from "./elements.js";
import type { OccupantEvents } from "./events.js";
import { Occupant } from "./occupant.js";
import { occupantGone } from "./refusal.js";

const MAX_OCCUPANTS = 100_000;

/** Who is in a room, by nick. Each presence costs the same in a room of any size. */
export class Occupants {
  readonly byNick = new Map<string, Occupant>();
  readonly #features: ReadonlySet<string>;
  readonly #emit: Emit<OccupantEvents>;
  /** Hears that an occupant has given up their nick. */
  readonly #released: (occupant: Occupant) => void;
  /** The list that the room sends while we enter. */
  readonly #arriving = new Map<string, Occupant>();

  constructor(
    features: ReadonlySet<string>,
    emit: Emit<OccupantEvents>,
    released: (occupant: Occupant) => void,
  ) {
    this.#released = released;
    this.#features = features;
    this.#emit = emit;
  }

  /** The occupant with an author's occupant id or account, whatever their nick is now. */
  find({ occupantId, account, nick = "" }: Author): Occupant | undefined {
    const fits = ({ id, realJid }: Occupant) =>
      occupantId !== undefined && id !== undefined
        ? id === occupantId
        : account !== undefined && realJid?.bare.key === account.key;
    const holder = this.byNick.get(nick);
    if (holder && fits(holder)) return holder;
    for (const occupant of this.byNick.values()) if (fits(occupant)) return occupant;
    return undefined;
  }

  get lacksAddresses(): boolean {
    return [...this.byNick.values()].some(({ realJid }) => !realJid);
  }

  has(occupant: Occupant): boolean {
    return this.byNick.get(occupant.nick) === occupant;
  }

  /** The address of an occupant who is still there, or of a nick as the room spells it. */
  addressOf(room: Jid, who: string | Occupant): Jid {
    if (who instanceof Occupant && !this.has(who)) throw occupantGone(room, who.nick);
    const address = addressIn(room, typeof who === "object" ? who?.nick : who);
    return addressIn(room, this.#at(address)?.nick ?? address.resource);
  }

  /** The account that is named, or that is behind an occupant or their address. */
  accountOf(room: Jid, who: JidLike | Occupant): Jid {
    const address = Jid.parseLenient(who instanceof Object && "nick" in who ? who.jid : who);
    if (address.bare.key !== room.key && !(who instanceof Occupant)) return address.bare;
    const account = (who instanceof Occupant ? who : this.#at(address))?.realJid;
    if (account) return account.bare;
    throw new UsageError(`The room does not show us the account behind ${address}. Pass the account's JID.`);
  }

  /** Asks for the addresses that a moderator may see. It never rejects. */
  async fetchAddresses(connection: Connection, room: Jid): Promise<void> {
    const unknown = new Map([...this.byNick].filter(([, { realJid }]) => !realJid));
    const roles = new Set([...unknown.values()].map(({ role }) => role));
    const lists = [...roles].map((role) =>
      request(connection, "get", room, roleQuery(undefined, role, undefined), { timeoutMs: 5000 }),
    );
    const items = (await Promise.allSettled(lists)).flatMap((list) =>
      list.status === "fulfilled" ? list.value.getChildren("item").map(readItem) : [],
    );
    for (const { nick = "", realJid } of items) {
      const occupant = unknown.get(nick);
      if (!realJid || !occupant || occupant !== this.byNick.get(nick) || occupant.realJid) continue;
      occupant.update(occupant.jid, occupant.presence.element, realJid);
      this.#emit("occupantUpdate", occupant);
    }
  }

  beginList(): void {
    this.#arriving.clear();
  }

  list(from: Jid, presence: Element): void {
    const nick = from.resource ?? "";
    if (presence.attrs.type === "unavailable") this.#arriving.delete(nick);
    else if (this.#arriving.size < MAX_OCCUPANTS)
      this.#arriving.set(nick, new Occupant(from, presence, this.#features));
  }

  /** Adopts the list. After a rejoin, tells how it differs from the one that we had. */
  endList(isRejoin: boolean): void {
    const gone = new Map(this.byNick);
    const came: Occupant[] = [];
    const changed: Occupant[] = [];
    this.byNick.clear();
    for (const [nick, now] of this.#arriving) {
      const before = gone.get(nick);
      const isSame = before && isSamePerson(before, now);
      if (before && isSame !== false) {
        gone.delete(nick);
        const occupant = isSame ? before : now;
        if (summary(before) !== summary(now)) changed.push(occupant);
        occupant.update(now.jid, now.presence.element);
        this.byNick.set(nick, occupant);
      } else {
        came.push(now);
        this.byNick.set(nick, now);
      }
    }
    this.#arriving.clear();
    if (!isRejoin) return;
    for (const occupant of gone.values()) this.#emit("occupantLeave", { cause: "left", occupant });
    for (const occupant of came) this.#emit("occupantJoin", occupant);
    for (const occupant of changed) this.#emit("occupantUpdate", occupant);
  }

  apply(from: Jid, presence: Element): void {
    const nick = from.resource ?? "";
    const occupant = this.byNick.get(nick);
    const account = occupant?.realJid && itemOf(presence).realJid?.bare;
    if (presence.attrs.type === "unavailable") {
      if (occupant) this.#remove(occupant, presence);
    } else if (occupant && account && account.key !== occupant.realJid?.bare.key) {
      // The nick has changed hands, and the room did not tell us of the exit.
      this.#remove(occupant, occupant.presence.element);
      this.apply(from, presence);
    } else if (occupant) {
      occupant.update(from, presence);
      this.#emit("occupantUpdate", occupant);
    } else if (this.byNick.size < MAX_OCCUPANTS) {
      const newcomer = new Occupant(from, presence, this.#features);
      this.byNick.set(nick, newcomer);
      this.#emit("occupantJoin", newcomer);
    }
  }

  clear(): void {
    this.byNick.clear();
    this.#arriving.clear();
  }

  #at({ resource = "", key }: Jid): Occupant | undefined {
    return this.byNick.get(resource) ?? [...this.byNick.values()].find(({ jid }) => jid.key === key);
  }

  #remove(occupant: Occupant, presence: Element): void {
    const previousNick = occupant.nick;
    const renamed = renamedTo(occupant.jid, presence);
    this.byNick.delete(previousNick);
    this.#released(occupant);
    if (renamed) {
      occupant.update(renamed, occupant.presence.element);
      this.byNick.set(occupant.nick, occupant);
      this.#emit("occupantRename", { occupant, previousNick });
    } else this.#emit("occupantLeave", { ...readDeparture(presence), occupant });
  }
}

/** In an anonymous room there is no telling whether a nick changed hands while we were out. */
function isSamePerson(before: Occupant, now: Occupant): boolean | undefined {
  if (before.id !== undefined && now.id !== undefined) return before.id === now.id;
  return before.realJid && now.realJid && before.realJid.bare.key === now.realJid.bare.key;
}

function summary({ role, affiliation, presence }: Occupant): string {
  return `${role} ${affiliation} ${presence.show} ${presence.status}`;
}
