import type { Element, Jid, SendOptions } from "@anyxmpp/core";
import { anyText } from "../message/texts.js";
import type { Contact } from "../roster/contact.js";
import { seesPresence } from "../roster/item.js";

/** A step of the subscription handshake that a contact took. */
export interface SubscriptionNotice {
  /** The contact's bare address. */
  readonly from: Jid;
  readonly contact: Contact;
  /** What they wrote with it. */
  readonly status: string | undefined;
  readonly element: Element;
}

/** Someone asks to see our presence. Until it is answered, the server asks again on each new session. */
export interface SubscriptionRequest extends SubscriptionNotice {
  /** With `mutual`, also asks to see theirs, unless we do or have asked. */
  accept(options?: SendOptions & { mutual?: boolean }): Promise<string>;
  decline(options?: SendOptions): Promise<string>;
}

export function noticeOf(contact: Contact, element: Element): SubscriptionNotice {
  return { from: contact.jid, contact, status: anyText(element, "status"), element };
}

export function requestOf(contact: Contact, element: Element): SubscriptionRequest {
  return {
    ...noticeOf(contact, element),
    accept({ mutual, signal } = {}) {
      const approved = contact.approve({ signal });
      if (mutual && !seesPresence(contact) && !contact.subscriptionPending) contact.subscribe({ signal });
      return approved;
    },
    decline: (options) => contact.revoke(options),
  };
}
