import { type Connection, type Element, Jid, type RequestOptions, StanzaError } from "@anyxmpp/core";
import { childOf } from "../../message/children.js";
import { BoundedMap } from "../../util/bounded-map.js";
import { capsHash, isCacheable, NS_CAPS } from "./caps-hash.js";
import type { DiscoInfo } from "./info.js";

const MAX_ENTITIES = 10_000;
const MAX_ANSWERS = 256;
const MAX_CLAIM_CHARACTERS = 512;

interface Claim {
  readonly hash: string;
  readonly node: string;
  readonly ver: string;
}

type Ask = (jid: Jid, options: RequestOptions & { node?: string }) => Promise<DiscoInfo>;

/** Remembers the capabilities that others claim in their presence, and the answers that bear them out. */
export class CapsCache {
  readonly #claims = new BoundedMap<string, Claim>(MAX_ENTITIES);
  readonly #answers = new BoundedMap<string, DiscoInfo>(MAX_ANSWERS);
  readonly #ask: Ask;

  constructor(connection: Connection, ask: Ask) {
    this.#ask = ask;
    connection.on("presenceXml", (presence) => this.#note(presence));
    connection.on("sessionEnd", () => this.#claims.clear());
  }

  async lookUp(jid: Jid, options: RequestOptions): Promise<DiscoInfo> {
    const claim = this.#claims.get(jid.key);
    if (!claim) return this.#ask(jid, options);
    const shared = `${claim.hash} ${claim.ver}`;
    const own = `${shared}<${jid.key}`;
    const known = this.#answers.get(own) ?? this.#answers.get(shared);
    if (known) return known;

    const info = await this.#ask(jid, { ...options, node: `${claim.node}#${claim.ver}` }).catch((error) => {
      // Its features may have changed since that presence.
      if (error instanceof StanzaError) return this.#ask(jid, options);
      throw error;
    });
    if (isCacheable(info) && capsHash(info, claim.hash) === claim.ver) {
      // The hash does not mark where features end and forms begin, so a form could hide features from others.
      this.#answers.set(info.forms.length > 0 ? own : shared, info);
    }
    return info;
  }

  #note(presence: Element): void {
    const { type, from } = presence.attrs;
    const sender = Jid.tryParse(from)?.key;
    if (!sender || (type !== undefined && type !== "unavailable")) return;
    const { hash, node, ver } = childOf(presence, "c", NS_CAPS)?.attrs ?? {};
    const known = this.#claims.get(sender);
    if (!type && known && known.ver === ver && known.node === node && known.hash === hash) return;
    if (!type && hash && node && ver && hash.length + node.length + ver.length <= MAX_CLAIM_CHARACTERS)
      this.#claims.set(sender, { hash, node, ver });
    else this.#claims.delete(sender);
  }
}
