import { once } from "node:events";
import stanza from "stanza";

export function create({ jid, password, service }) {
  const client = stanza.createClient({ jid, password, transports: { websocket: service, bosh: false } });
  return {
    async connect() {
      const started = once(client, "session:started");
      client.connect();
      await started;
      await client.getRoster();
      client.sendPresence();
    },
    address: () => client.jid,
    onMessage: (listener) =>
      client.on("message", (message) => message.body && listener(message.body, message.from)),
    onPresence: (listener) => client.on("presence", (presence) => listener(presence.show)),
    // Its sendMessage returns no promise, and this is what it calls.
    send: (to, body) => {
      const id = client.nextId();
      return client.send("message", { id, originId: id, to, body, type: "chat" });
    },
    disconnect: () => client.disconnect(),
  };
}
