import { type Connection, type Element, Jid, type Session, UsageError } from "@anyxmpp/core";
import type { PathHost } from "../message/host.js";
import type { Inbound } from "../message/inbound.js";
import { persist } from "../message/inbox.js";
import type { Presence } from "../presence/presence.js";
import type { Timer } from "../util/wait.js";
import { Archives } from "./archives.js";
import { DirectSource } from "./direct.js";
import { Handover } from "./handover.js";
import { Track } from "./track.js";
import type { Gap, RecoveryOptions, TrackHost } from "./types.js";

const DEFAULT_MAX_AGE_MS = 24 * 60 * 60 * 1000;
/** What ejabberd mislays as we come back may reach its archive only after our first look. */
const SECOND_LOOK_MS = 2000;

/** The recovery of each `ImConnection`, for its rooms. */
export const recoveries = new WeakMap<Connection, Recovery>();

interface Outlet {
  gap(gap: Gap): void;
  /** The presence of our account's devices. */
  devices(): readonly Presence[];
}

/** Decides from the connection's life when messages may be missing, and keeps the tracks' positions in the store. */
export class Recovery implements TrackHost {
  readonly connection: Connection;
  readonly archives: Archives;
  readonly handover: Handover;
  readonly maxAgeMs: number;
  readonly direct: Track;
  isSessionFresh = true;
  readonly #inbound: Inbound;
  readonly #outlet: Outlet;
  readonly #rooms = new Map<string, Track>();
  readonly #unsaved = new Set<Track>();
  #sessionsLost = 0;
  /** The program stopped us, and with no store nothing carries over to the next `connect()`. */
  #hasStopped = false;
  #mayMislay = false;
  #secondLook: Timer | undefined;

