import { type Element, Jid } from "@anyxmpp/core";
import type { Emit } from "../../util/emit.js";
import { hasStatus, itemOf, readDeparture, STATUS } from "./elements.js";
import type { RoomEvents } from "./events.js";
import { Occupant } from "./occupant.js";

const MAX_OCCUPANTS = 100_000;

/** Who is in a room, by nick. Each presence costs the same in a room of any size. */
export class Occupants {
  readonly byNick = new Map<string, Occupant>();
  readonly #features: ReadonlySet<string>;
  readonly #emit: Emit<RoomEvents>;
  /** The list that the room sends while we enter. */
  readonly #arriving = new Map<string, Occupant>();

  constructor(features: ReadonlySet<string>, emit: Emit<RoomEvents>) {
    this.#features = features;
    this.#emit = emit;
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
    if (presence.attrs.type === "unavailable") {
      if (occupant) this.#remove(occupant, presence);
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

  #remove(occupant: Occupant, presence: Element): void {
    const previousNick = occupant.nick;
    const renamed = renamedTo(occupant.jid, presence);
    this.byNick.delete(previousNick);
    if (renamed) {
      occupant.update(renamed, occupant.presence.element);
      this.byNick.set(occupant.nick, occupant);
      this.#emit("occupantRename", { occupant, previousNick });
    } else this.#emit("occupantLeave", { ...readDeparture(presence), occupant });
  }
}

/** The new address, if this unavailable presence is a change of nick. */
export function renamedTo(from: Jid, presence: Element): Jid | undefined {
  const nick = hasStatus(presence, STATUS.renamed) ? itemOf(presence).nick : undefined;
  return nick ? Jid.tryParse(`${from.bare}/${nick}`) : undefined;
}

/** In an anonymous room there is no telling whether a nick changed hands while we were out. */
function isSamePerson(before: Occupant, now: Occupant): boolean | undefined {
  if (before.id !== undefined && now.id !== undefined) return before.id === now.id;
  return before.realJid && now.realJid && before.realJid.bare.equals(now.realJid.bare);
}

function summary({ role, affiliation, presence }: Occupant): string {
  return `${role} ${affiliation} ${presence.show} ${presence.status}`;
}
