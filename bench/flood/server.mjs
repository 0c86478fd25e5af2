// The flood server's process: direct TLS and WebSocket on loopback. It gets its key pair from its parent.
import { once } from "node:events";
import { createServer as createHttpsServer } from "node:https";
import { createServer } from "node:tls";
import { Sender, WebSocketServer } from "ws";
import { Session } from "./session.mjs";

// Good for the benchmark's own clients only, whose stanzas never nest one of the same name.
const ELEMENT = /\s*(?:<\?xml[^>]*>)?(<\/?stream:stream[^>]*>|<[^>]*\/>|<(\w+)[^>]*>.*?<\/\2>)/sy;

function linkOn(socket, framed, encode, footer) {
  const writeRaw = (data) => new Promise((resolve) => socket.write(data, resolve));
  socket.setNoDelay(true).on("error", () => {});
  return {
    framed,
    encode,
    writeRaw,
    write: (elements) => writeRaw(encode(elements)),
    end: () => socket.end(encode([footer])),
  };
}

/** Each batch of a flood ends in a whitespace keepalive. */
function serveTcp(socket) {
  const session = new Session(
    linkOn(
      socket,
      false,
      (elements) => Buffer.from(`${elements.join("")}${elements.length > 100 ? " " : ""}`),
      "</stream:stream>",
    ),
  );
  let rest = "";
  socket.setEncoding("utf8").on("data", (chunk) => {
    const text = rest + chunk;
    let at = 0;
    for (;;) {
      ELEMENT.lastIndex = at;
      const match = ELEMENT.exec(text);
      if (!match) break;
      at = ELEMENT.lastIndex;
      session.handle(match[1]);
    }
    rest = text.slice(at);
  });
}

function serveWebSocket(ws, { socket }) {
  const frame = (text) => Sender.frame(Buffer.from(text), { fin: true, opcode: 1, mask: false });
  const encode = (elements) => Buffer.concat(elements.flatMap(frame));
  const session = new Session(
    linkOn(socket, true, encode, "<close xmlns='urn:ietf:params:xml:ns:xmpp-framing'/>"),
  );
  ws.on("message", (data) => session.handle(String(data))).on("error", () => {});
}

const [keyPair] = await once(process, "message");
const [tls, https] = [createServer(keyPair, serveTcp), createHttpsServer(keyPair)];
new WebSocketServer({ server: https }).on("connection", serveWebSocket);
await Promise.all([tls, https].map((server) => once(server.listen(0, "127.0.0.1"), "listening")));
process.send({
  tls: `xmpps://127.0.0.1:${tls.address().port}`,
  websocket: `wss://127.0.0.1:${https.address().port}/ws`,
});
process.on("disconnect", () => process.exit());
