import { SaxesParser } from "saxes";
import { TestServerError } from "../errors.js";
import type { ReceivedElement } from "./types.js";

/** What a stream holds next: its header or a top-level element, or its end. */
type StreamItem = ReceivedElement | "end";

export const FRAMING = "urn:ietf:params:xml:ns:xmpp-framing";

/** Parses a client's stream on demand, so that text sent ahead of a restart goes to the right parser. */
export class StreamReader {
  readonly #framed: boolean;
  #parser!: SaxesParser<{ xmlns: true }>;
  #unread = "";
  #current = "";
  #open: { element: ReceivedElement; start: number }[] = [];
  #inStream = false;
  #item: StreamItem | undefined;

  /** A `framed` stream (RFC 7395) has no enclosing element. */
  constructor(framed: boolean) {
    this.#framed = framed;
    this.restart();
  }

  restart(): void {
    this.#current = "";
    this.#open = [];
    this.#inStream = this.#framed;
    this.#parser = new SaxesParser({ xmlns: true });
    if (this.#framed) this.#parser.write("<frames>");
    const addText = (text: string) => {
      const parent = this.#open.at(-1);
      if (parent) parent.element.text += text;
    };
    this.#parser.on("text", addText);
    this.#parser.on("cdata", addText);
    this.#parser.on("opentag", ({ name, uri, attributes }) => {
      const attrs = Object.fromEntries(Object.values(attributes).map((attr) => [attr.name, attr.value]));
      this.#enter({ name, namespace: uri, attrs, children: [], text: "", raw: "" });
    });
    this.#parser.on("closetag", () => this.#leave());
    this.#parser.on("error", (cause) => {
      throw new TestServerError(
        `The client sent malformed XML (${cause.message}): ${this.#current.slice(-200)}`,
      );
    });
  }

  push(text: string): void {
    this.#unread += text;
  }

  /** The next item, if all of it has arrived. */
  read(): StreamItem | undefined {
    while (!this.#item) {
      // A keepalive may precede the XML declaration of a restarted stream.
      if (this.#current === "") this.#unread = this.#unread.trimStart();
      const end = this.#unread.indexOf(">") + 1;
      if (end === 0) return undefined;
      const piece = this.#unread.slice(0, end);
      this.#unread = this.#unread.slice(end);
      this.#current += piece;
      this.#parser.write(piece);
    }
    const item = this.#item;
    this.#item = undefined;
    this.#current = "";
    return item;
  }

  #enter(element: ReceivedElement): void {
    if (this.#inStream) {
      this.#open.at(-1)?.element.children.push(element);
      this.#open.push({ element, start: this.#current.lastIndexOf("<") });
    } else {
      this.#inStream = true;
      this.#item = { ...element, raw: this.#current };
    }
  }

  #leave(): void {
    const { element, start } = this.#open.pop() ?? {};
    if (element) element.raw = this.#current.slice(start);
    if (!element || (element.name === "close" && element.namespace === FRAMING)) this.#item = "end";
    else if (this.#open.length === 0) this.#item = element;
  }
}
