import { MixedTraffic } from "./mixed.mjs";
import { chatMessage, contactPresence, occupantPresence, ROOM, rosterItem, wireBodyOf } from "./traffic.mjs";

const SASL = "xmlns='urn:ietf:params:xml:ns:xmpp-sasl'";
const BIND = "xmlns='urn:ietf:params:xml:ns:xmpp-bind'";
const SM = "xmlns='urn:xmpp:sm:3'";
const STREAMS = "xmlns:stream='http://etherx.jabber.org/streams'";
const BATCH = 1000;

const attribute = (element, name) => new RegExp(` ${name}=["']([^"']*)`).exec(element)?.[1];
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/**
 * Just enough of a server to log a client in and flood it. The user name holds the settings
 * ("sm" offers stream management, "roster50" gives 50 contacts, "varied9" 9 kinds of message), and messages to "control" are commands.
 */
export class Session {
  #user;
  #handled = 0;
  #managed = false;
  #checked = 0;
  #flooded = 0;
  #mixed;
  #prepared = [];

  /** `link` has `framed`, `write(elements)` and `writeRaw(text)`, which resolve when flushed, and `end()`. */
  constructor(link) {
    this.link = link;
    this.xmlns = link.framed ? " xmlns='jabber:client'" : "";
  }

  handle(element) {
    const name = /^<([\w:/?]+)/.exec(element)[1];
    if (name === "message" || name === "presence" || name === "iq") this.#handled++;
    if (name === "message") this.#onMessage(element);
    else if (name === "r") this.#send(`<a ${SM} h='${this.#handled}'/>`);
    else if (name === "iq") this.#onIq(element);
    else if (name === "presence") this.#onPresence(element);
    else if (name === "open" || name === "stream:stream") this.#open();
    else if (name === "close" || name === "/stream:stream") this.link.end();
    else if (name === "auth") {
      this.#user = atob(/>([^<]+)/.exec(element)[1]).split("\0")[1];
      this.#send(`<success ${SASL}/>`);
    } else if (name === "enable") {
      this.#managed = true;
      this.#handled = 0;
      this.#send(`<enabled ${SM} id='bench' resume='true'/>`);
    }
  }

  #send(...elements) {
    return this.link.write(elements);
  }

  #size(setting) {
    return Number(new RegExp(`${setting}(\\d+)`).exec(this.#user)?.[1] ?? 0);
  }

  #open() {
    const header = this.link.framed
      ? "<open xmlns='urn:ietf:params:xml:ns:xmpp-framing' from='localhost' id='1' version='1.0'/>"
      : `<stream:stream xmlns='jabber:client' ${STREAMS} from='localhost' id='1' version='1.0'>`;
    const features = this.#user
      ? `<bind ${BIND}/>${this.#user.includes("sm") ? `<sm ${SM}/>` : ""}`
      : `<mechanisms ${SASL}><mechanism>PLAIN</mechanism></mechanisms>`;
    this.#send(header, `<stream:features ${STREAMS}>${features}</stream:features>`);
  }

  #onIq(iq) {
    if (attribute(iq, "type") !== "get" && attribute(iq, "type") !== "set") return;
    let payload = "";
    if (iq.includes("xmpp-bind")) payload = `<bind ${BIND}><jid>${this.#user}@localhost/bench</jid></bind>`;
    if (iq.includes("jabber:iq:roster")) {
      payload = `<query xmlns='jabber:iq:roster'>${times(this.#size("roster"), rosterItem).join("")}</query>`;
    }
    const to = attribute(iq, "to");
    this.#send(
      `<iq${this.xmlns} type='result' id='${attribute(iq, "id")}'${to ? ` from='${to}'` : ""}>${payload}</iq>`,
    );
  }

  #onPresence(presence) {
    const to = attribute(presence, "to");
    if (attribute(presence, "type")) return;
    if (!to) this.link.write(times(this.#size("roster"), contactPresence));
    else {
      this.link.write([
        ...times(this.#size("room") - 1, (index) => occupantPresence(`guest${index}`)),
        occupantPresence(to.split("/")[1], "<status code='110'/>"),
        `<message from='${ROOM}' type='groupchat'><subject/></message>`,
      ]);
    }
  }

  #onMessage(message) {
    if (!message.includes("control@localhost")) {
      if (message.includes(wireBodyOf(this.#checked))) this.#checked++;
      return;
    }
    const [command, count] = /<body>([^<]*)/.exec(message)[1].split(" ");
    if (command === "flood") this.#flood(Number(count));
    else if (command === "large") this.#large(Number(count));
    else if (command === "mixed") this.#prepare(Number(count), (traffic) => traffic.next());
    else if (command === "presence") this.#prepare(Number(count), (traffic) => traffic.presence());
    else if (command === "go") this.#sendPrepared();
    else {
      this.#answer(this.#checked);
      this.#checked = 0;
    }
  }

  #answer(body) {
    this.#send(`<message${this.xmlns} from='control@localhost' type='chat'><body>${body}</body></message>`);
  }

  #prepare(count, make) {
    this.#mixed ??= new MixedTraffic(`${this.#user}@localhost/bench`, this.xmlns);
    this.#mixed.sum = 0;
    this.#prepared = times(count / BATCH, () => this.#batch(() => make(this.#mixed)));
    this.#answer("ready");
  }

  async #sendPrepared() {
    for (const batch of this.#prepared.splice(0)) await this.link.writeRaw(batch);
    this.#answer(this.#mixed.sum);
  }

  #batch(make) {
    const stanzas = times(BATCH, make);
    return this.link.encode(
      this.#managed ? stanzas.flatMap((text, i) => (i % 100 === 99 ? [text, `<r ${SM}/>`] : text)) : stanzas,
    );
  }

  /** Built ahead, in parts of up to 100,000, so that the client never waits for us. */
  async #flood(count) {
    const to = `${this.#user}@localhost/bench`;
    const structures = this.#size("varied");
    for (let left = count; left > 0; ) {
      const batches = times(Math.min(left / BATCH, 100), () =>
        this.#batch(() => chatMessage(this.#flooded++, to, this.xmlns, structures)),
      );
      left -= batches.length * BATCH;
      for (const batch of batches) await this.link.writeRaw(batch);
    }
  }

  async #large(bytes) {
    const text = `<message from='control@localhost' type='chat'><body>${"x".repeat(bytes)}</body></message>`;
    // Each write is a TLS record, and so a chunk of its own to the reader.
    for (let at = 0; at < text.length; at += 1000) await this.link.writeRaw(text.slice(at, at + 1000));
  }
}
