import {
  AbortError,
  type Connection,
  type Element,
  type IqRequest,
  Jid,
  type JidLike,
  NS,
  StanzaError,
  UsageError,
} from "@anyxmpp/core";
import { isSameAddress } from "../../util/address.js";
import { disco } from "../disco/disco.js";
import { badRequest, NS_COMMANDS, sessionExpired } from "./elements.js";
import { type AdHocHandler, Run } from "./run.js";

/** A command to provide. */
export interface AdHocDefinition {
  /** Its id. */
  node: string;
  /** Its label. Default: `node`. */
  name?: string | undefined;
  /** Who may see and run it: a list of bare or full addresses, or a test. Default: our own account alone. */
  allow?: readonly JidLike[] | ((from: Jid) => boolean | Promise<boolean>) | undefined;
  /** How long one step may take, on either side. Default 600,000. */
  idleTimeoutMs?: number | undefined;
}

interface Command {
  readonly node: string;
  readonly name: string;
  readonly idleMs: number;
  readonly handler: AdHocHandler;
  allows(from: Jid): Promise<boolean>;
}

const MAX_RUNS = 256;
const MAX_RUNS_OF_ACCOUNT = 8;
const ACTIONS = ["execute", "cancel", "prev", "next", "complete"];

/** Lists our commands and routes requests to their runs. */
export class Provider {
  readonly #connection: Connection;
  readonly #commands = new Map<string, Command>();
  readonly #runs = new Map<string, Run>();

  constructor(connection: Connection) {
    this.#connection = connection;
    disco(connection).addFeature(NS_COMMANDS, NS.dataForm);
    disco(connection).addNode(NS_COMMANDS, {
      info: () => ({ identities: [{ category: "automation", type: "command-list" }] }),
      items: (request) => this.#list(request),
    });
    connection.handleIq({ type: "set", name: "command", xmlns: NS_COMMANDS }, (request) =>
      this.#handle(request),
    );
    connection.on("sessionEnd", (reason) => {
      for (const run of this.#runs.values()) run.end(reason);
    });
  }

  add(
    { node, name = node, allow, idleTimeoutMs = 600_000 }: AdHocDefinition,
    handler: AdHocHandler,
  ): () => void {
    if (typeof node !== "string" || !node || typeof handler !== "function")
      throw new UsageError("A command needs a node and a handler.");
    if (this.#commands.has(node))
      throw new UsageError(`The command "${node}" is provided already. Remove it first.`);
    if (!(idleTimeoutMs > 0)) throw new UsageError("idleTimeoutMs must be more than 0.");
    const command = { node, name, idleMs: idleTimeoutMs, handler, allows: this.#policy(allow) };
    this.#commands.set(node, command);
    const unlist = disco(this.#connection).addNode(node, {
      info: async (request) => {
        if (!(await command.allows(this.#asker(request)))) throw new StanzaError("forbidden");
        return {
          identities: [{ category: "automation", type: "command-node", name }],
          features: [NS_COMMANDS, NS.dataForm],
        };
      },
    });
    return () => {
      if (this.#commands.get(node) !== command) return;
      this.#commands.delete(node);
      unlist();
      for (const run of this.#runs.values())
        if (run.node === node) run.end(new AbortError("The command was removed."));
    };
  }

  #policy(allow: AdHocDefinition["allow"]): Command["allows"] {
    if (typeof allow === "function") return async (from) => Boolean(await allow(from));
    if (allow === undefined) return async (from) => isSameAddress(from.bare, this.#connection.jid.bare);
    const jids = [allow].flat().map((jid) => Jid.parseLenient(jid));
    return async (from) => jids.some((jid) => isSameAddress(jid, jid.isBare ? from.bare : from));
  }

  #asker({ from }: IqRequest): Jid {
    return from ?? this.#connection.jid.bare;
  }

  async #list(request: IqRequest) {
    const commands = [...this.#commands.values()];
    const allowed = await Promise.all(commands.map((command) => command.allows(this.#asker(request))));
    const jid = request.to ?? this.#connection.jid;
    return commands.filter((_, index) => allowed[index]).map(({ node, name }) => ({ jid, node, name }));
  }

  async #handle(request: IqRequest): Promise<Element> {
    const { node = "", sessionid, action = "execute" } = request.payload.attrs;
    const from = this.#asker(request);
    const command = this.#commands.get(node);
    if (!command) throw new StanzaError("item-not-found");
    // Asked at every step, so that access can be taken away.
    if (!(await command.allows(from))) throw new StanzaError("forbidden");
    if (!ACTIONS.includes(action)) throw badRequest("malformed-action");
    if (sessionid === undefined) {
      if (action === "cancel" || action === "prev") throw badRequest("bad-action");
      return this.#start(command, from);
    }
    const run = this.#runs.get(sessionid);
    if (!run) throw sessionExpired();
    if (run.node !== node || !run.from.equals(from)) throw badRequest("bad-sessionid");
    return run.proceed(request.payload);
  }

  #start({ node, idleMs, handler }: Command, from: Jid): Promise<Element> {
    const theirs = [...this.#runs.values()].filter((run) => run.from.bare.equals(from.bare));
    // A run that starts after the session ended would keep its timer.
    if (
      this.#runs.size >= MAX_RUNS ||
      theirs.length >= MAX_RUNS_OF_ACCOUNT ||
      this.#connection.state === "offline"
    ) {
      throw new StanzaError("resource-constraint", { type: "wait", text: "Too many commands are running." });
    }
    const run = new Run(node, from, idleMs);
    this.#runs.set(run.id, run);
    run.signal.addEventListener("abort", () => this.#runs.delete(run.id));
    return run.start(handler, (error) => this.#connection.reportError(error));
  }
}
