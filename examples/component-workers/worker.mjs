// One worker. It knows nothing of the others: each connects as the same component, and the server shares the domain out.
import { Component } from "@anyxmpp/core";
import { Message } from "@anyxmpp/im";

const { WORKER_NAME, XMPP_DOMAIN, XMPP_SECRET, XMPP_SERVICE } = process.env;
const component = new Component({ domain: XMPP_DOMAIN, secret: XMPP_SECRET, service: XMPP_SERVICE });

component.on("error", (error) => console.error(`${WORKER_NAME}: ${error.message}`));
component.on("messageXml", (stanza) => {
  const message = new Message(component, stanza);
  if (message.type === "chat" && message.body) message.reply(`${WORKER_NAME} did ${message.body}`);
});

// Under start.mjs: say when we are ready, and leave when it does.
process.once("disconnect", () => component.disconnect());
await component.connect();
process.send?.("ready");
