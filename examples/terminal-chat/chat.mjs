import { Jid } from "@anyxmpp/core";
import { corrections, reactions, retractions, rooms } from "@anyxmpp/im";

/** A chat over one connection: it prints what comes, and carries out what is typed. */
export class Chat {
  #im;
  #screen;
  /** Where typed text goes: a contact's address, or a room. */
  #target;
  /** The last message that we sent, for /edit. */
  #last;

  /** Each has its argument, its help and its action. */
  #commands = {
    to: [
      "<address or name>",
      "talk to a contact, or in a joined room",
      (name) => this.#talkTo(this.#find(name)),
    ],
    join: ["<room@service>", "join a room, or create it", (address) => this.#join(address)],
    leave: ["", "leave the room", () => this.#room().leave()],
    who: [
      "",
      "list the room's occupants",
      () => this.#screen.note([...this.#room().occupants.keys()].join(", ")),
    ],
    roster: ["", "list contacts and their presence", () => this.#listRoster()],
    add: ["<address>", "add a contact, and share presence", (address) => this.#add(address)],
    status: ["[away|dnd|xa] [text]", "set your presence", (text) => this.#setStatus(text)],
    edit: ["<text>", "correct your last message", (text) => this.#edit(text)],
    quit: ["", "leave", () => this.#screen.close()],
    help: ["", "list the commands", () => this.#help()],
  };

  constructor(im, screen) {
    this.#im = im;
    this.#screen = screen;
    const show = (message) => this.#show(message);
    corrections(im);
    retractions(im);
    im.on("message", show);
    im.on("error", (error) => screen.print(["error", error.message]));
    im.on("reconnecting", ({ attempt }) => attempt === 1 && screen.note("Reconnecting…"));
    im.on("offline", () => screen.close());
    im.on("presenceUpdate", ({ contact, previous, current }) => {
      const isNews =
        im.state !== "closing" && im.state !== "offline" && stateOf(previous) !== stateOf(current);
      if (contact.isOnRoster && isNews) screen.note(describe(contact));
    });
    im.on("subscriptionRequest", ({ from }) =>
      screen.note(`${from} asks to see your presence. To agree: /add ${from}`),
    );
    reactions(im).on(
      "reactions",
      ({ message, emojis }) =>
        emojis.length > 0 && screen.note(`${this.#nameOf(message)} reacted ${emojis.join("")}`),
    );
    rooms(im).on("message", show).on("privateMessage", show);
    rooms(im).on("invitation", ({ room, from }) =>
      screen.note(`${from ?? "Someone"} invites you: /join ${room}`),
    );
    rooms(im).on("left", ({ room, cause }) => {
      screen.note(`You are out of ${room.jid} (${cause}).`);
      if (this.#target === room) this.#talkTo(undefined);
    });
    this.#talkTo(undefined);
  }

  /** Carries out one typed line. */
  async enter(line) {
    const [, name, argument] = /^\/(\S*)\s*(.*)$/.exec(line.trim()) ?? [];
    try {
      if (name === undefined) return line.trim() && this.#send(line);
      if (!Object.hasOwn(this.#commands, name)) throw new Error(`There is no /${name}. Try /help.`);
      const [usage, , action] = this.#commands[name];
      if (usage.startsWith("<") && !argument) throw new Error(`Usage: /${name} ${usage}`);
      await action(argument);
    } catch (error) {
      this.#screen.print(["error", error.message]);
    }
  }

  #show(message) {
    if (message.isOwn && !message.isHistory) return;
    const name = this.#nameOf(message);
    if (retractions(this.#im).of(message)) return this.#screen.note(`${name} retracted a message`);
    const mark = corrections(this.#im).of(message) ? " (edited)" : "";
    const style = message.isHistory ? "note" : "name";
    this.#screen.print([style, `${name}${mark}:`], ["plain", message.body ?? message.subject]);
  }

  #nameOf({ room, nick, isPrivate, from }) {
    if (room) return `[${room.jid.local}${isPrivate ? ", private" : ""}] ${nick ?? "the room"}`;
    // Only a name that you gave someone stands for their address.
    return this.#im.roster.get(from)?.name ?? String(from.bare);
  }

  /** It does not wait: while the link is down, the message is queued and the prompt stays free. */
  #send(body) {
    const to = this.#target;
    if (!to) throw new Error("Choose someone with /to, or a room with /join.");
    const id = this.#im.nextId();
    if (to instanceof Jid) this.#im.sendMessage({ to, id, originId: id, body });
    else to.send({ id, originId: id, body });
    this.#last = { to, id };
  }

  #edit(text) {
    if (!this.#last) throw new Error("You have sent nothing yet.");
    corrections(this.#im).send(this.#last.to, this.#last.id, text);
  }

  #find(name) {
    const named = (label) => label?.toLowerCase() === name.toLowerCase();
    const room = [...rooms(this.#im)].find(({ jid }) => named(jid.local) || jid.equals(name));
    const found = room ?? this.#im.roster.contacts.find((contact) => named(contact.nickname))?.jid;
    if (found || name.includes("@")) return found ?? Jid.parse(name);
    throw new Error(`No contact or room is called ${name}. Try /roster, or a whole address.`);
  }

  #talkTo(target) {
    this.#target = target;
    this.#screen.setPrompt(target?.jid ?? target ?? "");
  }

  #room() {
    if (this.#target?.occupants) return this.#target;
    throw new Error("That works in a room. Use /join first.");
  }

  async #join(address) {
    const known = rooms(this.#im).get(address);
    const room = await rooms(this.#im).join(address, { history: { maxStanzas: 10 } });
    this.#talkTo(room);
    if (known) return;
    const note = (text) => this.#screen.note(`[${room.jid.local}] ${text}`);
    note(`Here: ${[...room.occupants.keys()].join(", ")}${room.subject ? `. Subject: ${room.subject}` : ""}`);
    room.on("history", (message) => this.#show(message));
    room.on("subject", ({ subject }) => note(`Subject: ${subject ?? "none"}`));
    room.on("occupantJoin", ({ nick }) => note(`${nick} joined`));
    room.on("occupantLeave", ({ occupant }) => note(`${occupant.nick} left`));
    room.on("occupantRename", ({ occupant, previousNick }) =>
      note(`${previousNick} is now ${occupant.nick}`),
    );
  }

  #listRoster() {
    if (this.#im.roster.size === 0) this.#screen.note("Your roster is empty. Try /add.");
    for (const contact of this.#im.roster) this.#screen.note(describe(contact));
  }

  async #add(address) {
    const contact = await this.#im.roster.add(address);
    await Promise.all([contact.approve(), contact.subscribe()]);
    this.#screen.note(`Added ${contact.jid}.`);
  }

  async #setStatus(text) {
    const [, show, status] = /^(?:(away|dnd|xa)(?:\s+|$))?(.*)$/.exec(text);
    await this.#im.setPresence({ show, status: status || undefined });
    this.#screen.note(`You are ${show ?? "online"}.`);
  }

  #help() {
    for (const [name, [usage, help]] of Object.entries(this.#commands)) {
      this.#screen.print(["own", `/${name} ${usage}`.padEnd(30)], ["plain", help]);
    }
  }
}

function stateOf(presence) {
  const state = presence ? (presence.show ?? "online") : "offline";
  return presence?.status ? `${state}: ${presence.status}` : state;
}

function describe({ nickname, jid, priorityPresence }) {
  return `${nickname} <${jid}> is ${stateOf(priorityPresence)}`;
}
