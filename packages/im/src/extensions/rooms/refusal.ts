import { type Element, type Jid, StanzaError, stanzaErrorOf, UsageError, XmppError } from "@anyxmpp/core";
import type { Departure } from "./types.js";

const ADVICE = new Map([
  ["conflict", "The nick is taken. Pass another, or a list of nicks to try."],
  ["not-authorized", "The password is missing or wrong."],
  ["forbidden", "This account is banned, or our server does not talk to that service."],
  ["registration-required", "It is for members only."],
  ["service-unavailable", "It is full, or this is not a room."],
  ["item-not-found", "It does not exist, or its owner has not opened it yet."],
  ["not-allowed", "It does not exist and this account may not create it, or there is no such service."],
  ["not-acceptable", "It does not accept this nick."],
]);

const PASSING = [
  "conflict",
  "internal-server-error",
  "item-not-found",
  "remote-server-not-found",
  "remote-server-timeout",
  "service-unavailable",
];

/** The error in a room's answer to our presence, with what to change. */
export function refusalOf(presence: Element, address: Jid): StanzaError {
  const { condition, type, text, message } = stanzaErrorOf(presence);
  const advice = ADVICE.get(condition);
  return new StanzaError(condition, {
    type,
    text,
    element: presence,
    message: advice ? `${address.bare} refused "${address.resource}" (${condition}). ${advice}` : message,
  });
}

/** Whether the same rejoin may work later. */
export function mayPass({ type, condition }: StanzaError): boolean {
  return type === "wait" || PASSING.includes(condition);
}

export function noSuchRoom(room: Jid): StanzaError {
  return new StanzaError("item-not-found", {
    message: `There is no room ${room}. Check the address, or allow the join to create it.`,
  });
}

/** The error for something meant for a person whom we can no longer find behind their nick. */
export function occupantGone(room: Jid, nick: string | undefined): XmppError {
  return new XmppError(
    "occupant-gone",
    `"${nick}" has left ${room}, or we were out and cannot tell who has that nick now.`,
  );
}

/** The error for something that needs us in the room. */
export function notIn(room: Jid, { cause, error }: Departure): XmppError {
  return (
    error ?? new UsageError(`We are no longer in ${room} (${cause}). Join it again with rooms(im).join().`)
  );
}
