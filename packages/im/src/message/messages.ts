import { type Connection, type Element, Emitter, Jid, UsageError } from "@anyxmpp/core";
import { kindOf } from "./children.js";
import { EarlyEvents } from "./early-events.js";
import type { Outbox, PathHost, View } from "./host.js";
import { Inbound } from "./inbound.js";
import { type Encryption, hasText, Message } from "./message.js";
import { type ComposeHook, Outbound } from "./outbound.js";
import { isCopy, type Novelty } from "./repeats.js";
import { type MessageStage, timeoutOf } from "./stage.js";

/** The events of `messages(im)`: every message of every chat, once, whatever its source, our own included. */
export interface MessagesEvents {
  /** It has a body or a subject. */
  message: [message: Message];
  /** It has neither, like a chat state or a reaction. */
  notification: [message: Message];
}

type ElementListener = (message: Message, element: Element) => unknown;

/** The one path that every message of a connection takes, in and out. */
export class Messages extends Emitter<MessagesEvents> {
  /** @internal */
  readonly host: PathHost;
  /** @internal */
  readonly inbound: Inbound;
  /** @internal */
  readonly outbound: Outbound | undefined;
  /** @internal */
  readonly early: EarlyEvents;
  /** @internal */
  readonly handlers = new Map<string, (message: Message) => void>();
  readonly #listeners = new Map<string, readonly ElementListener[]>();
  #stages: readonly MessageStage[] = [];

  /** @internal */
  constructor(host: PathHost, outbox?: Outbox) {
    const { connection } = host;
    super((error) => connection.reportError(error));
    this.host = host;
    this.early = new EarlyEvents(connection);
    this.inbound = new Inbound(host, (message, view, novelty) => this.#deliver(message, view, novelty));
    this.outbound =
      outbox && new Outbound(connection, outbox, this.inbound, (...sent) => this.#onSent(...sent));
    connection.on("offline", () => this.endIterators());
    paths.set(connection, this);
  }

  /**
   * Adds a stage, which sees incoming messages after the earlier stages, and outgoing ones before them.
   * Like the next two, it returns the function that undoes it.
   */
  addStage(stage: MessageStage): () => void {
    if (!this.outbound) throw new UsageError("Stages need an ImConnection.");
    if (typeof stage?.name !== "string" || this.#stages.some(({ name }) => name === stage.name))
      throw new UsageError("A stage needs a name that no other stage has.");
    timeoutOf(stage);
    this.#setStages([...this.#stages, stage]);
    return () => this.#setStages(this.#stages.filter((other) => other !== stage));
  }

  /**
   * Calls `listener` for each child in the namespace `kind`, or of the name `body`, `subject` or `thread`, of the messages
   * that were sent to us: direct or in a room, but no carbon and no room history. Other messages cost it nothing.
   */
  onElement(kind: string, listener: (message: Message, element: Element) => unknown): () => void {
    const listeners = this.#listeners;
    listeners.set(kind, [...(listeners.get(kind) ?? []), listener]);
    return () => listeners.set(kind, listeners.get(kind)?.filter((other) => other !== listener) ?? []);
  }

  /** Lets `hook` add elements to each outgoing message, before the stages. */
  compose(hook: ComposeHook): () => void {
    const { outbound } = this;
    if (!outbound) return this.host.connection.beforeSend("message", hook);
    outbound.hooks = [...outbound.hooks, hook];
    return () => {
      outbound.hooks = outbound.hooks.filter((other) => other !== hook);
    };
  }

  protected override listenersChanged(event: keyof MessagesEvents): void {
    this.inbound.isWatched = this.listenerCount("message") + this.listenerCount("notification") > 0;
    if (event === "message" && this.listenerCount(event) > 0) this.early.heard("everyMessage");
  }

  #setStages(stages: readonly MessageStage[]): void {
    this.#stages = stages;
    this.inbound.setStages(stages);
    this.outbound?.setStages(stages);
  }

  #deliver(message: Message, view: View, novelty: Novelty): void {
    const isForUs = !isCopy(message.knownSource);
    if (isForUs && this.#listeners.size > 0) this.#dispatch(message);
    view(message);
    if (novelty === "new") this.#publish(message);
    if (
      !isForUs ||
      this.handlers.size === 0 ||
      !hasText(message) ||
      (message.isOwn && message.type === "groupchat")
    )
      return;
    for (const accept of this.handlers.values()) this.#call(accept, message, message.element);
  }

  #dispatch(message: Message): void {
    const { children } = message.element;
    for (let i = 0; i < children.length; i++) {
      const child = children[i] as Element | string;
      const listeners = typeof child === "string" ? undefined : this.#listeners.get(kindOf(child));
      for (let n = 0; listeners && n < listeners.length; n++)
        this.#call(listeners[n] as ElementListener, message, child as Element);
    }
  }

  #call(listener: ElementListener, message: Message, child: Element): void {
    try {
      const result = listener(message, child);
      if (result instanceof Promise) result.catch((error) => this.reportError(error));
    } catch (error) {
      this.reportError(error);
    }
  }

  #publish(message: Message): void {
    const { isWatched } = this.inbound;
    if (
      this.early.applies("everyMessage", isWatched && this.listenerCount("message") > 0) &&
      hasText(message)
    )
      this.early.hold("everyMessage", () => this.emit("message", message));
    else if (isWatched) this.emit(hasText(message) ? "message" : "notification", message);
  }

  /** What comes back to us, as a room's echo or as a message to ourselves, counts when it does. */
  #onSent(element: Element, encryption: Encryption | undefined): void {
    const { connection } = this.host;
    const { jid } = connection;
    const { type, to } = element.attrs;
    const recipient = (Jid.tryParse(to) ?? jid).key;
    if (type === "groupchat" || type === "error" || recipient === jid.key || recipient === jid.bare.key)
      return;
    const message = new Message(
      connection,
      element,
      jid,
      this.inbound.identify(element, jid, { source: "live" }),
    );
    message.rewrite(element, encryption);
    this.#publish(message);
  }
}

const paths = new WeakMap<Connection, Messages>();

/** The path of a connection's messages: one subscription to all of them, and the places where an extension joins in. */
export function messages(connection: Connection): Messages {
  const known = paths.get(connection);
  if (known) return known;
  // An ImConnection builds its own. On any other, the path only serves the extensions that read messages.
  const ignore = () => {};
  const path = new Messages({
    connection,
    storesMessages: false,
    view: ignore,
    announce: ignore,
    holdAck: () => ignore,
    isRepeat: () => false,
    firstSight: () => true,
  });
  connection.intercept((stanza) => {
    const from = stanza.is("message") && senderOf(stanza, connection);
    return from && path.inbound.receive(stanza, from);
  });
  return path;
}

/** Our own bare address if the server sent it for our account, and nothing if the address is malformed. */
export function senderOf({ attrs: { from } }: Element, connection: Connection): Jid | undefined {
  return from === undefined ? connection.jid.bare : Jid.tryParse(from);
}
