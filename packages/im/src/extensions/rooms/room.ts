import {
  type Connection,
  type Element,
  Emitter,
  Jid,
  type JidLike,
  type RequestOptions,
  type SendOptions,
  xml,
} from "@anyxmpp/core";
import { contentOptions, type MessageContent } from "../../message/message.js";
import { checkOpen } from "../../util/state.js";
import { DataForm } from "../forms/form.js";
import { request } from "../request.js";
import { affiliationQuery, destroyQuery, type RoomMember, readMembers, roleQuery } from "./admin-elements.js";
import { configElement, NS_OWNER, type RoomConfig } from "./config.js";
import type { RoomEventsOf } from "./events.js";
import { mediatedElement, NS_DIRECT_INVITATION } from "./invitation.js";
import type { Membership } from "./membership.js";
import { MessageInRoom } from "./message.js";
import { Occupant } from "./occupant.js";
import type { Occupants } from "./occupants.js";
import type { RoomOutbox } from "./outbox.js";
import type { Asker, PrivateMessages } from "./private-messages.js";
import { notIn } from "./refusal.js";
import type { SelfPing } from "./self-ping.js";
import type { RoomSettings } from "./settings.js";
import type { Affiliation, Role, RoomState } from "./types.js";

type Reasoned = RequestOptions & { reason?: string | undefined };

/** @internal */
export interface RoomParts {
  readonly jid: Jid;
  readonly subject: string | undefined;
  readonly created: boolean;
  readonly membership: Membership;
  readonly settings: RoomSettings;
  readonly occupants: Occupants;
  readonly outbox: RoomOutbox;
  readonly privateMessages: PrivateMessages;
  readonly selfPing: SelfPing;
  readonly inbox: { readonly isTrusted: boolean };
  whenIn(): Promise<unknown>;
  leave(options: RequestOptions & { status?: string }): Promise<void>;
}

/** A message in a room: to everyone, or to us alone. */
export class RoomMessage extends MessageInRoom<Room> {}

/** The events of a {@link Room}, with their listeners' arguments. */
export interface RoomEvents extends RoomEventsOf<Room, RoomMessage> {}

/** A room that we joined (XEP-0045). It rejoins by itself until we leave or are thrown out. */
export class Room extends Emitter<RoomEvents> {
  readonly #connection: Connection;
  readonly #parts: RoomParts;

  /** @internal */
  constructor(connection: Connection, parts: RoomParts) {
    super((error) => connection.reportError(error));
    this.#connection = connection;
    this.#parts = parts;
  }

  get jid(): Jid {
    return this.#parts.jid;
  }

  get state(): RoomState {
    return this.#parts.membership.state;
  }

  get nick(): string {
    return this.#parts.membership.address.resource ?? "";
  }

  /** By nick, ourselves included. During a rejoin it holds those whom we last saw. */
  get occupants(): ReadonlyMap<string, Occupant> {
    return this.#parts.occupants.byNick;
  }

  get me(): Occupant | undefined {
    return this.occupants.get(this.nick);
  }

  get subject(): string | undefined {
    return this.#parts.subject;
  }

  /** Our join created it. */
  get created(): boolean {
    return this.#parts.created;
  }

  /** Whether we believe what it says of its occupants' accounts. */
  get isTrusted(): boolean {
    return this.#parts.inbox.isTrusted;
  }

  /** What the room says of itself in service discovery, such as `muc_moderated`. */
  get features(): ReadonlySet<string> {
    return this.#parts.settings.features;
  }

  /** Resolves with the message's id when the room has echoed it, and rejects if the room refuses it. */
  send(content: MessageContent): Promise<string> {
    return this.#inside(() => this.#parts.outbox.send(contentOptions(content)));
  }

