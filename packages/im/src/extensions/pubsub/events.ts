import { type Element, Jid } from "@anyxmpp/core";
import { type Delay, delayOf } from "../../message/delay.js";
import type { Emit } from "../../util/emit.js";
import { DataForm } from "../forms/form.js";
import {
  NS_EVENT,
  type PubsubItem,
  type PubsubSubscription,
  readItem,
  readSubscription,
} from "./elements.js";

/** What every notification says. */
export interface PubsubNotice {
  /** Who sent it: a service, or for PEP the account that owns the node. Check it before you trust the rest. */
  readonly service: Jid;
  /** It comes from our own account. */
  readonly isOwn: boolean;
  readonly node: string;
  /** Some services set it on an item that was published earlier. */
  readonly delay: Delay | undefined;
  /** The `<message/>`. */
  readonly element: Element;
}

/** The events of {@link Pubsub}, with their listeners' arguments. */
export interface PubsubEvents {
  item: [event: PubsubNotice & PubsubItem];
  retract: [event: PubsubNotice & { readonly id: string }];
  purge: [event: PubsubNotice];
  delete: [event: PubsubNotice & { readonly redirect: string | undefined }];
  configuration: [event: PubsubNotice & { readonly form: DataForm | undefined }];
  subscription: [event: PubsubNotice & PubsubSubscription];
}

/** Emits the notifications in a message, if it has any and comes from something that can be a service. */
export function readEvents(message: Element, self: Jid, emit: Emit<PubsubEvents>): void {
  const event = message.getChild("event", NS_EVENT);
  const { from, type } = message.attrs;
  if (!event || type === "error" || type === "groupchat") return;
  const service = from === undefined ? self.bare : Jid.tryParse(from);
  // Any user can write an <event/>, but servers stamp what users send with a full address.
  if (!service?.isBare) return;
  const origin = { service, isOwn: service.key === self.bare.key, delay: delayOf(message), element: message };
  for (const child of event.getChildElements()) {
    const { node } = child.attrs;
    if (node !== undefined && child.getNS() === NS_EVENT) readEvent(child, { ...origin, node }, emit);
  }
}

function readEvent(child: Element, notice: PubsubNotice, emit: Emit<PubsubEvents>): void {
  switch (child.getName()) {
    case "items":
      for (const entry of child.getChildElements()) {
        const { id } = entry.attrs;
        if (entry.is("item", NS_EVENT)) emit("item", { ...notice, ...readItem(entry) });
        else if (entry.is("retract", NS_EVENT) && id !== undefined) emit("retract", { ...notice, id });
      }
      break;
    case "purge":
      emit("purge", notice);
      break;
    case "delete":
      emit("delete", { ...notice, redirect: child.getChild("redirect")?.attrs.uri });
      break;
    case "configuration":
      emit("configuration", { ...notice, form: DataForm.find(child) });
      break;
    case "subscription":
      emit("subscription", { ...readSubscription(child), ...notice });
  }
}
