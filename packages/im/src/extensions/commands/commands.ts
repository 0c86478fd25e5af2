import {
  type Connection,
  defineExtension,
  Jid,
  type JidLike,
  type RequestOptions,
  UsageError,
} from "@anyxmpp/core";
import { isSameAddress } from "../../util/address.js";
import { disco } from "../disco/disco.js";
import { commandElement, NS_COMMANDS } from "./elements.js";
import { type AdHocDefinition, Provider } from "./provider.js";
import type { AdHocHandler } from "./run.js";
import { type AdHocStep, call } from "./step.js";

/** Ad-hoc commands (XEP-0050): dialogues of forms, as the caller and as the provider. */
export class AdHocCommands {
  readonly #connection: Connection;
  #provider: Provider | undefined;

  /** @internal */
  constructor(connection: Connection) {
    this.#connection = connection;
  }

  /** The commands that an entity offers us. Those that it lists for other addresses are left out. */
  list(jid: JidLike, options: RequestOptions = {}): Promise<{ node: string; name: string }[]> {
    return this.#connection.track(async () => {
      const items = await disco(this.#connection).items(jid, { ...options, node: NS_COMMANDS });
      return items.flatMap(({ jid: owner, node, name }) =>
        node && isSameAddress(owner, Jid.parseLenient(jid)) ? { node, name: name ?? node } : [],
      );
    });
  }

  /** Starts a command, and resolves with its first step. */
  execute(jid: JidLike, node: string, options?: RequestOptions): Promise<AdHocStep> {
    return this.#connection.track(() => {
      if (typeof node !== "string" || !node)
        throw new UsageError("node must be a command's node, as list() gives it.");
      return call(
        this.#connection,
        Jid.parseLenient(jid),
        commandElement(node, undefined, "execute"),
        options,
      );
    });
  }

  /** Offers a command to others. Returns the function that withdraws it. */
  provide(definition: AdHocDefinition, handler: AdHocHandler): () => void {
    this.#provider ??= new Provider(this.#connection);
    return this.#provider.add(definition, handler);
  }
}

/** Ad-hoc commands on a connection. */
export const adHocCommands = /* @__PURE__ */ defineExtension(
  (connection: Connection) => new AdHocCommands(connection),
);
