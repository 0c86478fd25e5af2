import { type Element, Jid } from "@anyxmpp/core";
import type { PathHost } from "../message/host.js";
import type { Inbound } from "../message/inbound.js";
import { Message } from "../message/message.js";
import type { Presence } from "../presence/presence.js";
import type { Entry } from "./elements.js";
import type { Track } from "./track.js";
import type { Source } from "./types.js";

/** Our account's archive, which also holds what we sent and what our other devices got. */
export class DirectSource implements Source {
  readonly #path: { readonly host: PathHost; readonly inbound: Inbound };
  readonly #track: Track;
  readonly #devices: () => readonly Presence[];

  constructor(path: { host: PathHost; inbound: Inbound }, track: Track, devices: () => readonly Presence[]) {
    this.#path = path;
    this.#track = track;
    this.#devices = devices;
    path.host.connection.beforeSend("presence", (presence) => this.#notePresence(presence));
  }

  hasArchive(): boolean {
    return true;
  }

  wayIn(entry: Entry): (() => void) | undefined {
    const { element, from, archive } = entry;
    const { type, to } = element.attrs;
    if (type === "error" || type === "groupchat" || from.bare.key === archive.key) return undefined;
    return this.#isOurs(Jid.tryParse(to)?.resource) ? () => this.#recover(entry) : undefined;
  }

  /** What is sent to the bare address goes to the devices with the highest priority (RFC 6121 §8.5.2.1). */
  #isOurs(resource: string | undefined): boolean {
    const { names, priority = -1 } = this.#track.position;
    if (resource !== undefined) return names.includes(resource);
    const outranks = (device: Presence) =>
      device.priority > priority && !names.includes(device.jid.resource ?? "");
    return priority >= 0 && !this.#devices().some(outranks);
  }

  #recover(entry: Entry): void {
    const { element, from, archive } = entry;
    const { host, inbound } = this.#path;
    const room = inbound.rooms?.find(from);
    // An invitation.
    if ((from.isBare || !room) && element.getChild("x") && inbound.rooms?.receive(element, from)) return;
    const identity = inbound.identify(element, from, { source: "archive", entry });
    const message =
      room?.message(element, from, identity) ?? new Message(host.connection, element, from, identity);
    this.#track.host.handover.recover(message, room?.view ?? host.view, archive);
  }

  #notePresence(presence: Element): void {
    const { to, type } = presence.attrs;
    const { position } = this.#track;
    if (to !== undefined) return;
    if (type === undefined) position.priority = Number(presence.getChildText("priority")) || 0;
    // While we connect, it only ends the presence of an inherited session.
    else if (type === "unavailable" && this.#path.host.connection.isConnected) position.priority = -1;
    position.changed();
  }
}
