import type { Jid } from "@anyxmpp/core";
import { sha1 } from "@noble/hashes/legacy";
import { bytesToHex, concatBytes, utf8ToBytes } from "@noble/hashes/utils";
import type { Bytestream } from "../transport.js";

const VERSION = 5;
const NO_AUTHENTICATION = 0;
const CONNECT = 1;
const [IPV4, DOMAIN, IPV6] = [1, 3, 4];

/** The name under which two parties meet at a streamhost (XEP-0065 §5.3.2). */
export function destinationOf(sid: string, requester: Jid, target: Jid): string {
  return bytesToHex(sha1(utf8ToBytes(sid + requester.key + target.key)));
}

/** The part of SOCKS5 (RFC 1928) that XEP-0065 uses. */
export async function requestDestination(socket: Bytestream, destination: string): Promise<void> {
  await socket.write(Uint8Array.of(VERSION, 1, NO_AUTHENTICATION));
  await expectSuccess(socket, () => 2);
  const name = utf8ToBytes(destination);
  await socket.write(Uint8Array.of(VERSION, CONNECT, 0, DOMAIN, name.length, ...name, 0, 0));
  await expectSuccess(
    socket,
    ([, , , type, length = 0]) => 6 + (type === IPV4 ? 4 : type === IPV6 ? 16 : 1 + length),
  );
}

/** No data can follow a reply, since we have not yet told the peer that we are connected. */
async function expectSuccess(socket: Bytestream, lengthOf: (start: Uint8Array) => number): Promise<void> {
  let reply: Uint8Array = new Uint8Array();
  while (reply.length < lengthOf(reply)) {
    const more = await socket.read();
    if (!more) break;
    reply = concatBytes(reply, more);
  }
  if (reply.length !== lengthOf(reply) || reply[0] !== VERSION || reply[1] !== 0)
    throw new Error("The streamhost refused the connection.");
}
