import type { Jid } from "@anyxmpp/core";

/** Whether a server takes them for one, as it does `weiß` and `weiss`, or a domain and its ASCII form. */
export const isSameAddress = (a: Jid, b: Jid): boolean => a.key === b.key || a.equals(b);
