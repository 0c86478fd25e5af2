import { SerializeError } from "../errors.js";
import type { Element } from "../xml/element.js";

const NS_LIMITS = "urn:xmpp:stream-limits:0";
const BEFORE_LOGIN = ["starttls", "mechanisms", "authentication"];

/** The largest stanza that may be sent: the lower of our own limit and the server's (XEP-0478). */
export class SizeLimit {
  readonly #limits: { readonly stanzaBytes: number };
  #announced = Infinity;

  constructor(limits: { readonly stanzaBytes: number }) {
    this.#limits = limits;
  }

  get bytes(): number {
    return Math.min(this.#limits.stanzaBytes, this.#announced);
  }

  /** Before the login, servers announce a lower limit, which does not apply to stanzas. */
  learn(features: Element): void {
    const limits = features.getChild("limits", NS_LIMITS);
    const isAfterLogin =
      features.getChild("bind") ?? (limits && !BEFORE_LOGIN.some((name) => features.getChild(name)));
    if (!isAfterLogin) return;
    const bytes = Number(limits?.getChildText("max-bytes"));
    this.#announced = Number.isInteger(bytes) && bytes > 0 ? bytes : Infinity;
  }

  refusal(bytes: number): SerializeError {
    const limit =
      this.#announced < this.#limits.stanzaBytes ? "the server's max-bytes" : "limits.stanzaBytes";
    return new SerializeError(
      "too-large",
      `The stanza has ${bytes} bytes, and ${limit} is ${this.bytes}. Send less.`,
    );
  }
}
