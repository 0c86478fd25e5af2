import type { Store } from "@anyxmpp/core";
import type { ImConnection } from "@anyxmpp/im";
import { Device } from "./device.js";
import type { Settings } from "./options.js";
import { type NewDevice, State } from "./state/state.js";

type Phase =
  | { readonly name: "closed"; readonly saved: Promise<unknown> }
  | { readonly name: "loading"; readonly device: Promise<Device> }
  | { readonly name: "open"; readonly device: Device };

/** Holds the device while the connection runs. While that is offline others may use the store, so each use reads it again. */
export class Loader {
  readonly #im: ImConnection;
  readonly #open: () => Promise<State>;
  #phase: Phase = { name: "closed", saved: Promise.resolve() };

  constructor(im: ImConnection, store: Store, settings: Settings, onDevice: (device: NewDevice) => void) {
    this.#im = im;
    this.#open = () => State.open(store, im.jid.bare, settings, onDevice);
    // Keys that cannot be read must stop the login, or the server would hand over messages that we then lose.
    im.beforeConnect(() => this.use(() => {}));
    im.on("offline", () => this.#close());
    // An anonymous login gives us another address than the one that the keys were read for.
    im.onSession(({ jid }) => this.current?.state.account.key === jid.bare.key || this.#close());
  }

  get current(): Device | undefined {
    return this.#phase.name === "open" ? this.#phase.device : undefined;
  }

  /** Calls `work` at once if the device is loaded. */
  use<T>(work: (device: Device) => T): T | Promise<Awaited<T>> {
    const { current } = this;
    if (current) return work(current);
    const done = this.#load().then(() => this.use(work)) as Promise<Awaited<T>>;
    return done.finally(() => this.#im.state === "offline" && this.#close());
  }

  #load(): Promise<Device> {
    const before = this.#phase;
    if (before.name !== "closed") return Promise.resolve(before.device);
    const device = before.saved.then(() => this.#read());
    this.#phase = { name: "loading", device };
    return device;
  }

  async #read(): Promise<Device> {
    try {
      const device = new Device(this.#im, await this.#open());
      await device.save();
      this.#phase = { name: "open", device };
      return device;
    } catch (error) {
      this.#phase = { name: "closed", saved: Promise.resolve() };
      throw error;
    }
  }

  #close(): void {
    const device = this.current;
    if (!device) return;
    device.sessionEnded();
    const changes = device.state.close();
    // If this fails, so did the store, and no message that needed these changes has left.
    this.#phase = {
      name: "closed",
      saved: changes.length > 0 ? this.#im.persist(changes).catch(() => {}) : Promise.resolve(),
    };
  }
}
