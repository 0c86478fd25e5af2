import type { Element } from "@anyxmpp/core";
import { type FormValues, type ImConnection, pubsub } from "@anyxmpp/im";
import { writeDevices } from "../protocol/elements.js";
import type { Version } from "../protocol/version.js";
import type { State } from "../state/state.js";
import { fetchDevices, isAbsent } from "./lookups.js";

const OPEN = { access_model: "open" };

type Task = "bundles" | "lists";

/** Keeps this device's bundles and its place in the account's lists published, one request after another. */
export class Publisher {
  readonly #im: ImConnection;
  readonly #state: State;
  /** The nodes whose settings we have seen to in this session. */
  readonly #configured = new Set<string>();
  /** The tasks that have not begun. Asking for one again joins it. */
  readonly #waiting = new Map<Task, Promise<void>>();
  #last: Promise<unknown> = Promise.resolve();

  constructor(im: ImConnection, state: State) {
    this.#im = im;
    this.#state = state;
  }

  /** The bundles go first, so that whoever sees the device can write to it. */
  async publishAll(): Promise<void> {
    this.#configured.clear();
    await this.publishBundles();
    await this.announce();
  }

  publishBundles(): Promise<void> {
    return this.#once("bundles", async () => {
      const { own, versions } = this.#state;
      const bundles = versions.map(
        (version) => [version, version.writeBundle(own.identity, own.signedPreKey, own.preKeys)] as const,
      );
      // A key must be in the store before anyone can use it.
      await this.#im.persist(this.#state.takeChanges());
      for (const [version, bundle] of bundles) {
        const { node, id } = version.bundleItem(own.id);
        await this.#publish(node, id ?? "current", bundle, id ? { ...OPEN, max_items: "max" } : OPEN);
      }
    });
  }

  /** Adds this device to each list that lacks it. */
  announce(): Promise<void> {
    return this.#once("lists", async () => {
      for (const version of this.#state.versions) await this.#editList(version, undefined);
    });
  }

  /** Takes another device of ours off the lists, and deletes its bundles. */
  remove(deviceId: number): Promise<void> {
    return this.#inTurn(async () => {
      for (const version of this.#state.versions) {
        await this.#editList(version, deviceId);
        const { node, id } = version.bundleItem(deviceId);
        const deleted = id ? pubsub(this.#im).retract(node, id) : pubsub(this.#im).delete(node);
        await deleted.catch((error) => (isAbsent(error) ? undefined : Promise.reject(error)));
      }
    });
  }

  async #editList(version: Version, removed: number | undefined): Promise<void> {
    const { account, own } = this.#state;
    const devices = await fetchDevices(this.#im, account, version);
    const wasListed = devices.delete(own.id);
    const hasChanged = removed !== undefined && devices.delete(removed);
    if (!wasListed || hasChanged)
      await this.#publish(
        version.devicesNode,
        "current",
        writeDevices(version, devices.values(), own.id),
        OPEN,
      );
  }

  async #publish(node: string, id: string, payload: Element, settings: FormValues): Promise<void> {
    this.#state.checkOpen();
    const options = this.#configured.has(node) ? undefined : settings;
    await pubsub(this.#im).publish(node, payload, { id, options, reconfigure: true });
    // A list may have been deleted since, and would come back with the server's settings.
    if (!this.#state.versions.some(({ devicesNode }) => devicesNode === node)) this.#configured.add(node);
  }

  #once(task: Task, work: () => Promise<void>): Promise<void> {
    const waiting =
      this.#waiting.get(task) ??
      this.#inTurn(() => {
        this.#waiting.delete(task);
        return work();
      });
    this.#waiting.set(task, waiting);
    return waiting;
  }

  #inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.#last.then(work);
    this.#last = done.catch(() => {});
    return done;
  }
}
