import { type Element, type Jid, StanzaError } from "@anyxmpp/core";
import { type ImConnection, pubsub } from "@anyxmpp/im";
import type { Address } from "../cipher/encrypt.js";
import { readDevices } from "../protocol/elements.js";
import type { Bundle, Version } from "../protocol/version.js";

/** How servers say that a node is not there. To strangers, some do not tell that from a refusal. */
const ABSENT = [
  "item-not-found",
  "forbidden",
  "not-authorized",
  "not-allowed",
  "service-unavailable",
  "feature-not-implemented",
];

export const isAbsent = (error: unknown): boolean =>
  error instanceof StanzaError && ABSENT.includes(error.condition);

/** Rejects if we cannot tell whether the item is there. */
async function fetchItem(
  im: ImConnection,
  service: Jid,
  { node, id }: { node: string; id?: string },
  timeoutMs?: number,
): Promise<Element | undefined> {
  try {
    const items = await pubsub(im).items(node, {
      service,
      ids: id === undefined ? undefined : [id],
      timeoutMs,
    });
    const named = items.find((item) => item.id === (id ?? "current"));
    return (named ?? (id === undefined ? items.at(-1) : undefined))?.payload;
  } catch (error) {
    if (isAbsent(error)) return undefined;
    throw error;
  }
}

export async function fetchDevices(
  im: ImConnection,
  account: Jid,
  version: Version,
  timeoutMs?: number,
): Promise<Map<number, Element>> {
  return readDevices(version, await fetchItem(im, account, { node: version.devicesNode }, timeoutMs));
}

/** Resolves with nothing if the bundle is missing, malformed or badly signed. */
export async function fetchBundle(
  im: ImConnection,
  { account, deviceId, version }: Address,
): Promise<Bundle | undefined> {
  const element = await fetchItem(im, account, version.bundleItem(deviceId));
  try {
    return element && version.readBundle(element);
  } catch {
    return undefined;
  }
}
