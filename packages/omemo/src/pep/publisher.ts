import type { Element } from "@anyxmpp/core";
import { type FormValues, type ImConnection, pubsub } from "@anyxmpp/im";
import { writeDevices } from "../protocol/elements.js";
import type { Version } from "../protocol/version.js";
import type { State } from "../state/state.js";
import { fetchDevices, isAbsent } from "./lookups.js";

const OPEN = { access_model: "open" };

type Task = "all" | "bundles" | "check";

/** Keeps this device's bundles and its place in the account's lists published, one request after another. */
export class Publisher {
  readonly #im: ImConnection;
  readonly #state: State;
  /** The tasks that have not begun. Asking for one again joins it. */
  readonly #waiting = new Map<Task, Promise<void>>();
  #last: Promise<unknown> = Promise.resolve();

  constructor(im: ImConnection, state: State) {
    this.#im = im;
    this.#state = state;
  }

  publishAll(): Promise<void> {
    return this.#once("all", () => this.#publishAll());
  }

  publishBundles(): Promise<void> {
    return this.#once("bundles", () => this.#publishBundles(false));
  }

  /** Publishes all again if a list has lost this device, since its bundles may have gone too. */
  restore(): Promise<void> {
    const { account, own, versions } = this.#state;
    return this.#once("check", async () => {
      const lists = await Promise.all(versions.map((version) => fetchDevices(this.#im, account, version)));
      if (lists.every((devices) => devices.has(own.id))) return;
      await this.#publishAll();
    });
  }

  /** Deletes the bundles of another device of ours, and takes it off the lists. */
  remove(deviceId: number): Promise<void> {
    return this.#inTurn(async () => {
      for (const version of this.#state.versions) {
        const { node, id } = version.bundleItem(deviceId);
        const deleted = id ? pubsub(this.#im).retract(node, id) : pubsub(this.#im).delete(node);
        await deleted.catch((error) => (isAbsent(error) ? undefined : Promise.reject(error)));
      }
      for (const version of this.#state.versions) await this.#editList(version, deviceId);
    });
  }

  /** The bundles go first, so that whoever sees the device can write to it. */
  async #publishAll(): Promise<void> {
    await this.#publishBundles(true);
    for (const version of this.#state.versions) await this.#editList(version, undefined);
  }

  /** Seeing to a node's settings can take the server three more requests, so a new prekey goes without. */
  async #publishBundles(configures: boolean): Promise<void> {
    const { own, versions } = this.#state;
    const bundles = versions.map(
      (version) => [version, version.writeBundle(own.identity, own.signedPreKey, own.preKeys)] as const,
    );
    // A key must be in the store before anyone can use it.
    await this.#im.persist(this.#state.takeChanges());
    for (const [version, bundle] of bundles) {
      const { node, id } = version.bundleItem(own.id);
      const settings = id ? { ...OPEN, max_items: "max" } : OPEN;
      await this.#publish(node, id ?? "current", bundle, configures ? settings : undefined);
    }
  }

  /** Adds this device to a list that lacks it. */
  async #editList(version: Version, removed: number | undefined): Promise<void> {
    const { account, own } = this.#state;
    const devices = await fetchDevices(this.#im, account, version);
    const wasListed = devices.delete(own.id);
    const hasChanged = removed !== undefined && devices.delete(removed);
    if (wasListed && !hasChanged) return;
    await this.#publish(
      version.devicesNode,
      "current",
      writeDevices(version, devices.values(), own.id),
      OPEN,
    );
  }

  async #publish(node: string, id: string, payload: Element, options: FormValues | undefined): Promise<void> {
    this.#state.checkOpen();
    await pubsub(this.#im).publish(node, payload, { id, options, reconfigure: true });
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
