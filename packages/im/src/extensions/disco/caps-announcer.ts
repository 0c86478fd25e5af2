import { type Connection, Element } from "@anyxmpp/core";
import { ImConnection } from "../../im-connection.js";
import { BoundedMap } from "../../util/bounded-map.js";
import { capsHash, NS_CAPS } from "./caps-hash.js";
import type { DiscoInfo } from "./info.js";

const NODE = "https://www.npmjs.com/package/anyxmpp";
const MAX_VERSIONS = 16;

/** Puts our capabilities in each presence, and repeats the last broadcast when they change. */
export class CapsAnnouncer {
  readonly #connection: Connection;
  readonly #describe: () => DiscoInfo;
  /** A question about one version may arrive after the next was announced. */
  readonly #versions = new BoundedMap<string, DiscoInfo>(MAX_VERSIONS);
  #current: string | undefined;
  #broadcast: { presence: Element; ver: string } | undefined;
  #isScheduled = false;

  constructor(connection: Connection, describe: () => DiscoInfo) {
    this.#connection = connection;
    this.#describe = describe;
    connection.beforeSend("presence", (presence) => this.#annotate(presence));
    connection.on("sessionEnd", () => {
      this.#broadcast = undefined;
    });
    this.changed();
  }

  /** What we announced under a `node#ver`. */
  infoAt(node: string): DiscoInfo | undefined {
    return this.#versions.get(node);
  }

  /** Changes made in one tick share one presence. */
  changed(): void {
    this.#current = undefined;
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    queueMicrotask(() => {
      this.#isScheduled = false;
      // If this fails the session is gone, and the next one announces afresh.
      this.#announce().catch(() => {});
    });
  }

  #version(): string {
    if (this.#current === undefined) {
      const info = this.#describe();
      this.#current = capsHash(info) as string;
      this.#versions.set(`${NODE}#${this.#current}`, info);
    }
    return this.#current;
  }

  #annotate(presence: Element): void {
    const { to, type } = presence.attrs;
    if (type !== undefined && type !== "unavailable") return;
    const given = presence.getChild("c", NS_CAPS);
    if (given && given.attrs.node !== NODE) return;
    presence.children = presence.children.filter((child) => child !== given);
    const ver = this.#version();
    if (to === undefined) this.#broadcast = { presence: copyOf(presence), ver };
    if (type === undefined) presence.c("c", { xmlns: NS_CAPS, hash: "sha-1", node: NODE, ver });
  }

  async #announce(): Promise<void> {
    const connection = this.#connection;
    const last = this.#broadcast;
    if (last?.ver === this.#version()) return;
    // It also knows the presence that left before we were added.
    if (connection instanceof ImConnection) await connection.refreshPresence();
    else if (last && !last.presence.attrs.type) await connection.send(last.presence);
  }
}

function copyOf({ attrs, children }: Element): Element {
  const copy = new Element("presence", { type: attrs.type, "xml:lang": attrs["xml:lang"] });
  copy.children = [...children];
  return copy;
}
