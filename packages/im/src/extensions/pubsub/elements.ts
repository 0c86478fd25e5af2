import { type Element, Jid, NS } from "@anyxmpp/core";
import type { FormValues } from "../forms/field.js";
import { DataForm } from "../forms/form.js";

export const NS_OWNER = "http://jabber.org/protocol/pubsub#owner";
export const NS_EVENT = "http://jabber.org/protocol/pubsub#event";

/** One item of a node. */
export interface PubsubItem {
  readonly id: string | undefined;
  /** Absent if the node delivers none. */
  readonly payload: Element | undefined;
  /** As the service states it. */
  readonly publisher: Jid | undefined;
}

/** How far a subscription has got. */
export type PubsubSubscriptionState = "none" | "pending" | "subscribed" | "unconfigured";

/** An address's subscription to a node. */
export interface PubsubSubscription {
  readonly node: string | undefined;
  readonly jid: Jid | undefined;
  readonly state: PubsubSubscriptionState;
  /** Tells several subscriptions to one node apart. */
  readonly subscriptionId: string | undefined;
}

/** Someone's lasting rights on a node. */
export type PubsubAffiliation = "owner" | "publisher" | "publish-only" | "member" | "none" | "outcast";

export function readItem(item: Element): PubsubItem {
  const { id, publisher } = item.attrs;
  return { id, payload: item.getChildElements()[0], publisher: Jid.tryParse(publisher) };
}

export function readSubscription({ attrs }: Element): PubsubSubscription {
  const { node, jid, subscription: state, subid } = attrs;
  return {
    node,
    jid: Jid.tryParse(jid),
    state: state === "pending" || state === "subscribed" || state === "unconfigured" ? state : "none",
    subscriptionId: subid,
  };
}

export function readAffiliations(list: Element | undefined): { jid: Jid; affiliation: PubsubAffiliation }[] {
  const known = ["owner", "publisher", "publish-only", "member", "outcast"] as const;
  return (list?.getChildren("affiliation") ?? []).flatMap(({ attrs }) => {
    const jid = Jid.tryParse(attrs.jid);
    return jid ? { jid, affiliation: known.find((name) => name === attrs.affiliation) ?? "none" } : [];
  });
}

/** A name without `#` is short for the one with `pubsub#`. */
export function settingsElement(
  kind: "node_config" | "publish-options" | "subscribe_options",
  settings: FormValues | DataForm,
): Element {
  if (settings instanceof DataForm)
    return (settings.type === "form" ? settings.submit() : settings).toElement();
  const named = Object.entries(settings).map(([name, value]) => [
    name.includes("#") ? name : `pubsub#${name}`,
    value,
  ]);
  return DataForm.submission(`${NS.pubsub}#${kind}`, Object.fromEntries(named)).toElement();
}
