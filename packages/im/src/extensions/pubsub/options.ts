import type { JidLike, RequestOptions } from "@anyxmpp/core";
import type { FormValues } from "../forms/field.js";

/** What every publish-subscribe request takes. */
export interface PubsubOptions extends RequestOptions {
  /** A service, or an account for its PEP nodes. Default: our own account. */
  service?: JidLike | undefined;
}

/** Options for publishing an item. */
export interface PublishOptions extends PubsubOptions {
  /** Replaces the item of that id. Default: the service picks one. */
  id?: string | undefined;
  /** Settings that the node must have, such as `{ access_model: "whitelist" }`. Otherwise nothing is published. */
  options?: FormValues | undefined;
  /** Give the node those settings if it has others, or if the service cannot check them. Default false. */
  reconfigure?: boolean | undefined;
}

/** Which of a node's items to fetch. */
export interface PubsubItemsOptions extends PubsubOptions {
  /** Only the latest so many. */
  max?: number | undefined;
  /** Only these. */
  ids?: readonly string[] | undefined;
}

/** Options for subscribing to a node. */
export interface PubsubSubscribeOptions extends PubsubOptions {
  /** The address to notify. Default: our bare one. */
  jid?: JidLike | undefined;
}
