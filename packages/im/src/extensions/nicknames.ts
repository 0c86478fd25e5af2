import {
  type Connection,
  defineExtension,
  type Element,
  Emitter,
  Jid,
  type JidLike,
  type RequestOptions,
  UsageError,
  xml,
} from "@anyxmpp/core";
import { pubsub } from "./pubsub/pubsub.js";
import { ignoreMissing } from "./request.js";

const NS_NICK = "http://jabber.org/protocol/nick";

interface NicknameEvents {
  /** The nickname of a contact or of our own account: on each new session, and when it changes. */
  nickname: [event: { readonly from: Jid; readonly nickname: string | undefined }];
}

function readNick(element: Element | undefined): string | undefined {
  return (element?.is("nick", NS_NICK) && element.getText().trim()) || undefined;
}

/** The names that people give themselves (XEP-0172). Anyone can choose any, so a nickname proves nothing. */
export class Nicknames extends Emitter<NicknameEvents> {
  readonly #connection: Connection;
  #own: string | undefined;

  /** @internal */
  constructor(connection: Connection) {
    super((error) => connection.reportError(error));
    this.#connection = connection;
    pubsub(connection).notify(NS_NICK);
    pubsub(connection).on("item", ({ node, service, isOwn, payload }) => {
      if (node !== NS_NICK) return;
      const nickname = readNick(payload);
      if (isOwn) this.#own = nickname;
      this.emit("nickname", { from: service, nickname });
    });
    connection.beforeSend("presence", (presence) => {
      if (this.#own && presence.attrs.type === "subscribe" && !presence.getChild("nick", NS_NICK))
        presence.append(xml("nick", NS_NICK, this.#own));
    });
    connection.on("offline", () => this.endIterators());
  }

  /** Sets our nickname, which also goes with our subscription requests. `""` removes it. */
  publish(nickname: string, { signal, timeoutMs }: RequestOptions = {}): Promise<void> {
    return this.#connection.track(async () => {
      if (typeof nickname !== "string") throw new UsageError('A nickname must be a string. Use "" for none.');
      const nick = xml("nick", NS_NICK, nickname);
      await pubsub(this.#connection).publish(NS_NICK, nick, { id: "current", signal, timeoutMs });
      this.#own = readNick(nick);
    });
  }

  /** Fetches an account's nickname, if it has one. */
  get(jid: JidLike, { signal, timeoutMs }: RequestOptions = {}): Promise<string | undefined> {
    return this.#connection.track(async () => {
      const options = { service: Jid.parseLenient(jid).bare, max: 1, signal, timeoutMs };
      return readNick(
        (await pubsub(this.#connection).items(NS_NICK, options).catch(ignoreMissing))?.[0]?.payload,
      );
    });
  }

  /** The nickname that came with a subscription request or a message. */
  of(received: { readonly element: Element }): string | undefined {
    return readNick(received.element.getChild("nick", NS_NICK));
  }
}

/** Nicknames on a connection. */
export const nicknames = /* @__PURE__ */ defineExtension(
  (connection: Connection) => new Nicknames(connection),
);
