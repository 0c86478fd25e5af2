import {
  type Element,
  type JidLike,
  type RequestOptions,
  type Sender,
  StanzaError,
  xml,
} from "@anyxmpp/core";

/** Sends an IQ, and resolves with the result's child of the payload's own kind, or an empty one. */
export async function request(
  sender: Pick<Sender, "sendIq">,
  type: "get" | "set",
  to: JidLike | undefined,
  payload: Element,
  { signal, timeoutMs }: RequestOptions = {},
): Promise<Element> {
  const { name, attrs } = payload;
  const reply = await sender.sendIq({ type, to, payload, signal, timeoutMs });
  return reply.getChild(name, attrs.xmlns) ?? xml(name, attrs.xmlns);
}

export function hasCondition(error: unknown, ...conditions: string[]): boolean {
  return error instanceof StanzaError && conditions.includes(error.condition);
}

export function ignoreMissing(error: unknown): undefined {
  if (hasCondition(error, "item-not-found")) return undefined;
  throw error;
}
