import { type Jid, StanzaError } from "@anyxmpp/core";
import { disco, type ImConnection, type Room } from "@anyxmpp/im";
import { EncryptionError } from "./errors.js";
import type { Directory } from "./pep/directory.js";

const REFRESH_TIMEOUT_MS = 15_000;
/** A room can name anyone, and each name makes us ask that account's server. A stanza for more would be refused anyway. */
const MAX_ACCOUNTS = 1000;

interface Known {
  affiliated?: readonly Jid[];
  /** Rooms do not announce every change among absent members, so the lists serve only the messages that waited for them. */
  isFresh: boolean;
  /** The full addresses of the occupants when we last looked. */
  present: ReadonlySet<string>;
}

/** The accounts that a room's messages are encrypted for: its owners, admins and members, and whoever else is in it. */
export class Members {
  readonly #im: ImConnection;
  readonly #directory: Directory;
  readonly #rooms = new WeakMap<Room, Known>();

  constructor(im: ImConnection, directory: Directory) {
    this.#im = im;
    this.#directory = directory;
  }

  /** Whether a room has all these features. It is asked before we say no, since those we know lag behind a join or a change. */
  async hasFeatures(room: Room, wanted: readonly string[]): Promise<boolean> {
    if (wanted.every((feature) => room.features.has(feature))) return true;
    if (!this.#im.isConnected && room.features.size > 0) return false;
    const { features } = await disco(this.#im)
      .info(room.jid)
      .catch((error) =>
        raise(
          new EncryptionError("lookup-failed", room.jid, "the room's settings could not be fetched.", error),
        ),
      );
    return wanted.every((feature) => features.includes(feature));
  }

  /** With `mayBeOld`, any lists that we have will do. */
  async of(room: Room, mayBeOld = false): Promise<Jid[]> {
    const known = this.#rooms.get(room) ?? { isFresh: false, present: new Set() };
    this.#rooms.set(room, known);
    if (!known.affiliated || (this.#im.isConnected && !known.isFresh && !mayBeOld)) {
      // An older list will not do if this fails: it may name someone who has been thrown out.
      known.affiliated = await fetchAffiliated(room, known.affiliated && REFRESH_TIMEOUT_MS);
      known.isFresh = true;
      setTimeout(() => Object.assign(known, { isFresh: false }));
    }
    const present = [...room.occupants.values()].map(({ jid, realJid }) => realJid ?? raise(anonymous(jid)));
    // Someone who joins from a new resource may have a new device.
    for (const jid of present) if (!known.present.has(jid.key)) this.#directory.invalidate(jid.bare);
    known.present = new Set(present.map(({ key }) => key));
    // A domain can be a member, but has no devices.
    const accounts = [...known.affiliated, ...present].filter(({ local }) => local !== undefined);
    const distinct = new Map(accounts.map(({ bare }) => [bare.key, bare]));
    if (distinct.size <= MAX_ACCOUNTS) return [...distinct.values()];
    throw new EncryptionError("too-many-members", room.jid, `the room has over ${MAX_ACCOUNTS} members.`);
  }
}

function raise(error: Error): never {
  throw error;
}

export const anonymous = (jid: Jid): EncryptionError =>
  new EncryptionError(
    "anonymous-room",
    jid,
    "the room must be one that we have joined, and that shows everyone's address to all.",
  );

async function fetchAffiliated(room: Room, timeoutMs: number | undefined): Promise<Jid[]> {
  const fetchList = (affiliation: "owner" | "admin" | "member") =>
    room.getMembers(affiliation, { timeoutMs }).catch((error) => {
      // A room may keep its lists from us. Those who are present remain.
      if (error instanceof StanzaError && ["forbidden", "not-allowed"].includes(error.condition)) return [];
      throw new EncryptionError("lookup-failed", room.jid, "the room's members could not be fetched.", error);
    });
  const lists = await Promise.all([fetchList("owner"), fetchList("admin"), fetchList("member")]);
  return lists.flat().map(({ jid }) => jid);
}
