// What the flood server sends and expects. Clients check against the same functions.

export const SENDERS = 500;
export const OCCUPANTS = 1000;
export const RECIPIENT = "peer@localhost";
export const ROOM = "room@conference.localhost";

const FILLER = " The quick brown fox jumps over the lazy dog, and then naps until dinner.";

export const bodyOf = (index) => `${index}${index % 10 === 0 ? " é & <ü>" : ""}${FILLER}`;
export const senderOf = (index) => `contact${index % SENDERS}@localhost/phone`;

const escapeXml = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
export const wireBodyOf = (index) => `<body>${escapeXml(bodyOf(index))}</body>`;

/** A chat message of about 320 bytes, shaped like those that ejabberd relays from a current client. */
export function chatMessage(index, to, xmlns) {
  const id = `m${index.toString(36).padStart(11, "0")}`;
  return (
    `<message${xmlns} xml:lang='en' to='${to}' from='${senderOf(index)}' type='chat' id='${id}'>` +
    `<origin-id xmlns='urn:xmpp:sid:0' id='${id}'/><active xmlns='http://jabber.org/protocol/chatstates'/>` +
    `${wireBodyOf(index)}</message>`
  );
}

export const rosterItem = (index) =>
  `<item jid='friend${index}@localhost' name='Friend ${index}' subscription='both'><group>Group ${index % 20}</group></item>`;

export const contactPresence = (index) =>
  `<presence from='friend${index}@localhost/phone'><show>away</show><priority>5</priority></presence>`;

export const occupantItem = (status = "") =>
  `<x xmlns='http://jabber.org/protocol/muc#user'><item affiliation='none' role='participant'/>${status}</x>`;

export const occupantPresence = (address, status) =>
  `<presence from='${address}'>${occupantItem(status)}</presence>`;
