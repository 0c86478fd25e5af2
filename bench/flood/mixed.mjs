// Mixed traffic: what a logged-in account gets from assorted clients. It is seeded, so every client gets the same.

export const CONTACTS = 500;
const RESOURCES = 3;

const WORDS = (
  "the a to and I you it is that of in for on we can will be at have not this with do so if but see what when " +
  "tomorrow meeting thanks lunch build train later great sorry maybe release weekend photo call home it's don't"
).split(" ");
const OTHER_WORDS = "café größer déjà mañana привет спасибо 你好 ありがとう 👍 😂 ❤️ – €20".split(" ");
const RARE_WORDS = ["&", "<3", '"ok"', "->", "\n", "https://example.org/a?b=1&c=2"];
const STATUSES = ["In a meeting", "Working from home", "Back in 5", "On the road", "Bin gleich zurück"];
const ENTITIES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&apos;" };
const HEX = "0123456789abcdef";
const BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

const escapeXml = (text) => text.replace(/[&<>"']/g, (char) => ENTITIES[char]);

/** What a client adds up. It reads the last character, which is ASCII: @xmpp/client garbles others when a chunk ends in one. */
export const checksum = (body, from) => body.charCodeAt(body.length - 1) + from.length;

export class MixedTraffic {
  /** The sum of {@link checksum} over the messages with a body. */
  sum = 0;
  #state = 1;
  #time = 1_700_000_000_000_000;
  #senders;

  /** `xmlns` is what a stanza must declare, which is nothing on TCP. */
  constructor(to, xmlns) {
    this.to = to;
    this.account = to.split("/")[0];
    this.xmlns = xmlns;
    this.#senders = Array.from({ length: CONTACTS * RESOURCES }, (_, index) => this.#sender(index));
  }

  next() {
    const kind = this.#random();
    if (kind < 0.3) return this.presence();
    if (kind < 0.5) return this.#chatState();
    return kind < 0.62 ? this.#marker() : this.chat();
  }

  presence(sender = this.pick(this.#senders), ...more) {
    const children = [
      this.#maybe(0.6, `<show>${this.pick(["away", "away", "xa", "dnd", "chat"])}</show>`),
      this.#maybe(0.4, `<status>${this.pick(STATUSES)}</status>`),
      this.#maybe(0.5, `<priority>${this.#below(50)}</priority>`),
      this.#maybe(0.9, sender.caps),
      this.#maybe(0.7, sender.avatar),
      this.#maybe(0.1, `<idle xmlns='urn:xmpp:idle:1' since='${this.stamp()}'/>`),
      ...more,
    ];
    return this.#stanza("presence", sender, [this.#maybe(0.5, `id='${sender.id()}'`)], children);
  }

  chat(sender = this.pick(this.#senders), type = "chat", body = this.#body()) {
    this.sum += checksum(body, sender.jid);
    const id = sender.id();
    const stored = this.#time++;
    const by = type === "groupchat" ? sender.jid.split("/")[0] : this.account;
    return this.#message(sender, type, id, [
      this.#maybe(0.5, `<archived by='${by}' id='${stored}' xmlns='urn:xmpp:mam:tmp'/>`),
      this.#maybe(0.8, `<stanza-id by='${by}' id='${stored}' xmlns='urn:xmpp:sid:0'/>`),
      this.#maybe(0.6, "<markable xmlns='urn:xmpp:chat-markers:0'/>"),
      this.#maybe(0.7, `<origin-id xmlns='urn:xmpp:sid:0' id='${id}'/>`),
      this.#maybe(0.5, "<active xmlns='http://jabber.org/protocol/chatstates'/>"),
      this.#maybe(0.1, `<reply xmlns='urn:xmpp:reply:0' to='${this.account}' id='${sender.id()}'/>`),
      this.#maybe(0.2, "<store xmlns='urn:xmpp:hints'/>"),
      `<body>${escapeXml(body)}</body>`,
      this.#maybe(0.2, `<thread>${sender.thread}</thread>`),
    ]);
  }

  /** The first `count` clients, as the occupants of a room. */
  occupants(room, count) {
    return this.#senders
      .slice(0, count)
      .map((sender, index) => ({ ...sender, jid: `${room}/guest${index}` }));
  }

  stamp() {
    return new Date(this.#time++ / 1000 + this.#below(1e9)).toISOString();
  }

  #chatState() {
    const sender = this.pick(this.#senders);
    const state = this.pick(["composing", "composing", "paused", "active", "inactive"]);
    return this.#message(sender, "chat", this.#maybe(0.8, sender.id()), [
      `<${state} xmlns='http://jabber.org/protocol/chatstates'/>`,
      this.#maybe(0.6, "<no-store xmlns='urn:xmpp:hints'/>"),
      this.#maybe(0.2, `<thread>${sender.thread}</thread>`),
    ]);
  }

  #marker() {
    const sender = this.pick(this.#senders);
    const marker = this.pick(["displayed", "displayed", "received"]);
    return this.#message(sender, "chat", sender.id(), [
      this.#maybe(0.5, `<stanza-id by='${this.account}' id='${this.#time++}' xmlns='urn:xmpp:sid:0'/>`),
      `<${marker} xmlns='urn:xmpp:chat-markers:0' id='${sender.id()}'/>`,
      this.#maybe(0.6, "<store xmlns='urn:xmpp:hints'/>"),
    ]);
  }

  #message(sender, type, id, children) {
    return this.#stanza("message", sender, [`type='${type}'`, id && `id='${id}'`], children);
  }

  /** Servers keep the order in which a client wrote children, and Prosody writes attributes in any order. */
  #stanza(name, { jid, lang, turn }, attributes, children) {
    const rotate = (list) => [...list.slice(turn % list.length), ...list.slice(0, turn % list.length)];
    const all = [this.#maybe(0.6, `xml:lang='${lang}'`), `to='${this.to}'`, `from='${jid}'`, ...attributes];
    const tag = `<${name}${this.xmlns} ${rotate(all).filter(Boolean).join(" ")}`;
    const content = rotate(children).join("");
    return content ? `${tag}>${content}</${name}>` : `${tag}/>`;
  }

  #sender(index) {
    const program = this.#below(8);
    const uuid = () => [8, 4, 4, 4, 12].map((length) => this.#token(length, HEX)).join("-");
    const resource = this.pick(["Conversations.", "gajim.", "dino.", "Monal-iOS.", "web-"]);
    const caps = `hash='sha-1' node='https://client${program}.example' ver='${BASE64.slice(program, program + 27)}='`;
    return {
      jid: `friend${index % CONTACTS}@localhost/${resource}${this.#token(8, BASE64)}`,
      lang: this.pick(["en", "en", "de", "en-US", "fr"]),
      turn: program,
      id: program < 5 ? uuid : () => this.#token(4 + program * 2, BASE64),
      thread: uuid(),
      caps: `<c xmlns='http://jabber.org/protocol/caps' ${caps}/>`,
      avatar: `<x xmlns='vcard-temp:x:update'><photo>${this.#token(40, HEX)}</photo></x>`,
    };
  }

  #body() {
    const words = Array.from({ length: 2 + this.#below(8) * this.#below(6) }, () =>
      this.pick(this.#random() < 0.01 ? RARE_WORDS : WORDS),
    );
    if (this.#random() < 0.2) words.splice(this.#below(words.length), 0, this.pick(OTHER_WORDS));
    return words.join(" ");
  }

  #token(length, alphabet) {
    let token = "";
    while (token.length < length) token += this.pick(alphabet);
    return token;
  }

  #maybe(chance, text) {
    return this.#random() < chance ? text : "";
  }

  pick(list) {
    return list[this.#below(list.length)];
  }

  #below(limit) {
    return Math.floor(this.#random() * limit);
  }

  /** Marsaglia's xorshift. */
  #random() {
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return (this.#state >>> 0) / 2 ** 32;
  }
}
