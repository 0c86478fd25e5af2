export type { Account } from "../client/account.js";
export { Client, type ClientOptions } from "../client/client.js";
export type { ClientMessageOptions } from "../client/dispatcher.js";
export type { ClientEvents } from "../client/events.js";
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
export type { OutOfBandLink } from "./out-of-band/link.js";
export {
  type OutOfBand,
  type OutOfBandEvents,
  type OutOfBandHandler,
  outOfBand,
} from "./out-of-band/out-of-band.js";
export { type Ping, ping } from "./ping.js";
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
export {
  type DeliverOptions,
  type Receipt,
  type Receipts,
  type ReceiptsEvents,
  receipts,
} from "./receipts.js";
export type { RegistrationForm } from "./registration/form.js";
export { type Registration, type RegistrationOptions, registration } from "./registration/registration.js";
export { type SignUpOptions, signUp } from "./registration/sign-up.js";
export { type Software, type SoftwareVersion, softwareVersion } from "./software-version.js";
export type { VCard } from "./vcard/card.js";
export { type VCardOptions, type VCards, vcard } from "./vcard/vcard.js";
