import { type Connection, UsageError } from "@anyxmpp/core";
import type { BotContext, BotHandler, BotMiddleware, CommandContext, PatternContext } from "./context.js";

/** Picks the one handler for a message, and runs it inside the middleware. */
export class Routes {
  readonly #connection: Connection;
  readonly #prefix: string;
  readonly #commands = new Map<string, BotHandler<CommandContext>>();
  readonly #patterns: { pattern: RegExp; handler: BotHandler<PatternContext> }[] = [];
  readonly #middleware: BotMiddleware[] = [];
  #fallback: BotHandler | undefined;

  constructor(connection: Connection, prefix: string) {
    if (typeof prefix !== "string") throw new UsageError('prefix must be a string, such as "!".');
    this.#connection = connection;
    this.#prefix = prefix;
  }

  command(names: string | readonly string[], handler: BotHandler<CommandContext>): void {
    for (const name of [names].flat()) {
      if (typeof name !== "string" || !/^\S+$/.test(name) || (this.#prefix && name.startsWith(this.#prefix)))
        throw new UsageError(`A command's name must be one word, without the prefix "${this.#prefix}".`);
      if (this.#commands.has(name.toLowerCase()))
        throw new UsageError(`The command "${name}" exists already.`);
      this.#commands.set(name.toLowerCase(), checked(handler));
    }
  }

  pattern(pattern: RegExp, handler: BotHandler<PatternContext>): void {
    if (!(pattern instanceof RegExp)) throw new UsageError("A pattern must be a RegExp, such as /hello/i.");
    this.#patterns.push({ pattern: new RegExp(pattern), handler: checked(handler) });
  }

  fallback(handler: BotHandler): void {
    if (this.#fallback) throw new UsageError("A bot has one otherwise() handler.");
    this.#fallback = checked(handler);
  }

  use(middleware: BotMiddleware): void {
    this.#middleware.push(checked(middleware));
  }

  /** Handlers get the same object as the middleware, and so whatever it adds. */
  find(context: BotContext): (() => unknown) | undefined {
    const { text } = context;
    if (text.startsWith(this.#prefix)) {
      const [name = ""] = text.slice(this.#prefix.length).split(/\s/, 1);
      const command = name.toLowerCase();
      const handler = this.#commands.get(command);
      if (handler) {
        const rest = text.slice(this.#prefix.length + name.length).trim();
        return () => handler(Object.assign(context, { command, rest, args: rest ? rest.split(/\s+/) : [] }));
      }
    }
    for (const { pattern, handler } of this.#patterns) {
      // With the g or y flag, a pattern would go on from its last match.
      pattern.lastIndex = 0;
      const match = pattern.exec(text);
      if (match) return () => handler(Object.assign(context, { match }));
    }
    const fallback = this.#fallback;
    return fallback && (() => fallback(context));
  }

  async run(context: BotContext, handler: (() => unknown) | undefined, index = 0): Promise<void> {
    const middleware = this.#middleware[index];
    if (!middleware) return void (await handler?.());
    let inner: Promise<void> | undefined;
    try {
      await middleware(context, () => {
        inner ??= this.run(context, handler, index + 1);
        return this.#connection.track(inner);
      });
    } finally {
      // Middleware that forgets to await next() must not break the order.
      await inner?.catch(() => {});
    }
  }
}

function checked<Handler>(handler: Handler): Handler {
  if (typeof handler === "function") return handler;
  throw new UsageError("A handler must be a function.");
}
