import { KeyObject, randomBytes, webcrypto } from "node:crypto";
import type { Extension } from "@peculiar/x509";
import { LOOPBACK } from "../server/ports.js";

/** A certificate and its private key, as PEM. */
export interface KeyPair {
  cert: string;
  key: string;
}

/** A throwaway certificate authority. */
interface Authority {
  ca: string;
  /** A certificate for the domains and 127.0.0.1. */
  server(domains: readonly string[]): Promise<KeyPair>;
  /** A certificate that names a JID, for SASL EXTERNAL. */
  client(jid: string): Promise<KeyPair>;
}

const ALGORITHM = { name: "ECDSA", namedCurve: "P-256", hash: "SHA-256" };
const DAY_MS = 86_400_000;
const SUBJECT_ALT_NAME = "2.5.29.17";
const ID_ON_XMPP_ADDR = Buffer.from("06082b06010505070805", "hex");

function der(tag: number, ...parts: Uint8Array[]): Buffer {
  const body = Buffer.concat(parts);
  const size = body.length;
  const length = size < 0x80 ? [size] : size < 0x100 ? [0x81, size] : [0x82, size >> 8, size & 0xff];
  return Buffer.concat([Uint8Array.of(tag, ...length), body]);
}

// The library has no name type for an XmppAddr (RFC 6120 §13.7.1.4).
const xmppAddr = (jid: string) =>
  new Uint8Array(der(0x30, der(0xa0, ID_ON_XMPP_ADDR, der(0xa0, der(0x0c, Buffer.from(jid))))));

export async function createAuthority(): Promise<Authority> {
  // Loaded on demand, as it takes longer than the rest of this package.
  const x509 = await import("@peculiar/x509");
  const crypto = webcrypto as Crypto;
  const generateKeys = () => crypto.subtle.generateKey(ALGORITHM, true, ["sign", "verify"]);
  const issuer = `CN=anyxmpp test authority ${randomBytes(4).toString("hex")}`;
  const issuerKeys = await generateKeys();

  const sign = async (subject: string, publicKey: CryptoKey, extensions: Extension[]) => {
    const certificate = await x509.X509CertificateGenerator.create(
      {
        serialNumber: `01${randomBytes(8).toString("hex")}`,
        subject,
        issuer,
        notBefore: new Date(Date.now() - DAY_MS),
        notAfter: new Date(Date.now() + 90 * DAY_MS),
        signingAlgorithm: ALGORITHM,
        signingKey: issuerKeys.privateKey,
        publicKey,
        extensions,
      },
      crypto,
    );
    return `${certificate.toString("pem")}\n`;
  };

  const issue = async (subject: string, usage: string, names: Extension): Promise<KeyPair> => {
    const { publicKey, privateKey } = await generateKeys();
    return {
      cert: await sign(subject, publicKey, [new x509.ExtendedKeyUsageExtension([usage]), names]),
      key: KeyObject.from(privateKey).export({ type: "pkcs8", format: "pem" }).toString(),
    };
  };

  return {
    ca: await sign(issuer, issuerKeys.publicKey, [
      new x509.BasicConstraintsExtension(true, undefined, true),
      new x509.KeyUsagesExtension(x509.KeyUsageFlags.keyCertSign, true),
    ]),
    server: (domains) =>
      issue(
        `CN=${domains[0]}`,
        x509.ExtendedKeyUsage.serverAuth,
        new x509.SubjectAlternativeNameExtension([
          ...domains.map((value) => ({ type: "dns" as const, value })),
          { type: "ip", value: LOOPBACK },
        ]),
      ),
    client: (jid) =>
      issue(
        "CN=anyxmpp test client",
        x509.ExtendedKeyUsage.clientAuth,
        new x509.Extension(SUBJECT_ALT_NAME, false, xmppAddr(jid)),
      ),
  };
}
