const { exchange } = require("./exchange.cjs");

test("exchanges messages", async () => {
  expect(require("anyxmpp/testing").startEjabberd).toBeInstanceOf(Function);
  const job = JSON.parse(process.env.JOB);
  const result = await exchange(require("anyxmpp"), require("anyxmpp/omemo").omemo, job);
  process.stdout.write(JSON.stringify(result));
}, 60_000);
