import { type Element, Jid, NS, xml } from "@anyxmpp/core";

/** Who sees whose presence: `to` means that we see theirs. A contact that was removed has `remove`. */
export type Subscription = "none" | "to" | "from" | "both" | "remove";

/** One roster entry (RFC 6121 §2.1.2). */
export interface RosterItem {
  readonly jid: Jid;
  readonly name: string | undefined;
  readonly groups: readonly string[];
  readonly subscription: Subscription;
  readonly pending: boolean;
}

export function isSubscription(value: unknown): value is Subscription {
  return value === "none" || value === "to" || value === "from" || value === "both" || value === "remove";
}

export function seesPresence({ subscription }: Pick<RosterItem, "subscription">): boolean {
  return subscription === "to" || subscription === "both";
}

export function emptyItem(jid: Jid, subscription: Subscription = "none"): RosterItem {
  return { jid, name: undefined, groups: [], subscription, pending: false };
}

/** The items of a `<query/>`, without those whose address is malformed. */
export function readItems(query: Element): RosterItem[] {
  return query.getChildren("item").flatMap((item) => {
    const { name, subscription, ask } = item.attrs;
    const jid = Jid.tryParse(item.attrs.jid);
    if (!jid) return [];
    const groups = [...new Set(item.getChildren("group").map((group) => group.getText()))];
    return {
      jid,
      name: name || undefined,
      groups,
      subscription: isSubscription(subscription) ? subscription : "none",
      pending: ask === "subscribe",
    };
  });
}

/** The request that stores an item, or removes it. */
export function writeItem({ jid, name, groups, subscription }: RosterItem): Element {
  const attrs = { jid, name, subscription: subscription === "remove" ? subscription : undefined };
  return xml(
    "query",
    NS.roster,
    xml(
      "item",
      attrs,
      groups.map((group) => xml("group", {}, group)),
    ),
  );
}

export function sameItem(a: RosterItem, b: RosterItem): boolean {
  return (
    a.name === b.name &&
    a.subscription === b.subscription &&
    a.pending === b.pending &&
    a.groups.length === b.groups.length &&
    a.groups.every((group) => b.groups.includes(group))
  );
}
