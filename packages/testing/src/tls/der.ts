// The part of DER (X.690) that a certificate needs. The libraries that write X.509 weigh 1 to 5 MB.

function element(tag: number, ...parts: Uint8Array[]): Buffer {
  const body = Buffer.concat(parts);
  const size: number[] = [];
  for (let rest = body.length; rest > 0; rest >>= 8) size.unshift(rest & 0xff);
  const length = body.length < 0x80 ? [body.length] : [0x80 | size.length, ...size];
  return Buffer.concat([Uint8Array.of(tag, ...length), body]);
}

export const TRUE = element(0x01, Uint8Array.of(0xff));

/** The bytes must be big-endian, with a first byte from 1 to 127. */
export const integer = (...bytes: number[]) => element(0x02, Uint8Array.from(bytes));
export const bitString = (bytes: Uint8Array, unusedBits = 0) =>
  element(0x03, Uint8Array.of(unusedBits), bytes);
export const octetString = (bytes: Uint8Array) => element(0x04, bytes);
export const utf8String = (text: string) => element(0x0c, Buffer.from(text));
export const ia5String = (text: string) => element(0x16, Buffer.from(text));
export const sequence = (...parts: Uint8Array[]) => element(0x30, ...parts);
export const set = (member: Uint8Array) => element(0x31, member);
/** A context-specific tag around other elements. */
export const constructed = (tag: number, ...parts: Uint8Array[]) => element(0xa0 | tag, ...parts);
/** A context-specific tag in place of a primitive element's own. */
export const primitive = (tag: number, bytes: Uint8Array) => element(0x80 | tag, bytes);

export function objectIdentifier(dotted: string): Buffer {
  const [first = 0, second = 0, ...others] = dotted.split(".").map(Number);
  const bytes = [first * 40 + second, ...others].flatMap((arc) => {
    const digits = [arc & 0x7f];
    for (let rest = arc >> 7; rest > 0; rest >>= 7) digits.unshift(0x80 | (rest & 0x7f));
    return digits;
  });
  return element(0x06, Uint8Array.from(bytes));
}

/** UTCTime before 2050, and GeneralizedTime from then on (RFC 5280 §4.1.2.5). */
export function time(date: Date): Buffer {
  const digits = date.toISOString().replace(/[-:T]|\.\d+/g, "");
  return date.getUTCFullYear() < 2050
    ? element(0x17, Buffer.from(digits.slice(2)))
    : element(0x18, Buffer.from(digits));
}
