import { Jid, UsageError } from "@anyxmpp/core";
import type { SubscriptionRequest } from "../presence/subscription.js";
import type { BotContext } from "./context.js";
import type { BotOptions, SubscriptionPolicy } from "./options.js";

/** Decides who may use a bot, and who may see its presence. */
export class Access {
  readonly #allows: (jid: Jid) => boolean;
  readonly #policy: NonNullable<BotOptions["subscriptions"]>;

  constructor({ allow = () => true, subscriptions = "accept" }: BotOptions) {
    this.#policy = typeof subscriptions === "function" ? subscriptions : checkPolicy(subscriptions);
    if (Array.isArray(allow)) {
      const listed = new Set(allow.map((entry) => String(Jid.parse(entry).bare)));
      this.#allows = (jid) => listed.has(String(jid)) || listed.has(jid.domain);
    } else if (typeof allow === "function") {
      this.#allows = (jid) => {
        const verdict: unknown = allow(jid);
        // A promise is truthy, and would let everyone in.
        if (verdict instanceof Promise)
          throw new UsageError("allow must not be async. Use middleware for that.");
        return !!verdict;
      };
    } else throw new UsageError("allow must be an array of addresses and domains, or a function.");
  }

  /** A nick proves nothing, so in a room that hides addresses only the room itself can be allowed. */
  admits({ sender, room }: BotContext): boolean {
    return (sender.isBare && this.#allows(sender)) || (room !== undefined && this.#allows(room.jid));
  }

  async answer(request: SubscriptionRequest): Promise<void> {
    const policy = this.#policy;
    if (policy === "ignore") return;
    let verdict: SubscriptionPolicy = "decline";
    if (this.#allows(request.from))
      verdict = typeof policy === "function" ? checkPolicy(await policy(request)) : policy;
    if (verdict === "decline") await request.decline();
    else if (verdict !== "ignore") await request.accept({ mutual: verdict === "mutual" });
  }
}

function checkPolicy(policy: SubscriptionPolicy): SubscriptionPolicy {
  if (["accept", "mutual", "decline", "ignore"].includes(policy)) return policy;
  throw new UsageError(
    "subscriptions must be accept, mutual, decline or ignore, or a function that returns one.",
  );
}
