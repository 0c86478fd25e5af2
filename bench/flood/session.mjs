import { list } from "../measure.mjs";
import { Control } from "./control.mjs";
import { contactPresence, occupantPresence, rosterItem } from "./traffic.mjs";

const SASL = "xmlns='urn:ietf:params:xml:ns:xmpp-sasl'";
const BIND = "xmlns='urn:ietf:params:xml:ns:xmpp-bind'";
const SM = "xmlns='urn:xmpp:sm:3'";
const STREAMS = "xmlns:stream='http://etherx.jabber.org/streams'";

const attribute = (element, name) => new RegExp(` ${name}=["']([^"']*)`).exec(element)?.[1];

/**
 * Just enough of a server to log a client in and flood it. The user name holds the settings
 * ("sm" offers stream management, "roster50" gives 50 contacts), and messages to "control" are commands.
 */
export class Session {
  #user;
  #handled = 0;
  #managed = false;
  #control;

  /** `link` has `framed`, `write(elements)` and `writeRaw(text)`, which resolve when flushed, and `end()`. */
  constructor(link) {
    this.link = link;
    this.xmlns = link.framed ? " xmlns='jabber:client'" : "";
  }

  handle(element) {
    const name = /^<([\w:/?]+)/.exec(element)[1];
    if (name === "message" || name === "presence" || name === "iq") this.#handled++;
    if (name === "message") this.#control.onMessage(element);
    else if (name === "r") this.#send(`<a ${SM} h='${this.#handled}'/>`);
    else if (name === "iq") this.#onIq(element);
    else if (name === "presence") this.#onPresence(element);
    else if (name === "open" || name === "stream:stream") this.#open();
    else if (name === "close" || name === "/stream:stream") this.link.end();
    else if (name === "auth") {
      this.#user = atob(/>([^<]+)/.exec(element)[1]).split("\0")[1];
      this.#control = new Control(this, `${this.#user}@localhost/bench`);
      this.#send(`<success ${SASL}/>`);
    } else if (name === "enable") {
      this.#managed = true;
      this.#handled = 0;
      this.#send(`<enabled ${SM} id='bench' resume='true'/>`);
    }
  }

  /** The bytes of many stanzas, with a request for an ack after each hundred. */
  encode(stanzas) {
    const withRequests = () => stanzas.flatMap((text, i) => (i % 100 === 99 ? [text, `<r ${SM}/>`] : text));
    return this.link.encode(this.#managed ? withRequests() : stanzas);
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
      payload = `<query xmlns='jabber:iq:roster'>${list(this.#size("roster"), rosterItem).join("")}</query>`;
    }
    if (iq.includes("<query") && iq.includes("urn:xmpp:mam:2"))
      payload = this.#control.sendPage(iq, attribute(iq, "queryid"));
    const to = attribute(iq, "to");
    this.#send(
      `<iq${this.xmlns} type='result' id='${attribute(iq, "id")}'${to ? ` from='${to}'` : ""}>${payload}</iq>`,
    );
  }

  #onPresence(presence) {
    const to = attribute(presence, "to");
    if (attribute(presence, "type")) return;
    if (!to) this.link.write(list(this.#size("roster"), contactPresence));
    else {
      const [room] = to.split("/");
      this.link.write([
        ...(this.#control.occupants ??
          list(this.#size("room") - 1, (index) => occupantPresence(`${room}/guest${index}`))),
        occupantPresence(to, "<status code='110'/>"),
        `<message from='${room}' type='groupchat'><subject/></message>`,
      ]);
    }
  }
}
