import { type Connection, type Element, type Jid, type Sender, StanzaError, xml } from "@anyxmpp/core";
import { parseStamp } from "../message/delay.js";
import { type Entry, NS_MAM, type PageQuery, queryElement, readEntry, readFin } from "./elements.js";

/** Tells our results from those of the program's own queries, also when they are for an earlier process. */
const QUERY_PREFIX = "recovery-";

/** The questions that recovery puts to the server and to rooms. */
export class Archives {
  readonly #connection: Connection;
  readonly #open = new Map<string, { readonly archive: Jid; take(entry: Entry): void }>();

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  /** ejabberd can mislay a message that it routes while we resume or log in. */
  get isEjabberd(): boolean {
    return /ejabberd/.test(this.#connection.features?.getChild("c")?.attrs.node ?? "");
  }

  /** Returns whether the stanza is a result of ours, and so is dealt with. */
  takes(stanza: Element, from: Jid): boolean {
    const result = stanza.getChild("result", NS_MAM);
    const queryId = result?.attrs.queryid;
    if (!result || !queryId?.startsWith(QUERY_PREFIX)) return false;
    const query = this.#open.get(queryId);
    const entry = query?.archive.key === from.key && readEntry(result, from, this.#connection.jid);
    if (entry) query?.take(entry);
    return true;
  }

  /** `take` runs while the entry's stanza is dispatched, so the path can hold its acknowledgement. */
  async page(
    archive: Jid,
    query: PageQuery,
    take: (entry: Entry) => void,
    signal?: AbortSignal,
    sender: Sender = this.#connection,
  ): Promise<ReturnType<typeof readFin>> {
    const queryId = QUERY_PREFIX + this.#connection.nextId();
    const to = archive.key === this.#connection.jid.bare.key ? undefined : archive;
    this.#open.set(queryId, { archive, take: (entry) => signal?.aborted || take(entry) });
    try {
      const payload = queryElement(queryId, query);
      return readFin(await sender.sendIq({ type: "set", to, payload, signal, overtake: !!signal }));
    } finally {
      this.#open.delete(queryId);
    }
  }

  /** The id of an archive's last entry, `""` if it has none, and nothing if that cannot be learnt. */
  async lastId(archive: Jid, sender: Sender): Promise<string | undefined> {
    // A server without stream management rarely has an archive, so it is not asked before there is a need.
    if (!this.#connection.features?.getChild("sm")) return undefined;
    try {
      // After any query, Prosody puts nothing of this session in offline storage.
      if (archive.key === this.#connection.jid.bare.key && !this.isEjabberd) {
        const metadata = await this.#get(xml("metadata", NS_MAM), undefined, undefined, sender);
        if (metadata) return metadata.getChild("end")?.attrs.id ?? "";
      }
      const query = { max: 1, before: "" };
      return (await this.page(archive, query, () => {}, undefined, sender)).last ?? "";
    } catch {
      return undefined;
    }
  }

  /** Whether our account's archive takes everyone's messages (XEP-0441). */
  async keepsAll(signal: AbortSignal): Promise<boolean> {
    const prefs = await this.#get(xml("prefs", NS_MAM), undefined, signal);
    return (prefs?.attrs.default ?? "always") === "always";
  }

  /** What our server's clock showed at a time of ours, or a little less (XEP-0202). If it will not say, ours must do. */
  async serverTime(ourMs: number, signal: AbortSignal): Promise<number> {
    const time = await this.#get(xml("time", "urn:xmpp:time"), this.#connection.jid.domain, signal);
    const nowMs = parseStamp(time?.getChildText("utc"))?.getTime() ?? Math.floor(Date.now() / 1000) * 1000;
    const thenMs = Math.max(nowMs - (Date.now() - ourMs), 0);
    // A server that counts whole seconds also stamps its entries so.
    return nowMs % 1000 === 0 ? thenMs - (thenMs % 1000) : thenMs;
  }

  async #get(payload: Element, to?: string, signal?: AbortSignal, sender: Sender = this.#connection) {
    try {
      const reply = await sender.sendIq({ type: "get", to, payload, signal, overtake: !!signal });
      return reply.getChild(payload.name);
    } catch (error) {
      if (error instanceof StanzaError) return undefined;
      throw error;
    }
  }
}