  /** Resolves when our server has it. A refusal goes to the connection's `messageError`. */
  sendPrivate(occupant: string | Occupant, content: MessageContent): Promise<string> {
    return this.#inside(() =>
      occupant instanceof Occupant
        ? this.answerInPrivate({ occupant, author: { nick: occupant.nick } }, content)
        : this.#connection.sendMessage({
            ...contentOptions(content),
            type: "chat",
            to: this.#addressOf(occupant),
          }),
    );
  }

  /** @internal */
  answerInPrivate(asked: Asker, content: MessageContent): Promise<string> {
    return this.#inside(() =>
      this.#parts.privateMessages.answer(this.#parts, asked, contentOptions(content)),
    );
  }

  /** An empty one clears it. */
  setSubject(subject: string, { signal }: SendOptions = {}): Promise<void> {
    return this.#inside(async () => {
      await this.#parts.outbox.send({ subject: subject ?? "", signal });
    });
  }

  setNick(nick: string, options: RequestOptions = {}): Promise<void> {
    return this.#inside(() => this.#parts.membership.rename(nick, options));
  }

  /** Invites through the room, or with `direct` by a message of our own (XEP-0249). */
  invite(jid: JidLike, options: SendOptions & { reason?: string; direct?: boolean } = {}): Promise<string> {
    return this.#inside(() => {
      const { reason, direct, signal } = options;
      const { password } = this.#parts.settings;
      const invitee = Jid.parseLenient(jid);
      const children = direct
        ? xml("x", { xmlns: NS_DIRECT_INVITATION, jid: this.jid, reason, password })
        : mediatedElement("invite", invitee, reason);
      return this.#connection.sendMessage({
        to: direct ? invitee : this.jid,
        type: "normal",
        children,
        signal,
      });
    });
  }

  kick(occupant: string | Occupant, options?: Reasoned): Promise<void> {
    return this.setRole(occupant, "none", options);
  }

  /** Takes an account's address, or an occupant or their address in the room, if we can see their account. */
  ban(who: JidLike | Occupant, options?: Reasoned): Promise<void> {
    return this.setAffiliation(who, "outcast", options);
  }

  setRole(occupant: string | Occupant, role: Role, options: Reasoned = {}): Promise<void> {
    return this.#change(() => roleQuery(this.#addressOf(occupant).resource, role, options.reason), options);
  }

  setAffiliation(who: JidLike | Occupant, affiliation: Affiliation, options: Reasoned = {}): Promise<void> {
    return this.#connection.track(async () => {
      const account = this.#parts.occupants.accountOf(this.jid, who);
      await this.#ask("set", affiliationQuery(affiliation, account, options.reason), options);
      this.#parts.settings.noteAffiliation(account, affiliation);
    });
  }

  /** The accounts with that affiliation, in the room or not. */
  getMembers(affiliation: Affiliation = "member", options: RequestOptions = {}): Promise<RoomMember[]> {
    return this.#connection.track(async () =>
      readMembers(await this.#ask("get", affiliationQuery(affiliation), options)),
    );
  }

  /** Every setting that the room offers, with its value. */
  getConfig(options: RequestOptions = {}): Promise<DataForm> {
    return this.#connection.track(
      async () => DataForm.find(await this.#ask("get", xml("query", NS_OWNER), options)) ?? new DataForm(),
    );
  }

  /** Changes the given settings, and leaves the others. */
  configure(config: RoomConfig, options: RequestOptions = {}): Promise<void> {
    return this.#connection.track(async () => {
      await this.#ask("set", configElement(config), options);
      this.#parts.settings.noteConfig(config);
      await this.#parts.settings.refresh();
    });
  }

  destroy(options: Reasoned & { alternate?: JidLike } = {}): Promise<void> {
    const { alternate, reason } = options;
    return this.#change(
      () => destroyQuery(alternate ? Jid.parseLenient(alternate) : undefined, reason),
      options,
    );
  }

  /** Lets pending messages through, then leaves. If the room is silent, we are out after `timeoutMs` (5 s). 0 does not wait. */
  leave(options: RequestOptions & { status?: string } = {}): Promise<void> {
    return this.#connection.track(() => this.#parts.leave(options));
  }

  toJSON(): object {
    const { jid, state, nick, subject } = this;
    return { jid, state, nick, subject };
  }

  /** @internal */
  announce<Name extends keyof RoomEvents>(event: Name, ...args: RoomEvents[Name]): void {
    this.emit(event, ...args);
  }

  /** @internal */
  close(): void {
    this.endIterators();
  }

  #inside<T>(work: () => Promise<T>): Promise<T> {
    return this.#connection.track(() => {
      const { phase } = this.#parts.membership;
      if (phase.name === "left") throw notIn(this.jid, phase.departure);
      checkOpen(this.#connection);
      return work();
    });
  }

  #change(payload: () => Element, options: RequestOptions): Promise<void> {
    return this.#connection.track(async () => {
      await this.#ask("set", payload(), options);
    });
  }

  #ask(type: "get" | "set", payload: Element, options: RequestOptions): Promise<Element> {
    return request(this.#connection, type, this.jid, payload, options);
  }

  #addressOf(occupant: string | Occupant): Jid {
    return this.#parts.occupants.addressOf(this.jid, occupant);
  }
}
