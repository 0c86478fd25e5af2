import { type Element, xml } from "@anyxmpp/core";
import { randomBelow, readBase64, toBase64 } from "../crypto/bytes.js";
import { fail } from "../errors.js";
import type { DeviceKey, Version } from "./version.js";

/** The most devices that count for one account, in each version. */
export const MAX_DEVICES = 64;
const MAX_KEYS_FOR_US = 4;

/** A device's or a prekey's id. */
export function readId(text: string | undefined): number | undefined {
  return text !== undefined && /^\d{1,10}$/.test(text) && Number(text) <= 0xffff_ffff
    ? Number(text)
    : undefined;
}

export const idIn = (element: Element | undefined, name: string): number =>
  readId(element?.attrs[name]) ?? fail("malformed");

export function bytesIn(element: Element | undefined, length?: number): Uint8Array {
  const bytes = readBase64(element?.getText()) ?? fail("malformed");
  return bytes.length === (length ?? bytes.length) ? bytes : fail("malformed");
}

export const bytesElement = (name: string, bytes: Uint8Array, attrs = {}): Element =>
  xml(name, attrs, toBase64(bytes));

/** Senders pick a prekey at random, so that two seldom take the same. */
export const pickOne = (elements: readonly Element[] = []): Element | undefined =>
  elements[randomBelow(elements.length || 1)];

/** Those of the `<key/>` elements that are for a device. `flag` is the attribute that marks a key exchange. */
export function keysFor(deviceId: number, keys: readonly Element[], flag: string): DeviceKey[] {
  return keys
    .filter(({ attrs }) => readId(attrs.rid) === deviceId)
    .slice(0, MAX_KEYS_FOR_US)
    .map((key) => ({
      data: bytesIn(key),
      isKeyExchange: key.attrs[flag] === "true" || key.attrs[flag] === "1",
    }));
}

/** The `<device/>` elements of a list, by id. Of too many, the last count, since new devices are appended. */
export function readDevices(version: Version, list: Element | undefined): Map<number, Element> {
  const devices = list?.is(version.devicesName, version.xmlns) ? list.getChildren("device") : [];
  const entries = devices.flatMap((device) => {
    const id = readId(device.attrs.id);
    return id === undefined ? [] : [[id, device] as const];
  });
  return new Map(entries.slice(-MAX_DEVICES));
}

/** Other devices' entries keep their attributes, such as a signed label. */
export function writeDevices(version: Version, others: Iterable<Element>, ownId: number): Element {
  const entries = [...others]
    .slice(1 - MAX_DEVICES)
    .map(({ attrs: { id, label, labelsig } }) => ({ id, label, labelsig }));
  return xml(
    version.devicesName,
    version.xmlns,
    [...entries, { id: ownId }].map((attrs) => xml("device", attrs)),
  );
}
