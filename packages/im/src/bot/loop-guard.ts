import { type Element, xml } from "@anyxmpp/core";
import type { Message } from "../message/message.js";
import { BoundedMap } from "../util/bounded-map.js";
import type { BotInput } from "./context.js";

const NS_BOT = "urn:anyxmpp:bot:0";
/** An answer that comes this soon after ours may be a program's. */
const REFLEX_MS = 2000;
/** How long we keep quiet to learn whether the other side writes only in answer to us. */
const PROBE_MS = 1000;
const SAMPLE_LENGTH = 200;

interface Exchange {
  theirs: string;
  ours: string | undefined;
  answeredAtMs: number;
  streak: number;
  /** Counts their messages on arrival, before they are handled. */
  arrived: number;
  handled: number;
}

const hopsOf = ({ element }: Message) => Number(element.getChild("hops", NS_BOT)?.attrs.n) || 0;

/** Ends an exchange in which two programs answer each other for ever. */
export class LoopGuard {
  readonly #limit: number;
  readonly #exchanges = new BoundedMap<string, Exchange>(10_000);

  constructor(limit: number) {
    this.#limit = limit;
  }

  /** Tells another bot of ours how many answers in a row this one ends. */
  markFor(message: Message): Element {
    return xml("hops", { xmlns: NS_BOT, n: Math.max(0, hopsOf(message)) + 1 });
  }

  noteArrival(input: BotInput): void {
    this.#exchangeOf(input).arrived++;
  }

  noteAnswer(input: BotInput, body: unknown): void {
    if (typeof body === "string")
      Object.assign(this.#exchangeOf(input), {
        ours: body.trim().slice(0, SAMPLE_LENGTH),
        answeredAtMs: Date.now(),
      });
  }

  /**
   * Other programs carry no mark. They show by answering at once, again and again, with our words or their last ones.
   * Commands are spared, as a script may well repeat one.
   */
  isLoop(input: BotInput, isCommand: boolean): boolean | Promise<boolean> {
    const exchange = this.#exchangeOf(input);
    const { ours, theirs, answeredAtMs } = exchange;
    const sample = input.text.slice(0, SAMPLE_LENGTH);
    const isReflex =
      !isCommand &&
      !!ours &&
      Date.now() - answeredAtMs < REFLEX_MS &&
      (sample === theirs || input.text.includes(ours));
    const isWaiting = () => exchange.arrived <= exchange.handled;
    exchange.handled = Math.min(exchange.handled + 1, exchange.arrived);
    Object.assign(exchange, {
      theirs: sample,
      ours: undefined,
      streak: isReflex && isWaiting() ? exchange.streak + 1 : 0,
    });
    if (hopsOf(input.message) >= this.#limit) return true;
    if (exchange.streak < this.#limit) return false;
    exchange.streak = 0;
    return new Promise((resolve) => setTimeout(() => resolve(isWaiting()), PROBE_MS));
  }

  #exchangeOf({ conversation, sender }: BotInput): Exchange {
    const key = `${conversation} ${sender}`;
    const exchange = this.#exchanges.get(key) ?? {
      theirs: "",
      ours: undefined,
      answeredAtMs: 0,
      streak: 0,
      arrived: 0,
      handled: 0,
    };
    this.#exchanges.set(key, exchange);
    return exchange;
  }
}
