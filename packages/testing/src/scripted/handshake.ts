import type { LoginOptions, ScriptedPeer } from "./types.js";

const TLS = "urn:ietf:params:xml:ns:xmpp-tls";
const SASL = "urn:ietf:params:xml:ns:xmpp-sasl";
const BIND = "urn:ietf:params:xml:ns:xmpp-bind";
const SM = "urn:xmpp:sm:3";

export const escapeXml = (text: string): string =>
  text.replace(/[<>&'"]/g, (char) => `&#${char.charCodeAt(0)};`);

export async function negotiateTls(peer: ScriptedPeer): Promise<void> {
  await peer.open(`<starttls xmlns='${TLS}'><required/></starttls>`);
  await peer.expect("starttls");
  peer.send(`<proceed xmlns='${TLS}'/>`);
  await peer.startTls();
}

export async function acceptPlain(peer: ScriptedPeer): Promise<string> {
  await peer.open(`<mechanisms xmlns='${SASL}'><mechanism>PLAIN</mechanism></mechanisms>`);
  const auth = await peer.expect("auth");
  peer.send(`<success xmlns='${SASL}'/>`);
  return Buffer.from(auth.text, "base64").toString().split("\0")[1] ?? "";
}

export async function bind(peer: ScriptedPeer, bareJid: string, options: LoginOptions): Promise<string> {
  const { features = "", streamManagement = false } = options;
  await peer.open(`<bind xmlns='${BIND}'/>${streamManagement ? `<sm xmlns='${SM}'/>` : ""}${features}`);
  const request = await peer.expect("iq");
  const resource = request.children[0]?.children.find((child) => child.name === "resource")?.text;
  const jid = `${bareJid}/${resource || "scripted"}`;
  peer.send(
    `<iq xmlns='jabber:client' type='result' id='${escapeXml(request.attrs.id ?? "")}'>` +
      `<bind xmlns='${BIND}'><jid>${escapeXml(jid)}</jid></bind></iq>`,
  );
  if (streamManagement) {
    await peer.expect("enable");
    peer.send(`<enabled xmlns='${SM}' id='sm-${peer.index}' resume='true'/>`);
  }
  return jid;
}