  constructor(
    path: { host: PathHost; inbound: Inbound },
    options: RecoveryOptions | boolean,
    outlet: Outlet,
  ) {
    const { connection } = path.host;
    this.connection = connection;
    this.archives = new Archives(connection);
    this.handover = new Handover(path.host, path.inbound);
    this.maxAgeMs = maxAgeOf(options);
    this.direct = this.#newTrack(undefined);
    this.direct.source = new DirectSource(path, this.direct, outlet.devices);
    this.#inbound = path.inbound;
    this.#outlet = outlet;
    recoveries.set(connection, this);
    if (connection.store) connection.beforeConnect(() => this.#restore());
    connection.onSession((session) => this.#onSession(session));
    connection
      .on("streamReady", () => this.#onReady())
      .on("disconnect", () => this.#onLinkLost())
      .on("sessionEnd", () => (connection.state === "closing" ? this.stop() : this.direct.interrupt("check")))
      .on("offline", (error) => this.#onOffline(error));
  }

  /** Takes each message stanza first. Returns whether it is dealt with, or has to wait. */
  takes(stanza: Element, from: Jid): boolean {
    const { type } = stanza.attrs;
    this.handover.count();
    if (type === "groupchat") {
      const track = this.#rooms.size > 0 ? this.#rooms.get(from.bare.key) : undefined;
      // An inherited session brings these before the program has joined.
      if (track && !track.source) this.handover.owe(from.bare, track.idOf(stanza));
      return false;
    }
    if (type === "error") return false;
    if (from.isBare && this.archives.takes(stanza, from)) return true;
    if (this.direct.admits(stanza, from)) return false;
    const inRoom = from.isBare ? undefined : this.#inbound.rooms?.find(from)?.prepare(stanza, from);
    this.direct.hold(stanza, from, inRoom ?? (() => this.#inbound.receive(stanza, from)));
    return true;
  }

  /** A message that an interceptor has taken over counts as delivered. */
  noteTaken(stanza: Element): void {
    const { type, from } = stanza.attrs;
    const track = type === "groupchat" ? this.#rooms.get(Jid.tryParse(from)?.bare.key ?? "") : this.direct;
    const id = track?.idOf(stanza);
    if (id !== undefined) track?.position.settle(id);
  }

  trackOf(room: Jid): Track {
    const track = this.#rooms.get(room.key) ?? this.#newTrack(room);
    this.#rooms.set(room.key, track);
    return track;
  }

  /** We have left that room for good. */
  forget(track: Track): void {
    track.reset();
    this.#rooms.delete(track.archive.key);
    this.#unsaved.delete(track);
    if (this.connection.store) persist(this.connection, [[this.#prefix + track.archive.key, undefined]]);
  }

  gap(chat: Jid | undefined, sinceMs: number): void {
    this.#outlet.gap({ chat, since: new Date(sinceMs) });
  }

  /** Call before the connection closes, which waits for held messages. */
  stop(): void {
    clearTimeout(this.#secondLook);
    for (const track of this.#tracks) track.stop();
  }

  get #tracks(): Track[] {
    return [this.direct, ...this.#rooms.values()];
  }

  get #prefix(): string {
    return `recovery/${this.connection.jid.bare.key}/`;
  }

  #newTrack(room: Jid | undefined): Track {
    const track: Track = new Track(this, room, () => this.connection.store && this.#saveSoon(track));
    return track;
  }

  /** A microtask, so that the position is written together with what the same stanzas make others write. */
  #saveSoon(track: Track): void {
    if (this.#unsaved.has(track)) return;
    this.#unsaved.add(track);
    const save = () => {
      if (this.#unsaved.delete(track) && track.state !== "new")
        persist(this.connection, [[this.#prefix + track.archive.key, track.position.toRecord()]]);
      return undefined;
    };
    queueMicrotask(() => this.handover.whenSafe(track.room, save));
  }

  async #restore(): Promise<void> {
    const prefix = this.#prefix;
    for (const [key, record] of (await this.connection.store?.read(prefix)) ?? []) {
      const archive = Jid.tryParse(key.slice(prefix.length));
      if (archive)
        (archive.key === this.direct.archive.key ? this.direct : this.trackOf(archive)).restore(key, record);
    }
  }

  #onSession(session: Session): void {
    const { direct } = this;
    const { sessionsLost } = this.connection.stats();
    const wasLost = sessionsLost > this.#sessionsLost;
    this.#sessionsLost = sessionsLost;
    this.isSessionFresh = true;
    if (this.#hasStopped && !wasLost && !session.inherited) direct.reset();
    this.#hasStopped = false;
    direct.position.useName(session.jid.resource);
    if (direct.state === "new") direct.begin(session);
    else direct.interrupt(wasLost ? "loss" : "check");
    if (session.followsLoss) this.gap(undefined, direct.position.timeMs);
  }

  /** Only now, since Prosody keeps its offline messages from a session that has queried before its presence. */
  #onReady(): void {
    const { direct } = this;
    this.#mayMislay = this.archives.isEjabberd && this.maxAgeMs > 0;
    if (direct.state !== "behind") return;
    direct.repair();
    if (!this.#mayMislay) return;
    this.#secondLook = setTimeout(() => {
      if (direct.state === "current") direct.interrupt("check");
      direct.repair();
    }, SECOND_LOOK_MS);
  }

  #onLinkLost(): void {
    if (this.connection.state === "closing") return;
    clearTimeout(this.#secondLook);
    this.isSessionFresh = false;
    for (const track of this.#tracks)
      if (this.#mayMislay || track.state === "behind") track.interrupt(this.#mayMislay ? "check" : "holes");
  }

  #onOffline(error: unknown): void {
    this.stop();
    this.#hasStopped = !error && !this.connection.store;
    if (this.#hasStopped) for (const track of this.#rooms.values()) track.reset();
    this.direct.interrupt("check");
  }
}

function maxAgeOf(options: RecoveryOptions | boolean): number {
  const { maxAgeMs = options ? DEFAULT_MAX_AGE_MS : 0 } = typeof options === "boolean" ? {} : { ...options };
  const isKind = typeof options === "boolean" || options instanceof Object;
  if (isKind && typeof maxAgeMs === "number" && maxAgeMs >= 0) return maxAgeMs;
  throw new UsageError(
    "recovery must be a boolean, or { maxAgeMs } with a number of milliseconds, 0 or more.",
  );
}
