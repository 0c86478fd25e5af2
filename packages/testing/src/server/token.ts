import { createHmac } from "node:crypto";

/** Makes an HS256 JSON Web Token. The key is the UTF-8 of `secret`. */
export function signToken(claims: object, secret: string): string {
  const signed = [{ alg: "HS256", typ: "JWT" }, claims]
    .map((part) => Buffer.from(JSON.stringify(part)).toString("base64url"))
    .join(".");
  return `${signed}.${createHmac("sha256", secret).update(signed).digest("base64url")}`;
}
