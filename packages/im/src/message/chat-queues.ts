import type { Element } from "@anyxmpp/core";

/** Limits count a message as one, or as one for each 4 KiB of its stanza. */
const UNIT = 4096;

interface Job {
  readonly run: () => Promise<unknown> | undefined;
  readonly load: number;
  next: Job | undefined;
}

interface Queue {
  last: Job;
  load: number;
  idle?: { readonly promise: Promise<void>; readonly resolve: () => void };
}

/** Runs the jobs of one chat in order, and those of different chats side by side. A job that need not wait runs at once. */
export class ChatQueues {
  readonly #queues = new Map<string, Queue>();
  readonly #limits: { readonly chat: number; readonly total: number };
  readonly #report: (error: unknown) => void;
  #load = 0;

  /** `limits.chat` keeps one chat from using up everyone's room. */
  constructor(limits: { chat: number; total: number }, report: (error: unknown) => void) {
    this.#limits = limits;
    this.#report = report;
  }

  isBusy(chat?: string): boolean {
    return this.#queues.size > 0 && (chat === undefined || this.#queues.has(chat));
  }

  /** Returns false if there is no room for a job that holds `stanza`. */
  add(chat: string, run: Job["run"], stanza?: Element): boolean {
    const queue = this.#queues.get(chat);
    const load = stanza && this.isBusy() ? loadOf(stanza) : 0;
    if (load > 0 && ((queue?.load ?? 0) + load > this.#limits.chat || this.#load + load > this.#limits.total))
      return false;
    const job = { run, load, next: undefined };
    this.#load += load;
    if (queue) {
      queue.last.next = job;
      queue.last = job;
      queue.load += load;
    } else {
      const fresh = { last: job, load };
      this.#queues.set(chat, fresh);
      this.#drain(chat, fresh, job);
    }
    return true;
  }

  /** Resolves when that chat, or every one, has no job left. */
  async idle(chat?: string): Promise<void> {
    while (this.isBusy(chat)) {
      const queue = (
        chat === undefined ? this.#queues.values().next().value : this.#queues.get(chat)
      ) as Queue;
      let resolve = () => {};
      queue.idle ??= {
        promise: new Promise<void>((done) => {
          resolve = done;
        }),
        resolve,
      };
      await queue.idle.promise;
    }
  }

  #drain(chat: string, queue: Queue, first: Job | undefined): void {
    for (let job = first; job; job = this.#finish(queue, job)) {
      try {
        const [current, pending] = [job, job.run()];
        if (!pending) continue;
        pending.catch(this.#report).then(() => this.#drain(chat, queue, this.#finish(queue, current)));
        return;
      } catch (error) {
        this.#report(error);
      }
    }
    this.#queues.delete(chat);
    queue.idle?.resolve();
  }

  #finish(queue: Queue, job: Job): Job | undefined {
    queue.load -= job.load;
    this.#load -= job.load;
    return job.next;
  }
}

export const loadOf = (stanza: Element): number => Math.ceil(sizeOf(stanza) / UNIT);

function sizeOf(node: Element | string): number {
  if (typeof node !== "object") return String(node).length;
  let size = node.name.length + 3;
  for (const name in node.attrs) size += name.length + (node.attrs[name]?.length ?? 0) + 4;
  for (const child of node.children) size += sizeOf(child);
  return size;
}
