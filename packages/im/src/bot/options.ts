import type { Jid, JidLike } from "@anyxmpp/core";
import type { JoinOptions } from "../extensions/rooms/types.js";
import type { SubscriptionRequest } from "../presence/subscription.js";

/** What to do with a request to see the bot's presence. `mutual` accepts and asks back. */
export type SubscriptionPolicy = "accept" | "mutual" | "decline" | "ignore";

/** A burst of `messages`, which refills evenly over `perMs`. */
export interface RateLimit {
  messages: number;
  perMs: number;
}

/** Options for a {@link Bot}. */
export interface BotOptions {
  /** What commands start with. Default `!`. */
  prefix?: string | undefined;
  /** The rooms that `start()` joins. */
  rooms?: readonly (JidLike | (JoinOptions & { room: JidLike }))[] | undefined;
  /** The bot's nick in them. Default: its user name. */
  nick?: JoinOptions["nick"];
  /**
   * Who may use the bot: accounts, domains and rooms, or a test of the sender's bare address.
   * A listed room admits all of its occupants. A test gets the room's address only where accounts are hidden. Default: anyone.
   */
  allow?: readonly JidLike[] | ((jid: Jid) => boolean) | undefined;
  /** Applies to those who are allowed. The others are declined. Default `accept`. */
  subscriptions?:
    | SubscriptionPolicy
    | ((request: SubscriptionRequest) => SubscriptionPolicy | Promise<SubscriptionPolicy>)
    | undefined;
  /** For each sender. Messages over it are dropped. Default: none. */
  rateLimit?: RateLimit | undefined;
  /** In rooms, handle only messages that mention the bot, and answers to its questions. Default false. */
  onlyWhenAddressed?: boolean | undefined;
  /** Leave out messages that correct an earlier one. Default false: each counts as a new message. */
  ignoreEdits?: boolean | undefined;
  /** Answer `help` with a list of the commands. Default: if a command has a description, or no other handler fits. */
  help?: boolean | undefined;
  /** After how many answers in a row an exchange with another program is ended. Default 20, and false for never. */
  loopGuard?: number | false | undefined;
}

/** What `help` says of a command. */
export interface CommandOptions {
  description?: string | undefined;
  /** Its arguments, such as `<city> [days]`. */
  usage?: string | undefined;
  /** Leaves it out of the list. */
  hidden?: boolean | undefined;
}
