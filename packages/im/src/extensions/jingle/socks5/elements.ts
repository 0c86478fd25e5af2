import { type Element, Jid, type XmlAttributes, type XmlChild, xml } from "@anyxmpp/core";
import { readInteger } from "../transport.js";

export const NS_BYTESTREAMS = "http://jabber.org/protocol/bytestreams";
export const NS_JINGLE_S5B = "urn:xmpp:jingle:transports:s5b:1";

/** Where a SOCKS5 server listens. */
export interface Streamhost {
  readonly jid: Jid;
  readonly host: string;
  readonly port: number;
}

export interface Candidate extends Streamhost {
  readonly cid: string;
  readonly priority: number;
  readonly type: string;
}

export function readStreamhost({ attrs }: Element): Streamhost | undefined {
  const jid = Jid.tryParse(attrs.jid);
  const port = readInteger(attrs.port ?? "1080", 1, 0xffff);
  return jid && port && attrs.host ? { jid, host: attrs.host, port } : undefined;
}

/** The well-formed candidates, best first. */
export function readCandidates(transport: Element): Candidate[] {
  if (transport.attrs.mode === "udp") return [];
  return transport
    .getChildren("candidate", NS_JINGLE_S5B)
    .flatMap((element) => {
      const { cid, priority, type = "direct" } = element.attrs;
      const streamhost = readStreamhost(element);
      return streamhost && cid
        ? { ...streamhost, cid, type, priority: readInteger(priority, 0, Infinity) ?? 0 }
        : [];
    })
    .sort((a, b) => b.priority - a.priority);
}

export function transportElement(attrs: XmlAttributes, children: XmlChild): Element {
  return xml("transport", { xmlns: NS_JINGLE_S5B, ...attrs }, children);
}

export function activation(sid: string, target: Jid): Element {
  return xml("query", { xmlns: NS_BYTESTREAMS, sid }, xml("activate", {}, target.key));
}
