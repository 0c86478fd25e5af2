import { type Connection, type Element, type Jid, NS } from "@anyxmpp/core";
import { delayOf } from "../../message/delay.js";
import type { PathRoom } from "../../message/host.js";
import { type Arrival, identify } from "../../message/identify.js";
import type { Message } from "../../message/message.js";
import type { Entry } from "../../recovery/elements.js";
import { type Recovery, recoveries } from "../../recovery/recovery.js";
import type { Track } from "../../recovery/track.js";
import type { Source } from "../../recovery/types.js";
import { NS_MAM } from "../namespaces.js";
import { isSubjectChange } from "./elements.js";

/** How many of a room's latest messages are kept, to find our place in its next replay. */
const LANDMARKS = 16;
const MAX_REPLAYED = 1000;

/** A message of the room's history that came while we were behind. */
interface Replayed {
  readonly element: Element;
  readonly from: Jid;
  /** Our server kept it for an earlier session, in which it was live. */
  readonly wasLive: boolean;
  /** Sends it along the path as history. Absent once that is done. */
  show: (() => void) | undefined;
}

/** Recovers what a room said while we were out: from its archive, or else from the history that it replays. */
export class RoomRecovery implements Source {
  readonly track: Track;
  readonly #connection: Connection;
  readonly #recovery: Recovery;
  readonly #room: PathRoom;
  /** Absent until this process has been in the room. */
  #landmarks: Element[] | undefined;
  #replayed: Replayed[] = [];

  constructor(connection: Connection, room: PathRoom) {
    this.#connection = connection;
    this.#recovery = recoveries.get(connection) as Recovery;
    this.#room = room;
    this.track = this.#recovery.trackOf(room.jid);
    this.track.source = this;
  }

  onEntering(): void {
    this.track.interrupt("loss");
    this.#replayed = this.#replayed.filter(({ wasLive }) => wasLive);
  }

  onEntered(): void {
    this.noteNick();
    if (this.track.state !== "new") return;
    this.track.begin(this.#connection);
    this.#landmarks = [];
    this.#replayed = [];
  }

  /** With `isForGood`, a later join starts afresh. */
  onEnded(isForGood: boolean): void {
    this.track.stop();
    this.track.source = undefined;
    if (isForGood || this.track.state === "new") this.#recovery.forget(this.track);
  }

  noteNick(): void {
    this.track.position.useName(this.#room.address.resource);
  }

  /** Takes each live message to the whole room. */
  receive(element: Element, from: Jid, goOn: () => void): void {
    const deliver = () => {
      this.#noteHad(element);
      goOn();
    };
    if (this.track.admits(element, from)) deliver();
    else this.track.hold(element, from, deliver);
  }

  /** While we are behind, it waits until we know whether it counts as history or as missed. */
  receiveHistory(element: Element, from: Jid, wasLive: boolean, show: () => void): void {
    const { track } = this;
    if (track.state !== "behind") this.#noteHad(element);
    else track.host.handover.owe(track.archive, track.idOf(element));
    if (track.state !== "behind" || this.#replayed.length >= MAX_REPLAYED) show();
    else this.#replayed.push({ element, from, wasLive, show });
  }

  /** If the history is heard, it counts as delivered. If not, it comes last, so that stages see a missed message first as such. */
  async repair(isHistoryHeard: boolean): Promise<void> {
    const { track } = this;
    if (isHistoryHeard) this.#showHistory();
    await track.repair();
    if (track.state !== "current") return;
    this.#showHistory();
    this.#replayed = [];
    this.#landmarks ??= [];
    // Others may take our old nicks.
    track.position.names = track.position.names.slice(-1);
  }

  hasArchive(): boolean {
    const { features } = this.#room;
    return features.has(NS_MAM) || (features.size === 0 && !!this.track.position.after);
  }

  wayIn(entry: Entry): (() => void) | undefined {
    const { element, from, archive } = entry;
    if (element.attrs.type !== "groupchat" || isSubjectChange(element)) return undefined;
    const message = this.#recovered(element, from, { entry }, Date.now());
    return message && (() => this.track.host.handover.recover(message, this.#room.view, archive));
  }

  /** A replay is the end of all that was said, so what follows a message that we know is new, and so is all if we know none. */
  recoverOtherwise(): boolean {
    const replayed = this.#replayed;
    const known = new Set(this.#landmarks?.map(keyOf));
    const last = replayed.findLastIndex(({ element, wasLive }) => !wasLive && known.has(keyOf(element)));
    for (const { element, from, wasLive, show } of replayed.slice(last + 1)) {
      if (!(wasLive || this.#landmarks) || known.has(keyOf(element))) continue;
      if (wasLive) known.add(keyOf(element));
      this.#noteHad(element);
      const timeMs = Math.min(delayOf(element)?.stamp?.getTime() ?? Infinity, Date.now());
      const message = show && this.#recovered(element, from, {}, timeMs);
      if (message) this.track.host.handover.recover(message, this.#room.view);
    }
    return last >= 0;
  }

  #showHistory(): void {
    const { track } = this;
    for (const replayed of this.#replayed) {
      const { element, show } = replayed;
      const id = track.idOf(element);
      replayed.show = undefined;
      if (show && id !== undefined && track.state === "behind") track.position.settle(id);
      show?.();
    }
  }

  #noteHad(element: Element): void {
    if (!this.#landmarks || this.#room.features.has(NS_MAM) || !element.getChild("body")) return;
    if (this.#landmarks.push(element) > LANDMARKS) this.#landmarks.shift();
  }

  /** Gives nothing for a message of our own. */
  #recovered(element: Element, from: Jid, arrival: Arrival, nowMs: number): Message | undefined {
    const room = this.#room;
    const hadOurNick = this.track.position.names.includes(from.resource ?? "");
    const known = { ...arrival, source: "archive", room, hadOurNick } as const;
    const identity = identify(this.#connection.jid, element, from, known, nowMs);
    return identity.isOwn ? undefined : room.message(element, from, identity);
  }
}

function keyOf(message: Element): string {
  const id = message.getChild("origin-id", NS.sid)?.attrs.id ?? message.attrs.id;
  return `${message.attrs.from}\0${id}\0${message.getChildText("body")}`;
}
