import { list } from "../measure.mjs";
import { MixedTraffic } from "./mixed.mjs";
import { chatMessage, OCCUPANTS, occupantItem, ROOM, wireBodyOf } from "./traffic.mjs";

const BATCH = 1000;
const MAM = "xmlns='urn:xmpp:mam:2'";

/** Takes a session's messages: commands to "control", and the rest to be counted. Traffic is made ahead, so that no client waits for us. */
export class Control {
  /** The presences of the room that is joined next. */
  occupants;
  #session;
  #to;
  #mixed;
  #prepared = [];
  #archive = [];
  #rooms = 0;
  #flooded = 0;
  #checked = 0;
  #unanswered = 0;

  constructor(session, to) {
    this.#session = session;
    this.#to = to;
  }

  onMessage(message) {
    if (message.includes("control@localhost")) {
      const [command, count] = /<body>([^<]*)/.exec(message)[1].split(" ");
      this.#commands[command](Number(count));
    } else if (this.#unanswered > 0) {
      if (message.includes("<body>pong<") && --this.#unanswered === 0) this.#answer("answered");
    } else if (message.includes(wireBodyOf(this.#checked))) this.#checked++;
  }

  /** Sends the results of an archive query, and returns the payload of its answer. */
  sendPage(query, queryId) {
    const start = Number(/<after>(\d+)/.exec(query)?.[1] ?? -1) + 1;
    const page = this.#archive.slice(start, start + Number(/<max>(\d+)/.exec(query)[1]));
    const result = (entry, index) =>
      `<message to='${this.#to}'><result ${MAM} queryid='${queryId}' id='${start + index}'>${entry}</result></message>`;
    this.#session.link.write(page.map(result));
    const end = start + page.length;
    const bounds = page.length > 0 ? `<first>${start}</first><last>${end - 1}</last>` : "";
    const set = `<set xmlns='http://jabber.org/protocol/rsm'>${bounds}</set>`;
    return `<fin ${MAM} complete='${end === this.#archive.length}'>${set}</fin>`;
  }

  #commands = {
    mixed: (count) => this.#prepare(count, (traffic) => traffic.next()),
    presence: (count) => this.#prepare(count, (traffic) => traffic.presence()),
    commands: (count) => {
      this.#unanswered = count;
      this.#prepare(count, (traffic) => traffic.chat(undefined, "chat", "!ping"));
    },
    room: (count) => {
      const guests = this.#traffic.occupants(`${this.#rooms++}${ROOM}`, OCCUPANTS - 1);
      this.occupants = guests.map((guest) => this.#traffic.presence(guest, occupantItem()));
      this.#prepare(count - OCCUPANTS, (traffic) => traffic.chat(traffic.pick(guests), "groupchat"));
    },
    archive: (count) => {
      this.#traffic.sum = 0;
      for (let i = 0; i < count; i++) {
        const delay = `<delay xmlns='urn:xmpp:delay' stamp='${this.#traffic.stamp()}'/>`;
        const message = this.#traffic.chat().replace("<message", "<message xmlns='jabber:client'");
        this.#archive.push(`<forwarded xmlns='urn:xmpp:forward:0'>${delay}${message}</forwarded>`);
      }
      this.#answer("ready");
    },
    go: async () => {
      const awaitsAnswers = this.#unanswered > 0;
      await this.#write(this.#prepared.splice(0));
      if (!awaitsAnswers) this.#answer(this.#traffic.sum);
    },
    flood: async (count) => {
      const next = () => chatMessage(this.#flooded++, this.#to, this.#session.xmlns);
      for (let left = count; left > 0; left -= 100_000)
        await this.#write(this.#batches(Math.min(left, 100_000), next));
    },
    large: async (bytes) => {
      const text = `<message from='control@localhost' type='chat'><body>${"x".repeat(bytes)}</body></message>`;
      // Each write is a TLS record, and so a chunk of its own to the reader.
      await this.#write(text.match(/.{1,1000}/g));
    },
    count: () => {
      this.#answer(this.#checked);
      this.#checked = 0;
    },
  };

  get #traffic() {
    this.#mixed ??= new MixedTraffic(this.#to, this.#session.xmlns);
    return this.#mixed;
  }

  #prepare(count, make) {
    this.#traffic.sum = 0;
    this.#prepared = this.#batches(count, () => make(this.#traffic));
    this.#answer("ready");
  }

  #batches(count, make) {
    return list(count / BATCH, () => this.#session.encode(list(BATCH, make)));
  }

  async #write(batches) {
    for (const batch of batches) await this.#session.link.writeRaw(batch);
  }

  #answer(body) {
    const { link, xmlns } = this.#session;
    link.write([`<message${xmlns} from='control@localhost' type='chat'><body>${body}</body></message>`]);
  }
}
