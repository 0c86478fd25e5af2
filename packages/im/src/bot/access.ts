import { Jid, UsageError } from "@anyxmpp/core";
import type { Room } from "../extensions/rooms/room.js";
import type { SubscriptionRequest } from "../presence/subscription.js";
import type { BotInput } from "./context.js";
import type { BotOptions, SubscriptionPolicy } from "./options.js";

/** Decides who may use a bot, and who may see its presence. */
export class Access {
  readonly #allows: (jid: Jid) => boolean;
  readonly #isTest: boolean;
  readonly #policy: NonNullable<BotOptions["subscriptions"]>;

  constructor({ allow, subscriptions = "accept" }: BotOptions) {
    this.#policy = typeof subscriptions === "function" ? subscriptions : checkPolicy(subscriptions);
    this.#isTest = typeof allow === "function";
    if (allow === undefined) this.#allows = () => true;
    else if (Array.isArray(allow)) {
      const listed = new Set(allow.map((entry) => Jid.parseLenient(entry).bare.key));
      this.#allows = (jid) => listed.has(jid.key) || listed.has(Jid.parseLenient(jid.domain).key);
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
  admits({ sender, room }: BotInput): boolean {
    if (sender.isBare && this.#allows(sender)) return true;
    // A test may be there to keep someone out, so a room that shows addresses must not get them past it.
    if (!room || (this.#isTest && (sender.isBare || showsAddresses(room)))) return false;
    return this.#allows(room.jid);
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

function showsAddresses({ me, features }: Room): boolean {
  return me?.role === "moderator" || features.has("muc_nonanonymous");
}

function checkPolicy(policy: SubscriptionPolicy): SubscriptionPolicy {
  if (["accept", "mutual", "decline", "ignore"].includes(policy)) return policy;
  throw new UsageError(
    "subscriptions must be accept, mutual, decline or ignore, or a function that returns one.",
  );
}
