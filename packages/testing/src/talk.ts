import { TestServerError } from "./errors.js";
import type { TestServer } from "./server/types.js";

/** What `talkTo` uses of an `ImConnection`. This package imports none of the others. */
interface Peer {
  readonly jid: { readonly bare: { toString(): string } };
  readonly state: string;
  connect(): Promise<void>;
  disconnect(): Promise<void>;
  sendMessage(options: { to: string; body: string }): Promise<string>;
  on(event: "message", listener: (message: { readonly text: string | undefined }) => unknown): unknown;
  once(event: "offline", listener: () => unknown): unknown;
}

/** A user's direct chat with a bot. */
export interface BotChat<Connection = Peer> {
  /** The user's connection, for rooms, files and whatever else. */
  readonly connection: Connection;
  /** Sends a text, and resolves with the text of the bot's next message. */
  say(text: string, options?: { timeoutMs?: number }): Promise<string>;
  /** Resolves with the text of the next message that has not been read, for a bot that answers several times. */
  next(options?: { timeoutMs?: number }): Promise<string>;
  /** Disconnects the user. That also happens when the bot stops. */
  close(): Promise<void>;
}

let users = 0;

/** Logs a new user in to `server`, to talk to a bot there. It starts the bot if need be. */
export async function talkTo<Connection extends Peer>(
  server: Pick<TestServer, "createUser">,
  bot: { readonly connection: Connection; start(): Promise<void> },
  { name = `talker${++users}` }: { name?: string } = {},
): Promise<BotChat<Connection>> {
  const connection: Connection = Reflect.construct(bot.connection.constructor, [
    await server.createUser(name),
  ]);
  const unread: string[] = [];
  const readers = new Set<(text: string) => void>();
  connection.on("message", ({ text = "" }) => {
    const [reader] = readers;
    if (reader) reader(text);
    else unread.push(text);
  });
  if (bot.connection.state === "offline") await bot.start();
  await connection.connect();
  bot.connection.once("offline", () => connection.disconnect());

  const next = async ({ timeoutMs = 10_000 } = {}) =>
    unread.shift() ??
    new Promise<string>((resolve, reject) => {
      const reader = (text: string) => {
        readers.delete(reader);
        clearTimeout(timer);
        resolve(text);
      };
      const timer = setTimeout(() => {
        readers.delete(reader);
        reject(
          new TestServerError(
            `The bot said nothing within ${timeoutMs} ms. Check its handlers and its error event.`,
          ),
        );
      }, timeoutMs);
      readers.add(reader);
    });
  return {
    connection,
    next,
    async say(body, options) {
      await connection.sendMessage({ to: String(bot.connection.jid.bare), body });
      return next(options);
    },
    close: () => connection.disconnect(),
  };
}
