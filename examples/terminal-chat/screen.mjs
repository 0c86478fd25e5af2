import { clearScreenDown, createInterface, cursorTo, moveCursor } from "node:readline";

// XML cannot carry ESC, but it can carry the one-character forms of these sequences.
const SEQUENCES = /\x9b[0-?]*[ -/]*[@-~]|[\x90\x98\x9d-\x9f]\P{Cc}*\x9c/gu;
const CONTROLS = /[^\P{Cc}\n]|[\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/gu;
const STYLES = { plain: 0, name: "1;36", own: "1;32", note: 2, error: 31 };

/** Removes whatever could move the cursor, restyle the terminal or reorder the line. */
function printable(text) {
  const plain = String(text).replace(SEQUENCES, "").replaceAll("\t", " ").replace(CONTROLS, "");
  // A further line is marked, so that it cannot pass for someone else's message.
  return plain.replaceAll("\n", "\n  | ");
}

/** A prompt with output above it. Everything shown passes through `printable`. */
export class Screen {
  #output = process.stdout;
  #readline = createInterface({ input: process.stdin, output: process.stdout, prompt: "" });
  #isOpen = true;
  /** What the user enters. It is read from now on, so nothing typed during start-up is lost. */
  lines = this.#readline[Symbol.asyncIterator]();

  constructor() {
    this.#readline.on("line", () => this.#prompt());
    this.#readline.on("SIGINT", () => this.close());
    this.#readline.on("close", () => {
      this.#isOpen = false;
    });
  }

  /** Prints one line, given as pairs of a style and a text. */
  print(...parts) {
    const isTerminal = this.#readline.terminal;
    const styled = parts.map(([style, text]) =>
      isTerminal && !process.env.NO_COLOR
        ? `\x1b[${STYLES[style]}m${printable(text)}\x1b[0m`
        : printable(text),
    );
    if (isTerminal && this.#isOpen) this.#clearPrompt();
    this.#output.write(`${styled.join(" ")}\n`);
    if (isTerminal && this.#isOpen) this.#output.write("\n".repeat(this.#readline.getCursorPos().rows));
    this.#prompt();
  }

  note(text) {
    this.print(["note", `* ${text}`]);
  }

  setPrompt(text) {
    this.#readline.setPrompt(`${printable(text).replaceAll("\n", "")}> `);
    this.#prompt();
  }

  close() {
    if (!this.#isOpen) return;
    if (this.#readline.terminal) this.#clearPrompt();
    this.#readline.close();
  }

  #clearPrompt() {
    moveCursor(this.#output, 0, -this.#readline.getCursorPos().rows);
    cursorTo(this.#output, 0);
    clearScreenDown(this.#output);
  }

  #prompt() {
    if (this.#readline.terminal && this.#isOpen) this.#readline.prompt(true);
  }
}
