export { type Disco, type DiscoOptions, disco } from "./disco/disco.js";
export type { DiscoIdentity, DiscoInfo, DiscoItem } from "./disco/info.js";
export type { DiscoProvider } from "./disco/responder.js";
export type {
  FormField,
  FormFieldInit,
  FormFieldType,
  FormOption,
  FormValue,
  FormValues,
} from "./forms/field.js";
export { DataForm, type DataFormInit, type DataFormType } from "./forms/form.js";
export type {
  PubsubAffiliation,
  PubsubItem,
  PubsubSubscription,
  PubsubSubscriptionState,
} from "./pubsub/elements.js";
export type { PubsubEvents, PubsubNotice } from "./pubsub/events.js";
export type {
  PublishOptions,
  PubsubItemsOptions,
  PubsubOptions,
  PubsubSubscribeOptions,
} from "./pubsub/options.js";
export { type Pubsub, pubsub } from "./pubsub/pubsub.js";
