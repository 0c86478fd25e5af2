import { xml } from "@anyxmpp/core";
import { startEjabberd, startProsody } from "@anyxmpp/testing";
import { afterAll, beforeAll, onTestFinished } from "vitest";

/** Fails any lookup, so that no test can reach DNS. */
export const noDns = {
  resolveSrv: async (name) => Promise.reject(new Error(`no record for ${name}`)),
  resolveHost: async (host) => Promise.reject(new Error(`no address for ${host}`)),
};

/** A connection that retries quickly, collects its `errors`, and closes when the test ends. */
export function create(Class, options) {
  const defaults = { resolver: noDns, reconnect: { minDelayMs: 5, maxDelayMs: 100 } };
  const connection = Object.assign(new Class({ ...defaults, ...options }), { errors: [] });
  connection.on("error", (error) => connection.errors.push(error));
  onTestFinished(() => {
    // Only now: within a test, so short a timeout would fail on a busy machine.
    connection.configure({ closeTimeoutMs: 500 });
    return connection.disconnect();
  });
  return connection;
}

/** The server that `useServer` starts. */
export const serverName = process.env.ANYXMPP_TEST_SERVER || "ejabberd";

/** The value for the server of this run, where servers rightly differ. */
export const byServer = (values) => values[serverName];

/** Starts the server of this run. The options under `ejabberd` and `prosody` go to that server alone. */
export function startServer({ ejabberd = {}, prosody = {}, ...shared } = {}, name = serverName) {
  if (name === "ejabberd") return startEjabberd({ ...shared, ...ejabberd });
  if (name === "prosody") return startProsody({ ...shared, ...prosody });
  throw new Error(`ANYXMPP_TEST_SERVER must be ejabberd or prosody, not "${name}".`);
}

/** One ejabberd for a test file. */
export const useEjabberd = (Class, serverOptions = {}) => useServer(Class, serverOptions, "ejabberd");

/**
 * One server for a test file: ejabberd, or Prosody when ANYXMPP_TEST_SERVER says so.
 * `user()` makes a connection of a new account, and `online()` connects it too.
 */
export function useServer(Class, serverOptions = {}, name = serverName) {
  let count = 0;
  const fixture = {
    name,
    server: undefined,
    account: (options = {}) => fixture.server.createUser(`user${++count}`, options),
    user: async (options = {}) => create(Class, { ...(await fixture.account()), ...options }),
    async online(options = {}) {
      const connection = await fixture.user(options);
      await connection.connect();
      return connection;
    },
  };
  beforeAll(async () => {
    fixture.server = await startServer(serverOptions, name);
  });
  afterAll(() => fixture.server?.stop());
  return fixture;
}

/** Collects the first argument of each `event`. */
export function record(emitter, event) {
  const seen = [];
  emitter.on(event, (value) => seen.push(value));
  return seen;
}

/** Resolves once `to` has handled everything that `from` sent it before. */
export function caughtUp(from, to) {
  return from.sendIq({ type: "get", to: to.jid, payload: xml("ping", "urn:xmpp:ping") });
}

export const failure = (promise) =>
  promise.then(
    () => Promise.reject(new Error("expected a rejection")),
    (error) => error,
  );
