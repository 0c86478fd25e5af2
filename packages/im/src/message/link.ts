import { type Element, UsageError, xml } from "@anyxmpp/core";

export const NS_OOB_IQ = "jabber:iq:oob";
export const NS_OOB_X = "jabber:x:oob";

/** These act on the receiver's own page or disk instead of naming something remote. */
const LOCAL_SCHEMES = ["blob:", "data:", "file:", "javascript:", "vbscript:"];

/** A URL with what its sender says of it. */
export interface OutOfBandLink {
  readonly url: string;
  readonly description?: string | undefined;
}

function remoteUrl(text: string): string | undefined {
  try {
    const { protocol, href } = new URL(text);
    return LOCAL_SCHEMES.includes(protocol) ? undefined : href;
  } catch {
    return undefined;
  }
}

export function readLink(element: Element): OutOfBandLink | undefined {
  const url = remoteUrl(element.getChildText("url") ?? "");
  return url ? { url, description: element.getChildText("desc") ?? undefined } : undefined;
}

export function readLinks(parent: Element): OutOfBandLink[] {
  return parent.getChildren("x", NS_OOB_X).flatMap((element) => readLink(element) ?? []);
}

export function linkElement(name: string, xmlns: string, { url, description }: OutOfBandLink): Element {
  if (!remoteUrl(url))
    throw new UsageError("url must be an absolute URL of something remote, such as https://….");
  return xml(name, xmlns, xml("url", {}, String(url)), description && xml("desc", {}, description));
}
