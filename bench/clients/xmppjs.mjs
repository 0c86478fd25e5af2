import { client, xml } from "@xmpp/client";

const MAM = "urn:xmpp:mam:2";
const MUC_USER = "http://jabber.org/protocol/muc#user";
const RSM = "http://jabber.org/protocol/rsm";

export function create({ jid, password, service, isBot }) {
  const [username, domain] = jid.split("@");
  const xmpp = client({ service, domain, username, password, timeout: 30_000 });
  xmpp.on("error", (error) => console.error(error.message));
  const send = (to, body) => xmpp.send(xml("message", { to, type: "chat" }, xml("body", {}, body)));
  if (isBot)
    xmpp.on("stanza", (stanza) => stanza.getChildText("body") === "!ping" && send(stanza.attrs.from, "pong"));
  let cursor;
  return {
    async connect() {
      await xmpp.start();
      await xmpp.iqCaller.get(xml("query", "jabber:iq:roster"));
      await xmpp.send(xml("presence"));
    },
    address: () => String(xmpp.jid),
    onMessage: (listener) =>
      xmpp.on("stanza", (stanza) => {
        const body = stanza.is("message") && stanza.getChildText("body");
        if (body) listener(body, stanza.attrs.from);
      }),
    onPresence: (listener) =>
      xmpp.on("stanza", (stanza) => stanza.is("presence") && listener(stanza.getChildText("show"))),
    send,
    // It has no rooms and no archive, so these are the least that a program would write.
    join: (room) =>
      new Promise((resolve) => {
        const occupants = new Map();
        xmpp.on("stanza", (stanza) => {
          const x =
            stanza.is("presence") && stanza.attrs.from.startsWith(room) && stanza.getChild("x", MUC_USER);
          if (!x) return;
          occupants.set(stanza.attrs.from, x.getChild("item").attrs);
          if (x.getChild("status")) resolve(occupants.size);
        });
        xmpp.send(xml("presence", { to: `${room}/me` }, xml("x", "http://jabber.org/protocol/muc")));
      }),
    async catchUp(listener) {
      const onStanza = (stanza) => {
        const message = stanza.getChild("result", MAM)?.getChild("forwarded").getChild("message");
        if (message) listener(message.getChildText("body"), message.attrs.from);
      };
      xmpp.on("stanza", onStanza);
      for (let fin; fin?.attrs.complete !== "true"; ) {
        const set = xml("set", RSM, xml("max", {}, "100"), cursor && xml("after", {}, cursor));
        const query = xml("query", { xmlns: MAM, queryid: "q" }, set);
        fin = (await xmpp.iqCaller.request(xml("iq", { type: "set" }, query))).getChild("fin");
        cursor = fin.getChild("set").getChildText("last") ?? cursor;
      }
      xmpp.off("stanza", onStanza);
    },
    disconnect: () => xmpp.stop(),
  };
}
