import type { SaslContext, SaslExchange, SaslMechanism } from "../auth/mechanism.js";
import { AuthError, messageOf, XmppError } from "../errors.js";
import { fromBinary, toBinary } from "../util/bytes.js";
import type { Element } from "../xml/element.js";
import type { SaslFactory } from "./entity.js";

/** One run of a mechanism of ours, in the shape of `saslmechanisms`, which speaks in strings of one character a byte. */
export class SaslRun {
  readonly name: string;
  /** Otherwise the entity sends no `<auth/>` at all. `markInitialResponse` mends what it sends. */
  readonly clientFirst = true;
  readonly #mechanism: SaslMechanism;
  readonly #context: SaslContext;
  #exchange: SaslExchange | undefined;
  #next: Uint8Array | undefined;

  constructor(mechanism: SaslMechanism, context: SaslContext) {
    this.name = mechanism.name;
    this.#mechanism = mechanism;
    this.#context = context;
  }

  /** Offers this run to an entity's factory, which calls `new` on what it is given. */
  addTo(factory: SaslFactory): void {
    const run = this;
    factory.use(this.name, function create() {
      return run;
    });
  }

  response(): Promise<string> {
    return this.#guard(async () => {
      if (!this.#exchange) {
        this.#exchange = await this.#mechanism.start(this.#context);
        this.#next = this.#exchange.initialResponse ?? undefined;
      }
      if (this.#next && !ArrayBuffer.isView(this.#next))
        throw new TypeError("a response must be a Uint8Array.");
      return this.#next ? toBinary(this.#next) : "";
    });
  }

  challenge(data: string): Promise<void> {
    return this.#guard(async () => {
      const exchange = this.#exchange;
      this.#next = (await exchange?.respond?.(fromBinary(data))) ?? exchange?.initialResponse;
    });
  }

  verify(data: Uint8Array): Promise<void> {
    return this.#guard(async () => this.#exchange?.verify?.(data));
  }

  /** An empty initial response is not the same as none (RFC 6120 §6.4.2). */
  markInitialResponse(request: Element): void {
    const isAbsent = !this.#exchange?.initialResponse;
    if (request.name === "auth" && !isAbsent && request.getText() === "") request.t("=");
    if (request.name === "authenticate" && isAbsent) request.remove("initial-response");
  }

  async #guard<T>(step: () => Promise<T>): Promise<T> {
    try {
      return await step();
    } catch (cause) {
      if (cause instanceof XmppError) throw cause;
      throw new AuthError("mechanism-failed", `${this.name} failed: ${messageOf(cause)}`, {
        cause,
        permanent: true,
      });
    }
  }
}
