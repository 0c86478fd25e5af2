import { expect, test } from "vitest";
import { failure } from "./support/fixture.js";
import { BIND, mechanisms, SM, scripted } from "./support/scripted.js";

const never = () => new Promise(() => {});
const offer = (features) => (peer) => peer.open(features);
test.each([
  [/open the stream.*scheme/, never],
  [/starting TLS/, offer("<starttls xmlns='urn:ietf:params:xml:ns:xmpp-tls'/>")],
  [/logging in with PLAIN.*mechanisms/, offer(mechanisms("PLAIN"))],
  [/credentials function/, offer(mechanisms("PLAIN")), { credentials: never }],
  [/preAuthentication/, offer(mechanisms("PLAIN")), { preAuthentication: never }],
  [/looking up.*resolver/, never, { service: undefined, resolver: { resolveSrv: never } }],
  [/binding a resource/, (peer) => peer.authenticate().then(() => peer.open(BIND))],
  [/enabling stream management.*streamManagement/, (peer) => peer.login({ features: `<sm ${SM}/>` })],
])("a timeout names its step: %s", async (step, script, options = {}) => {
  const { connection } = await scripted(
    async (peer) => {
      await script(peer);
      await peer.closed;
    },
    { allowPlaintext: true, ...options },
  );
  // On a busy machine a short deadline may pass in an earlier step.
  let message = "";
  for (let connectTimeoutMs = 100; connectTimeoutMs < 10_000 && !step.test(message); connectTimeoutMs *= 3) {
    connection.configure({ connectTimeoutMs });
    ({ message } = await failure(connection.connect()));
  }
  expect(message).toMatch(step);
  expect(message).toContain("connectTimeoutMs");
});
