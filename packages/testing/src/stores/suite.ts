import { AWKWARD, CHECKS } from "./checks.js";
import { type CheckedStore, expectEntries } from "./expect.js";

/** How {@link storeChecks} gets at the store that it checks. */
export interface StoreSubject<Store extends CheckedStore> {
  /** Makes a new, empty store. */
  create(): Store | Promise<Store>;
  /** Makes another object on the data of `closed`, as a restarted process would. Leave it out if nothing lasts. */
  reopen?(closed: Store): Store | Promise<Store>;
  /** Frees a store. It must keep the data. */
  close?(store: Store): unknown;
}

/** One requirement on a store. `run` rejects with an error that says what differs. */
export interface StoreCheck {
  readonly name: string;
  run(): Promise<void>;
}

/** The conformance suite for a `Store`, as a list to hand to any test runner. */
export function storeChecks<Store extends CheckedStore>(subject: StoreSubject<Store>): StoreCheck[] {
  if (typeof subject?.create !== "function") {
    throw new TypeError("storeChecks needs { create }, a function that makes an empty store.");
  }
  const use = async (store: Store, work: (store: Store) => Promise<unknown>) => {
    try {
      await work(store);
    } finally {
      await subject.close?.(store);
    }
  };
  const checks = Object.entries(CHECKS).map(([name, check]) => ({
    name,
    run: async () => use(await subject.create(), check),
  }));
  const reopen = subject.reopen?.bind(subject);
  if (!reopen) return checks;

  const run = async () => {
    const entries = AWKWARD.map((text) => [text, text] as const);
    const first = await subject.create();
    await use(first, async (store) => {
      await store.write(Object.entries({ a: "replaced", gone: "deleted" }));
      await store.write([...entries, ["gone", undefined]]);
    });
    await use(await reopen(first), (store) => expectEntries(store, "", entries));
  };
  return [...checks, { name: "keeps its entries when it is opened again", run }];
}
