import {
  type Connection,
  type Element,
  Emitter,
  Jid,
  type JidLike,
  NS,
  type RequestOptions,
  type SendOptions,
  UsageError,
  xml,
} from "@anyxmpp/core";
import { contentOptions, type MessageContent } from "../../message/message.js";
import { checkOpen } from "../../util/state.js";
import { DataForm } from "../forms/form.js";
import { request } from "../request.js";
import {
  affiliationQuery,
  destroyQuery,
  NS_OWNER,
  type RoomMember,
  readMembers,
  roleQuery,
} from "./admin-elements.js";
import { configElement, type RoomConfig } from "./config.js";
import type { RoomEvents } from "./events.js";
import { mediatedElement, NS_DIRECT_INVITATION } from "./invitation.js";
import { addressIn } from "./membership.js";
import type { Occupant } from "./occupant.js";
import type { Stay } from "./stay.js";
import type { Affiliation, Role, RoomState } from "./types.js";

type Reasoned = RequestOptions & { reason?: string | undefined };

/** A room that we joined (XEP-0045). It rejoins by itself until we leave or are thrown out. */
export class Room extends Emitter<RoomEvents> {
  readonly #connection: Connection;
  readonly #stay: Stay;

  /** @internal */
  constructor(connection: Connection, stay: Stay) {
    super((error) => connection.reportError(error));
    this.#connection = connection;
    this.#stay = stay;
  }

  get jid(): Jid {
    return this.#stay.jid;
  }

  get state(): RoomState {
    return this.#stay.membership.state;
  }

  get nick(): string {
    return this.#stay.membership.address.resource ?? "";
  }

  /** By nick, ourselves included. During a rejoin it holds those whom we last saw. */
  get occupants(): ReadonlyMap<string, Occupant> {
    return this.#stay.occupants.byNick;
  }

  get me(): Occupant | undefined {
    return this.occupants.get(this.nick);
  }

  get subject(): string | undefined {
    return this.#stay.subject;
  }

  /** Our join created it. */
  get created(): boolean {
    return this.#stay.created;
  }

  /** What the room says of itself in service discovery, such as `muc_moderated`. */
  get features(): ReadonlySet<string> {
    return this.#stay.features;
  }

  /** Resolves with the message's id when the room has echoed it, and rejects if the room refuses it. */
  send(content: MessageContent): Promise<string> {
    return this.#inside(() => this.#stay.outbox.send(contentOptions(content)));
  }

  /** Resolves when our server has it. A refusal goes to the connection's `messageError`. */
  sendPrivate(occupant: string | Occupant, content: MessageContent): Promise<string> {
    return this.#inside(() => {
      const options = contentOptions(content);
      const children = [options.children, xml("x", NS.mucUser)];
      return this.#connection.sendMessage({
        ...options,
        type: "chat",
        to: this.#addressOf(occupant),
        children,
      });
    });
  }

  /** An empty one clears it. */
  setSubject(subject: string, { signal }: SendOptions = {}): Promise<void> {
    return this.#inside(async () => {
      await this.#stay.outbox.send({ subject: subject ?? "", signal });
    });
  }

  setNick(nick: string, options: RequestOptions = {}): Promise<void> {
    return this.#inside(() => this.#stay.membership.rename(nick, options));
  }

  /** Invites through the room, or with `direct` by a message of our own (XEP-0249). */
  invite(jid: JidLike, options: SendOptions & { reason?: string; direct?: boolean } = {}): Promise<string> {
    return this.#inside(() => {
      const { reason, direct, signal } = options;
      const { password } = this.#stay.membership;
      const invitee = Jid.parse(jid);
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

  /** Takes an account's address, or an occupant whose address we can see. */
  ban(who: JidLike | Occupant, options?: Reasoned): Promise<void> {
    return this.setAffiliation(who, "outcast", options);
  }

  setRole(occupant: string | Occupant, role: Role, options: Reasoned = {}): Promise<void> {
    return this.#change(() => roleQuery(this.#addressOf(occupant).resource, role, options.reason), options);
  }

  setAffiliation(who: JidLike | Occupant, affiliation: Affiliation, options: Reasoned = {}): Promise<void> {
    return this.#change(() => affiliationQuery(affiliation, accountOf(who), options.reason), options);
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
      if (config.password !== undefined) this.#stay.membership.password = config.password || undefined;
    });
  }

  destroy(options: Reasoned & { alternate?: JidLike } = {}): Promise<void> {
    const { alternate, reason } = options;
    return this.#change(() => destroyQuery(alternate ? Jid.parse(alternate) : undefined, reason), options);
  }

  /** Lets pending messages through, then leaves. If the room is silent, we are out after `timeoutMs` (5 s). 0 does not wait. */
  leave(options: RequestOptions & { status?: string } = {}): Promise<void> {
    return this.#connection.track(() => this.#stay.leave(options));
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
      if (this.state === "left") throw this.#stay.notIn();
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
    return addressIn(this.jid, typeof occupant === "object" ? occupant?.nick : occupant);
  }
}

function accountOf(who: JidLike | Occupant): Jid {
  if (!(who instanceof Object && "nick" in who)) return Jid.parse(who).bare;
  if (who.realJid) return who.realJid.bare;
  throw new UsageError(`The room does not show us the address of "${who.nick}". Pass their JID.`);
}
