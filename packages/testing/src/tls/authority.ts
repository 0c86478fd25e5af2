import { generateKeyPair, type KeyObject, randomBytes, sign } from "node:crypto";
import { domainToASCII } from "node:url";
import { promisify } from "node:util";
import { LOOPBACK } from "../server/ports.js";
import * as der from "./der.js";

/** A certificate and its private key, as PEM. */
export interface KeyPair {
  cert: string;
  key: string;
}

/** What a server's certificate names beside its domains (RFC 6120 §13.7.1.2). */
interface OtherNames {
  /** SRV-IDs, such as `_xmpp-client.example.org`. */
  srvNames?: readonly string[];
  xmppAddrs?: readonly string[];
  /** Default: 127.0.0.1. IPv4 only. */
  addresses?: readonly string[];
  /** Default: the first domain. */
  commonName?: string;
}

/** A throwaway certificate authority. */
interface Authority {
  ca: string;
  /** A certificate for the domains and 127.0.0.1. */
  server(domains: readonly string[], others?: OtherNames): Promise<KeyPair>;
  /** A certificate that names a JID, for SASL EXTERNAL. */
  client(jid: string): Promise<KeyPair>;
}

const DAY_MS = 86_400_000;

const OID = {
  commonName: "2.5.4.3",
  keyUsage: "2.5.29.15",
  subjectAltName: "2.5.29.17",
  basicConstraints: "2.5.29.19",
  extendedKeyUsage: "2.5.29.37",
  serverAuth: "1.3.6.1.5.5.7.3.1",
  clientAuth: "1.3.6.1.5.5.7.3.2",
  xmppAddr: "1.3.6.1.5.5.7.8.5",
  srvName: "1.3.6.1.5.5.7.8.7",
  ecdsaWithSha256: "1.2.840.10045.4.3.2",
};
type OidName = keyof typeof OID;

const oid = (name: OidName) => der.objectIdentifier(OID[name]);
const SIGNATURE_ALGORITHM = der.sequence(oid("ecdsaWithSha256"));
const KEY_CERT_SIGN = der.bitString(Uint8Array.of(0b100), 2);

const distinguishedName = (name: string) =>
  der.sequence(der.set(der.sequence(oid("commonName"), der.utf8String(name))));
const extension = (name: OidName, value: Buffer) => der.sequence(oid(name), der.octetString(value));
const critical = (name: OidName, value: Buffer) => der.sequence(oid(name), der.TRUE, der.octetString(value));

// The kinds of GeneralName (RFC 5280 §4.2.1.6).
const otherName = (name: OidName, value: Buffer) => der.constructed(0, oid(name), der.constructed(0, value));
const xmppAddr = (jid: string) => otherName("xmppAddr", der.utf8String(jid));
const srvName = (name: string) => otherName("srvName", der.ia5String(name));
const dnsName = (name: string) => der.primitive(2, Buffer.from(domainToASCII(name) || name));
const ipAddress = (address: string) => der.primitive(7, Uint8Array.from(address.split("."), Number));

const generateKeys = () => promisify(generateKeyPair)("ec", { namedCurve: "P-256" });

export async function createAuthority(): Promise<Authority> {
  const issuer = `anyxmpp test authority ${randomBytes(4).toString("hex")}`;
  const issuerKeys = await generateKeys();

  const certify = (subject: string, publicKey: KeyObject, extensions: Buffer[]) => {
    const toBeSigned = der.sequence(
      der.constructed(0, der.integer(2)), // Version 3
      der.integer(1, ...randomBytes(8)),
      SIGNATURE_ALGORITHM,
      distinguishedName(issuer),
      der.sequence(...[-1, 90].map((days) => der.time(new Date(Date.now() + days * DAY_MS)))),
      distinguishedName(subject),
      publicKey.export({ type: "spki", format: "der" }),
      der.constructed(3, der.sequence(...extensions)),
    );
    const signature = der.bitString(sign("sha256", toBeSigned, issuerKeys.privateKey));
    const lines = der
      .sequence(toBeSigned, SIGNATURE_ALGORITHM, signature)
      .toString("base64")
      .replace(/.{1,64}/g, "$&\n");
    return `-----BEGIN CERTIFICATE-----\n${lines}-----END CERTIFICATE-----\n`;
  };

  const issue = async (subject: string, usage: OidName, names: Buffer[]): Promise<KeyPair> => {
    const { publicKey, privateKey } = await generateKeys();
    return {
      cert: certify(subject, publicKey, [
        extension("extendedKeyUsage", der.sequence(oid(usage))),
        ...(names.length > 0 ? [extension("subjectAltName", der.sequence(...names))] : []),
      ]),
      key: privateKey.export({ type: "pkcs8", format: "pem" }).toString(),
    };
  };

  return {
    ca: certify(issuer, issuerKeys.publicKey, [
      critical("basicConstraints", der.sequence(der.TRUE)),
      critical("keyUsage", KEY_CERT_SIGN),
    ]),
    server: (domains, { srvNames = [], xmppAddrs = [], addresses = [LOOPBACK], commonName } = {}) =>
      issue(commonName ?? domains[0] ?? "anyxmpp test server", "serverAuth", [
        ...domains.map(dnsName),
        ...addresses.map(ipAddress),
        ...srvNames.map(srvName),
        ...xmppAddrs.map(xmppAddr),
      ]),
    client: (jid) => issue("anyxmpp test client", "clientAuth", [xmppAddr(jid)]),
  };
}
