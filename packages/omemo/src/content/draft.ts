import { type Element, type InvalidCharacters, type Jid, NS, serializeXml, xml } from "@anyxmpp/core";
import { legacy } from "../protocol/legacy.js";
import type { Version } from "../protocol/version.js";
import { VERSIONS } from "../protocol/versions.js";
import { fitForXml } from "./decrypted.js";
import { writeEnvelope } from "./envelope.js";
import { isField, kindOf, NS_EME, NS_HINTS, NS_REACTIONS, xmlnsOf } from "./kinds.js";

const STAND_IN = "This message is encrypted with OMEMO, which your client does not seem to support.";
const INVITATIONS = [NS.mucUser, "jabber:x:conference"];

/** An outgoing message before encryption. */
export class Draft {
  readonly #children: readonly Element[];
  readonly #invalidCharacters: InvalidCharacters | undefined;
  readonly #stanza: Element;
  readonly #content: readonly Element[];

  constructor(stanza: Element, invalidCharacters?: InvalidCharacters) {
    this.#stanza = stanza;
    this.#invalidCharacters = invalidCharacters;
    this.#children = stanza.getChildElements();
    this.#content = this.#children.filter((child) => kindOf(child) === "content" && !isEmptyMessage(child));
  }

  get hasContent(): boolean {
    return this.#content.length > 0;
  }

  get isPublic(): boolean {
    return this.#stanza.attrs.type === "groupchat";
  }

  /** A room must read it to act on it: a new subject, or a request such as a mediated invitation. */
  isForRoomService(isToRoom: boolean): boolean {
    const isSubject = this.hasContent && this.#content.every((child) => isField(child, "subject"));
    return isToRoom && (this.isPublic ? isSubject : !this.#body);
  }

  get isInvitation(): boolean {
    return this.#content.every((child) => INVITATIONS.includes(xmlnsOf(child)));
  }

  get isReaction(): boolean {
    return this.#content.every((child) => xmlnsOf(child) === NS_REACTIONS);
  }

  /** The ids of the messages that it corrects, retracts, quotes or reacts to. */
  get referredIds(): string[] {
    return this.#children.flatMap((child) =>
      kindOf(child) === "reference" || xmlnsOf(child) === NS_REACTIONS ? (child.attrs.id ?? []) : [],
    );
  }

  /** What a version encrypts. A character that XML cannot carry fares as it would in clear. */
  plaintext(version: Version, from: Jid, to: Jid): string {
    if (version !== legacy) return writeEnvelope(this.#children, from, to, this.#invalidCharacters);
    const body = this.#body as Element;
    const isAltered = serializeXml(body, this.#invalidCharacters).includes("\ufffd");
    return isAltered ? fitForXml(body.getText()) : body.getText();
  }

  /** Names what the legacy version would have to leave in clear, if anything. */
  get beyondLegacy(): string | undefined {
    const body = this.#body?.getText();
    // A link that only repeats the body can be left out.
    const isRepeat = (child: Element) =>
      xmlnsOf(child) === "jabber:x:oob" && child.getChildText("url") === body;
    const extra = this.#content.find((child) => child !== this.#body && !isRepeat(child));
    return extra
      ? `<${extra.getName()} xmlns="${xmlnsOf(extra)}"/>`
      : body
        ? undefined
        : "a message with no body";
  }

  /** The stanza to send, with one `<encrypted/>` for each version, newest first. No content is copied to it. */
  withEncrypted(encrypted: readonly Element[]): Element {
    const oldest = encrypted.at(-1)?.attrs.xmlns;
    const hasLegacy = oldest === legacy.xmlns;
    const outside = this.#children.filter((child) =>
      hasLegacy ? kindOf(child) !== "content" : kindOf(child) === "routing",
    );
    return xml(
      "message",
      { ...this.#stanza.attrs },
      encrypted,
      outside,
      xml("encryption", { xmlns: NS_EME, namespace: oldest, name: "OMEMO" }),
      !outside.some((child) => xmlnsOf(child) === NS_HINTS && child.name.endsWith("store")) &&
        xml("store", NS_HINTS),
      hasLegacy && xml("body", {}, STAND_IN),
    );
  }

  get #body(): Element | undefined {
    return this.#content.find((child) => isField(child, "body"));
  }
}

/** It only moves a ratchet, and is encrypted already. */
const isEmptyMessage = (child: Element) =>
  VERSIONS.some(({ xmlns }) => child.is("encrypted", xmlns)) && !child.getChild("payload");
