import { type Connection, UsageError } from "@anyxmpp/core";
import type {
  BotContext,
  BotHandler,
  BotInput,
  BotMiddleware,
  CommandContext,
  PatternContext,
} from "./context.js";
import type { BotOptions, CommandOptions } from "./options.js";
import { splitArguments } from "./words.js";

/** The handler that a message goes to. */
export interface Route<Session> {
  readonly isCommand: boolean;
  /** It gets the same object as the middleware, and so whatever that adds. */
  readonly handle: BotHandler<BotContext<Session>>;
}

interface Command<Session> extends CommandOptions {
  readonly names: readonly string[];
  readonly handler: BotHandler<CommandContext<Session>>;
}

/** Picks the one handler for a message, and runs it inside the middleware. */
export class Routes<Session> {
  readonly prefix: string;
  readonly #connection: Connection;
  readonly #help: boolean | undefined;
  readonly #commands = new Map<string, Command<Session>>();
  readonly #patterns: { pattern: RegExp; handler: BotHandler<PatternContext<Session>> }[] = [];
  readonly #middleware: BotMiddleware<Session>[] = [];
  #fallback: BotHandler<BotContext<Session>> | undefined;

  constructor(connection: Connection, { prefix = "!", help }: BotOptions) {
    if (typeof prefix !== "string") throw new UsageError('prefix must be a string, such as "!".');
    this.#connection = connection;
    this.prefix = prefix;
    this.#help = help;
  }

  get hasMiddleware(): boolean {
    return this.#middleware.length > 0;
  }

  command(
    given: string | readonly string[],
    handler: BotHandler<CommandContext<Session>>,
    options: CommandOptions,
  ): void {
    const command = { ...options, names: [given].flat(), handler: checked(handler) };
    for (const name of command.names) {
      if (typeof name !== "string" || !/^\S+$/.test(name) || (this.prefix && name.startsWith(this.prefix)))
        throw new UsageError(`A command's name must be one word, without the prefix "${this.prefix}".`);
      if (this.#commands.has(name.toLowerCase()))
        throw new UsageError(`The command "${name}" exists already.`);
      this.#commands.set(name.toLowerCase(), command);
    }
  }

  pattern(pattern: RegExp, handler: BotHandler<PatternContext<Session>>): void {
    if (!(pattern instanceof RegExp)) throw new UsageError("A pattern must be a RegExp, such as /hello/i.");
    this.#patterns.push({ pattern: new RegExp(pattern), handler: checked(handler) });
  }

  fallback(handler: BotHandler<BotContext<Session>>): void {
    if (this.#fallback) throw new UsageError("A bot has one otherwise() handler.");
    this.#fallback = checked(handler);
  }

  use(middleware: BotMiddleware<Session>): void {
    this.#middleware.push(checked(middleware));
  }

  find(input: BotInput): Route<Session> | undefined {
    const calls = this.#callsIn(input);
    for (const { command, rest } of calls) {
      const handler = this.#commands.get(command)?.handler;
      if (handler)
        return {
          isCommand: true,
          handle: (context) => handler(Object.assign(context, { command, rest, args: splitArguments(rest) })),
        };
    }
    const other = this.#patternFor(input) ?? (this.#fallback && { isCommand: false, handle: this.#fallback });
    if (!calls.some(({ command }) => command === "help")) return other;
    const listed = [...new Set(this.#commands.values())].filter(({ hidden }) => !hidden);
    const wantsHelp = this.#help ?? (!other || listed.some(({ description }) => description));
    return listed.length > 0 && wantsHelp
      ? { isCommand: true, handle: ({ reply }) => reply(this.#describe(listed)) }
      : other;
  }

  /** The ways to read a text as a command: as it stands, and after the bot's name, where the prefix may be left out. */
  #callsIn({ text, prompt }: BotInput): { command: string; rest: string }[] {
    const after = (line: string) =>
      line.startsWith(this.prefix) ? line.slice(this.prefix.length) : undefined;
    const lines = [after(text), prompt === text ? undefined : (after(prompt) ?? prompt)];
    return lines.flatMap((line) => {
      const [name] = line?.split(/\s/, 1) ?? [];
      return line && name ? { command: name.toLowerCase(), rest: line.slice(name.length).trim() } : [];
    });
  }

  #patternFor({ text, prompt }: BotInput): Route<Session> | undefined {
    for (const { pattern, handler } of this.#patterns) {
      for (const subject of prompt === text ? [text] : [text, prompt]) {
        // With the g or y flag, a pattern would go on from its last match.
        pattern.lastIndex = 0;
        const match = pattern.exec(subject);
        if (match)
          return { isCommand: false, handle: (context) => handler(Object.assign(context, { match })) };
      }
    }
    return undefined;
  }

  #describe(commands: readonly Command<Session>[]): string {
    const lines = commands.map(({ names, usage, description }) => {
      const call = names.map((name) => this.prefix + name).join(", ");
      return `${call}${usage ? ` ${usage}` : ""}${description ? `: ${description}` : ""}`;
    });
    // A first line of its own, so that another bot does not take the list for a command.
    return ["Commands:", ...lines].join("\n");
  }

  async run(context: BotContext<Session>, route: Route<Session> | undefined, index = 0): Promise<void> {
    const middleware = this.#middleware[index];
    if (!middleware) return void (await route?.handle(context));
    let inner: Promise<void> | undefined;
    try {
      await middleware(context, () => {
        inner ??= this.run(context, route, index + 1);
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
