// Those that several features read. They are kept apart, so that none pulls another into a bundle.
export const NS_CARBONS = "urn:xmpp:carbons:2";
export const NS_CHAT_STATES = "http://jabber.org/protocol/chatstates";
export const NS_CORRECT = "urn:xmpp:message-correct:0";
export const NS_MAM = "urn:xmpp:mam:2";
export const NS_REACTIONS = "urn:xmpp:reactions:0";
export const NS_REPLY = "urn:xmpp:reply:0";
export const NS_RETRACT = "urn:xmpp:message-retract:1";
