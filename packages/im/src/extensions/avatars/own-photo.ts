import { type Connection, type Element, Jid, type RequestOptions, StanzaError, xml } from "@anyxmpp/core";
import { ImConnection } from "../../im-connection.js";
import { isEstablished } from "../../util/state.js";
import { accountInfo } from "../account-info.js";
import { inBackground } from "../background.js";
import type { VCard } from "../vcard/card.js";
import { vcard } from "../vcard/vcard.js";
import { NS_UPDATE, readUpdate } from "./elements.js";
import { photoOf } from "./image.js";

const NS_CONVERSION = "urn:xmpp:pep-vcard-conversion:0";

/** Keeps our avatar in our vCard and its hash in our presence (XEP-0153), unless the server does (XEP-0398). */
export class OwnPhoto {
  readonly #connection: Connection;
  /** `""` for no photo. Absent until this session has read the card, and where the server converts. */
  #hash: string | undefined;

  constructor(connection: Connection) {
    this.#connection = connection;
    vcard(connection);
    if (!(connection instanceof ImConnection)) return;
    const load = () => inBackground(connection, this.#load());
    connection.beforeSend("presence", (presence) => this.#annotate(presence));
    connection.on("presenceXml", (presence) => this.#isChangedElsewhere(presence) && load());
    connection.on("sessionReady", load);
    connection.on("sessionEnd", () => {
      this.#hash = undefined;
    });
    if (isEstablished(connection)) load();
  }

  async store(photo: VCard["photo"], options: RequestOptions): Promise<void> {
    if (await this.#isConverted(options)) return;
    await vcard(this.#connection).update({ photo }, options);
    await this.#announce({ photo });
  }

  async #isConverted(options?: RequestOptions): Promise<boolean> {
    const { hasPep, features } = await accountInfo(this.#connection, options);
    return hasPep && features.includes(NS_CONVERSION);
  }

  async #load(): Promise<void> {
    try {
      if (!(await this.#isConverted())) await this.#announce(await vcard(this.#connection).get());
    } catch (error) {
      // A server without vCards has nothing to announce.
      if (!(error instanceof StanzaError)) throw error;
    }
  }

  async #announce(card: VCard | undefined): Promise<void> {
    const before = this.#hash ?? "";
    this.#hash = photoOf(card)?.id ?? "";
    if (this.#hash !== before && this.#connection instanceof ImConnection)
      await this.#connection.refreshPresence();
  }

  #isChangedElsewhere(presence: Element): boolean {
    if (this.#hash === undefined) return false;
    const [from, self] = [Jid.tryParse(presence.attrs.from), this.#connection.jid];
    return (
      from?.bare.key === self.bare.key &&
      from.key !== self.key &&
      (readUpdate(presence) ?? this.#hash) !== this.#hash
    );
  }

  #annotate(presence: Element): void {
    if (presence.attrs.type !== undefined || presence.getChild("x", NS_UPDATE)) return;
    presence.append(xml("x", NS_UPDATE, this.#hash !== undefined && xml("photo", {}, this.#hash)));
  }
}
