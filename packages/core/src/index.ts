export type { Credentials, SaslContext, SaslExchange, SaslMechanism } from "./auth/mechanism.js";
export { Component, type ComponentOptions } from "./component.js";
export type { SendHook } from "./connection/composer.js";
export { Connection } from "./connection/connection.js";
export type { ConnectionEvents } from "./connection/events.js";
export type { IqHandler, IqRequest, IqRoute } from "./connection/iq-handlers.js";
export type { Inactivity } from "./connection/keepalive.js";
export type { ConnectionState } from "./connection/lifecycle.js";
export type { Interceptor } from "./connection/router.js";
export type { Sender } from "./connection/sender.js";
export type { Session, SessionHook, SessionStep } from "./connection/sessions.js";
export type {
  IqOptions,
  Localized,
  MessageOptions,
  MessageType,
  PresenceOptions,
  PresenceShow,
  PresenceType,
  RequestOptions,
  SendOptions,
  StanzaOptions,
} from "./connection/stanzas.js";
export type { ConnectionStats } from "./connection/stats.js";
export {
  AbortError,
  AuthError,
  BindError,
  ConnectionError,
  JidError,
  ListenerError,
  ParserError,
  ProtocolError,
  QueueFullError,
  SerializeError,
  StanzaError,
  type StanzaErrorType,
  StoreError,
  StreamError,
  TimeoutError,
  TlsError,
  UsageError,
  XmppError,
  type XmppErrorOptions,
} from "./errors.js";
export { Emitter, type EventMap, type WaitOptions } from "./events/emitter.js";
export type { EventsOptions } from "./events/event-stream.js";
export { defineExtension } from "./extension.js";
export { Jid, type JidLike } from "./jid/jid.js";
export type {
  BoshOptions,
  BoshSession,
  ChangeableOptions,
  ConnectionOptions,
  Limits,
  PreAuthenticationStream,
  StreamOptions,
} from "./settings/options.js";
export * from "./store/index.js";
export { stanzaErrorOf } from "./stream/conditions.js";
export type { StanzaKind } from "./stream/stanza.js";
export type { Resolver, SocketFactory, SrvRecord, TlsDetails, TlsOptions } from "./transport/transport.js";
export * from "./xml/index.js";
