import { RestClient } from "@anyxmpp/rest-auth";
import { startRestService } from "@anyxmpp/testing";
import { onTestFinished } from "vitest";

/** A REST service for this test, with one account and its client. */
export async function setUp(clientOptions = {}, serviceOptions = {}) {
  const service = await startRestService(serviceOptions);
  onTestFinished(() => service.stop());
  const account = service.createAccount("Alice");
  const newClient = (options = {}) =>
    new RestClient({ ...account, retry: { minDelayMs: 1 }, ...clientOptions, ...options });
  const sent = (prefix) =>
    service.requests.filter(({ method, url }) => `${method} ${url}`.startsWith(prefix));
  return { service, account, state: service.account(account.profileId), rest: newClient(), newClient, sent };
}

export const failure = (promise) =>
  promise.then(
    () => Promise.reject(new Error("Expected a rejection.")),
    (error) => error,
  );

export function gate() {
  let open;
  const opened = new Promise((resolve) => {
    open = resolve;
  });
  return { opened, open };
}

/** Holds the next such request until `release()`. */
export function hold(service, request) {
  const [arrival, release] = [gate(), gate()];
  service.script(request, () => {
    arrival.open();
    return release.opened;
  });
  return { arrived: arrival.opened, release: release.open };
}
