import type { Connection, Element } from "@anyxmpp/core";
import type { Message } from "../message/message.js";
import { messages } from "../message/messages.js";
import { BoundedMap } from "../util/bounded-map.js";

const NS_BOT = "urn:anyxmpp:bot:0";
/** An answer that comes this soon after ours may be a program's. */
const REFLEX_MS = 2000;
/** How long we keep quiet to learn whether the other side writes only in answer to us. */
const PROBE_MS = 1000;
const SAMPLE_LENGTH = 200;
const MAX_REMEMBERED = 10_000;

/** What passed last between us and one sender. */
class Exchange {
  theirs = "";
  ours: { readonly sample: string; readonly atMs: number } | undefined;
  /** How many of their messages in a row looked like a program's. */
  streak = 0;
  /** Their messages that have arrived, and are yet to be handled. */
  waiting = 0;
}

/** Our bots' answers say which chain of answers they belong to, and how far along it they are. */
function markOf({ element }: Message): { hops: number; chain: string | undefined } {
  const { n, chain } = element.getChild("hops", NS_BOT)?.attrs ?? {};
  return { hops: Math.max(0, Number(n) || 0), chain: chain?.slice(0, 64) };
}

const sampleOf = (text = "") => text.trim().slice(0, SAMPLE_LENGTH);

/** Ends an exchange in which programs answer each other for ever. */
export class LoopGuard {
  readonly #connection: Connection;
  readonly #limit: number;
  readonly #exchanges = new BoundedMap<string, Exchange>(MAX_REMEMBERED);
  /** How many messages of each chain we have taken. With three bots, or with edits, a chain branches at each hop. */
  readonly #taken = new BoundedMap<string, number>(MAX_REMEMBERED);
  /** The message that is being handled in each chat. Whatever is sent there meanwhile answers it. */
  readonly #current = new Map<string, Message>();

  constructor(connection: Connection, limit: number) {
    this.#connection = connection;
    this.#limit = limit;
    messages(connection).compose((element, context) => {
      const cause = context && (context.answers ?? this.#current.get(context.chat.key));
      if (cause) this.#onAnswer(element, cause);
    });
  }

  noteArrival(message: Message): void {
    this.#exchangeOf(message).waiting++;
  }

  /** Returns the function to call when the message has been handled. */
  noteHandling(message: Message): () => void {
    const { key } = message.chat;
    this.#current.set(key, message);
    return () => this.#current.get(key) === message && this.#current.delete(key);
  }

  /** Whether a chain of our bots' answers has gone on for long enough. Ask once for a message. */
  endsChain(message: Message): boolean {
    const { hops, chain } = markOf(message);
    if (chain === undefined) return hops >= this.#limit;
    const key = `${message.chat.key} ${chain}`;
    const taken = this.#taken.get(key) ?? 0;
    this.#taken.set(key, taken + 1);
    return Math.max(hops, taken) >= this.#limit;
  }

  /**
   * Other programs carry no mark. They show by answering at once, again and again, with our words or their last ones.
   * Commands are spared, as a script may well repeat one.
   */
  async isLoop(message: Message, isCommand: boolean): Promise<boolean> {
    const exchange = this.#exchangeOf(message);
    const { ours, theirs } = exchange;
    const { text = "" } = message;
    const isPrompt = ours !== undefined && Date.now() - ours.atMs < REFLEX_MS;
    const isReflex = isPrompt && !isCommand && (sampleOf(text) === theirs || text.includes(ours.sample));
    exchange.waiting = Math.max(0, exchange.waiting - 1);
    exchange.theirs = sampleOf(text);
    exchange.ours = undefined;
    exchange.streak = isReflex && exchange.waiting === 0 ? exchange.streak + 1 : 0;
    if (this.endsChain(message)) return true;
    if (exchange.streak < this.#limit) return false;
    exchange.streak = 0;
    await new Promise((resolve) => setTimeout(resolve, PROBE_MS));
    return exchange.waiting === 0;
  }

  #onAnswer(element: Element, cause: Message): void {
    const sample = sampleOf(element.getChildText("body") ?? "");
    if (!sample || element.getChild("hops", NS_BOT)) return;
    const { hops, chain = this.#connection.nextId() } = markOf(cause);
    element.c("hops", { xmlns: NS_BOT, n: String(hops + 1), chain });
    this.#exchangeOf(cause).ours = { sample, atMs: Date.now() };
  }

  #exchangeOf({ chat, author }: Message): Exchange {
    const key = `${chat.key} ${author.nick ?? ""}`;
    const exchange = this.#exchanges.get(key) ?? new Exchange();
    this.#exchanges.set(key, exchange);
    return exchange;
  }
}
