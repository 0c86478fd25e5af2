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
export { parseRecord } from "./store/record.js";
export { MemoryStore, type Store, type StoreChange } from "./store/store.js";
export { Element, type XmlAttributes, type XmlChild, xml } from "./xml/element.js";
