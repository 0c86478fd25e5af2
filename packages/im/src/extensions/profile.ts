export { formatXmppUri, parseXmppUri, type XmppUri, type XmppUriInit } from "./xmpp-uri.js";
