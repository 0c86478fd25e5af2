import {
  AbortError,
  ConnectionError,
  type Element,
  SerializeError,
  TimeoutError,
  XmppError,
} from "@anyxmpp/core";
import { Wait } from "../../../util/wait.js";
import { Negotiation } from "../negotiation.js";
import {
  type ContentId,
  contentElement,
  jingleError,
  readContents,
  readReason,
  reasonElement,
} from "../session/elements.js";
import type { Session } from "../session/session.js";
import { NS_FILE_TRANSFER } from "./elements.js";
import { FileTransferError, messageOf } from "./error.js";
import type { Settings } from "./options.js";
import { errorFor, reasonFor } from "./reasons.js";

const LAST_WORD_MS = 5000;

/** The time allowed for a step, and the option that sets it. */
export interface Limit {
  readonly option: string;
  readonly ms: number;
}

/** What sending and receiving share: one file in one session, whose waits all end when it fails. */
export class Transfer {
  readonly negotiation: Negotiation;
  readonly #over = new AbortController();
  #limit: Limit | undefined;

  /** `onInfo` gets the payload of each `session-info` of XEP-0234. */
  constructor(
    readonly session: Session,
    readonly content: ContentId,
    onInfo: (payload: Element) => void,
  ) {
    this.negotiation = new Negotiation(session, content);
    session.work = this.signal;
    session.handle("session-info", (jingle) => {
      const payloads = jingle.getChildElements().filter((child) => child.getNS() === NS_FILE_TRANSFER);
      if (payloads.length === 0) throw jingleError("unsupported-info");
      payloads.forEach(onInfo);
    });
    // These two answer after the acknowledgement has left.
    session.handle("content-add", (jingle) => {
      session.keep(jingle);
      const added = readContents(jingle).map(({ creator, name }) => contentElement({ creator, name }));
      queueMicrotask(() =>
        session.notify("content-reject", [added, reasonElement({ condition: "decline" })]),
      );
    });
    session.handle("content-remove", (jingle) => {
      if (!readContents(jingle).some(({ name }) => name === content.name)) return;
      const reason = { condition: "cancel", ...readReason(jingle) };
      this.fail(errorFor({ ...reason, by: "peer" }, session.peer.jid));
      queueMicrotask(() => session.terminate({ condition: "cancel" }));
    });
    session.onEnd((ending) => {
      // A sender may report success while its data is still on the way.
      if (ending.condition !== "success") this.fail(errorFor(ending, session.peer.jid));
    });
  }

  /** Aborts when the transfer has failed or is over. */
  get signal(): AbortSignal {
    return this.#over.signal;
  }

  /** Ends every wait with this error. */
  fail(error: XmppError): void {
    this.#over.abort(error);
  }

  /** Does the work, then ends the session with the fitting reason and frees the transport. */
  async run<T>({ signal, timeoutMs }: Settings, work: () => Promise<T>): Promise<T> {
    this.#limit = { option: "timeoutMs", ms: timeoutMs };
    const abort = () => this.fail(new AbortError(signal?.reason));
    const watch = signal?.aborted ? void abort() : new Wait({ signal });
    watch?.promise.catch(abort);
    try {
      this.signal.throwIfAborted();
      const result = await work();
      this.session.terminate({ condition: "success" });
      return result;
    } catch (thrown) {
      const error = await this.#explain(thrown);
      this.fail(error);
      this.session.terminate(reasonFor(error));
      throw error;
    } finally {
      watch?.resolve();
      this.#over.abort();
      this.negotiation.close();
    }
  }

  /** Waits for the program's own source or destination, for as long as the transfer lasts. */
  local<T>(work: Promise<T>, side: "source" | "destination"): Promise<T> {
    return this.#wait(work, (cause) =>
      cause instanceof XmppError
        ? cause
        : new FileTransferError(`${side}-failed`, `The file's ${side} failed: ${messageOf(cause)}`, {
            cause,
          }),
    ).promise;
  }

  /** Waits for the peer to do `step`. */
  remote<T>(work: Promise<T>, step: string, limit = this.#limit): Promise<T> {
    const { jid } = this.session.peer;
    const wait = this.#wait(work, (cause) => {
      if (cause instanceof SerializeError) return cause;
      if (cause instanceof ConnectionError) return errorFor({ condition: "gone", by: "link" }, jid);
      return new FileTransferError("transport-failed", `${jid} could not ${step}: ${messageOf(cause)}`, {
        cause,
      });
    });
    if (!limit?.ms) return wait.promise;
    const timeOut = () =>
      wait.reject(new TimeoutError(`${jid} did not ${step} within ${limit.ms} ms (${limit.option}).`));
    const timer = setTimeout(timeOut, limit.ms);
    return wait.promise.finally(() => clearTimeout(timer));
  }

  /** Runs a callback of the program's, whose failure is no reason to stop. */
  tell<T>(listener: ((value: T) => void) | undefined, value: T): void {
    try {
      listener?.(value);
    } catch (error) {
      this.session.peer.connection.reportError(error);
    }
  }

  #wait<T>(work: Promise<T>, failure: (cause: unknown) => XmppError): Wait<T> {
    work.catch(() => {});
    const wait = new Wait<T>({ signal: this.signal });
    work.then(wait.resolve, (cause) => wait.reject(failure(cause)));
    return wait;
  }

  /** A peer that stops also closes its stream, and we may notice that before its reason arrives. */
  async awaitLastWord(): Promise<void> {
    if (this.signal.aborted) return;
    const wait = new Wait({ signal: this.signal, timeoutMs: LAST_WORD_MS }, this.session.peer.jid);
    this.session.ping().then(wait.resolve);
    await wait.promise.catch(() => {});
  }

  async #explain(thrown: unknown): Promise<XmppError> {
    const error = thrown as XmppError;
    if (["transport-failed", "size-mismatch"].includes(error.condition)) await this.awaitLastWord();
    return this.signal.aborted ? this.signal.reason : error;
  }
}
