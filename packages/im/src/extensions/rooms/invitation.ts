import { type Element, Jid, NS, xml } from "@anyxmpp/core";

export const NS_DIRECT_INVITATION = "jabber:x:conference";

/** What an invitation says. */
export interface InvitationContent {
  readonly room: Jid;
  /** The inviter. Unless `isDirect`, this is only the room's word, and anyone can pose as a room. */
  readonly from: Jid | undefined;
  /** It came from the inviter (XEP-0249), not through the room. */
  readonly isDirect: boolean;
  readonly reason: string | undefined;
  readonly password: string | undefined;
}

/** Someone turned down our invitation. */
export interface InvitationDecline {
  readonly room: Jid;
  readonly from: Jid | undefined;
  readonly reason: string | undefined;
}

export function readInvitation(message: Element, sender: Jid): InvitationContent | undefined {
  const x = message.getChild("x", NS.mucUser);
  const invite = x?.getChild("invite");
  if (invite && sender.isBare) {
    const password = x?.getChildText("password") || undefined;
    return { ...readMediated(invite, sender), isDirect: false, password };
  }
  const { jid, reason, password } = message.getChild("x", NS_DIRECT_INVITATION)?.attrs ?? {};
  const room = Jid.tryParse(jid)?.bare;
  return room?.local === undefined ? undefined : { room, from: sender, isDirect: true, reason, password };
}

export function readDecline(message: Element, sender: Jid): InvitationDecline | undefined {
  const decline = message.getChild("x", NS.mucUser)?.getChild("decline");
  return decline && sender.isBare ? readMediated(decline, sender) : undefined;
}

function readMediated(element: Element, room: Jid): InvitationDecline {
  return {
    room,
    from: Jid.tryParse(element.attrs.from),
    reason: element.getChildText("reason") || undefined,
  };
}

export function mediatedElement(name: "invite" | "decline", to: Jid, reason: string | undefined): Element {
  return xml("x", NS.mucUser, xml(name, { to }, reason && xml("reason", {}, reason)));
}
