import { expect, test } from "vitest";
import { answerBind, BIND, SM, serve } from "../../core/test/support/scripted.js";
import { create, record } from "./support/fixture.js";

const STANZAS = "xmlns='urn:ietf:params:xml:ns:xmpp-stanzas'";
const FAST = { retrieveRoster: false, initialPresence: false };

const said = (from, isNumbered = true) =>
  `<message from='${from}' type='chat'><body>hi</body><origin-id xmlns='urn:xmpp:sid:0' id='${from}'/>` +
  `${isNumbered ? "<order xmlns='urn:anyxmpp:order:0' id='x' n='0'/>" : ""}</message>`;

/** An archive that is whole and has nothing new. Returns the addresses that were asked to resend, up to a message. */
async function answerUntilMessage(peer) {
  const asked = [];
  for (let next = await peer.next(); next && next.name !== "message"; next = await peer.next()) {
    const { id, to } = next.attrs;
    if (next.name !== "iq") continue;
    if (next.children[0].name === "resend") asked.push(to);
    const fin = "<fin xmlns='urn:xmpp:mam:2' complete='true'/>";
    peer.send(`<iq type='result' id='${id}' from='${to ?? "user@localhost"}'>${fin}</iq>`);
  }
  return asked;
}

// No real server gets stuck on demand. The soak meets it on ejabberd, over WebSocket.
test.each([
  ["Session state copying timed out", ["ann@localhost/a", "cy@localhost/c"], 1],
  ["Previous session not found", [], 0],
])('after "%s", the senders who are asked to resend are %j', async (reason, expected, gapCount) => {
  let asked;
  const server = await serve(async (peer) => {
    if (peer.index === 0) {
      await peer.login({ streamManagement: true });
      peer.send(said("ann@localhost/a") + said("bo@localhost/b", false));
      await answerUntilMessage(peer);
      return peer.reset();
    }
    await peer.secure();
    await peer.authenticate();
    await peer.open(`${BIND}<sm ${SM}/>`);
    await peer.expect("resume");
    peer.send(`<failed ${SM}><item-not-found ${STANZAS}/><text ${STANZAS}>${reason}</text></failed>`);
    await answerBind(peer);
    await peer.expect("enable");
    peer.send(`<enabled ${SM} id='second' resume='true'/>${said("cy@localhost/c")}`);
    asked = await answerUntilMessage(peer);
  });
  const im = create({ ...server.options, ...FAST });
  const [heard, gaps] = [record(im, "message"), record(im, "gap")];
  await im.connect();
  await expect.poll(() => heard.length).toBe(2);
  const abort = new AbortController();
  im.once("disconnect", () => abort.abort());
  im.sendMessage({ to: "ann@localhost", body: "cut", signal: abort.signal }).catch(() => {});
  await expect.poll(() => heard.length).toBe(3);
  im.sendMessage({ to: "ann@localhost", body: "end" }).catch(() => {});
  await server.finished(1);
  expect([asked, gaps.map(({ chat }) => chat)]).toEqual([expected, Array(gapCount).fill(undefined)]);
});
