const MAX_ENTRIES = 200;

/** What the page knows of one chat: with a contact, or in a room. */
export class Conversation {
  entries = [];
  unread = 0;
  isTyping = false;
  /** The newest message, until we have said that it was seen. */
  unmarked;
  #im;

  constructor(im, jid, room) {
    this.#im = im;
    this.jid = jid;
    this.room = room;
  }

  get #contact() {
    return this.#im.roster.get(this.jid);
  }

  get name() {
    return this.room ? `#${this.jid.local}` : (this.#contact?.name ?? String(this.jid));
  }

  get state() {
    const presence = this.#contact?.priorityPresence;
    if (this.room) return "room";
    return presence ? (presence.show ?? "online") : "offline";
  }

  get detail() {
    const { room } = this;
    if (this.isTyping) return "typing…";
    const parts = room
      ? [[...room.occupants.keys()].join(", "), room.subject]
      : [this.state, this.#contact?.priorityPresence?.status];
    return parts.filter(Boolean).join(" · ");
  }

  add(fields) {
    const entry = { ...fields, reactions: new Map() };
    this.entries = [...this.entries.slice(1 - MAX_ENTRIES), entry];
    return entry;
  }

  /** The entry of a message's id and, where it matters who wrote it, its sender. */
  find({ id, from }) {
    return this.entries.findLast((entry) => entry.id === id && (!from || from.equals(entry.from)));
  }
}
