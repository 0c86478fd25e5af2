// An extension as a user would write it, on public exports only.
import { defineExtension, xml } from "@anyxmpp/core";
import { messages } from "@anyxmpp/im";

const NS = "urn:example:scrambled";

export const scramble = (text) => Buffer.from(text).toString("hex");

/** Takes an uneven number of turns, so that only the path can keep the order. */
async function work(text) {
  for (let turns = (text.length * 7 + text.charCodeAt(text.length - 1)) % 4; turns >= 0; turns--)
    await new Promise((resolve) => setImmediate(resolve));
}

/** Sends bodies in hexadecimal, and reads them back. `hooks` lets a test make it fail. */
export const scrambler = defineExtension((im) => {
  const hooks = { outgoing: (_text) => {}, incoming: (_text) => {} };
  const withBody = (element, text, ...more) =>
    xml(
      "message",
      element.attrs,
      xml("body", {}, text),
      more,
      element.children.filter((child) => !child.is("body") && !child.is("scrambled")),
    );
  messages(im).addStage({
    name: "scrambler",
    async outgoing(outgoing) {
      const text = outgoing.element.getChildText("body");
      if (!text) return;
      await Promise.all([work(text), hooks.outgoing(text)]);
      outgoing.element = withBody(outgoing.element, scramble(text), xml("scrambled", NS));
      outgoing.encryption = { kind: "hex" };
    },
    async incoming({ message, replace }) {
      if (!message.element.getChild("scrambled", NS)) return;
      const text = Buffer.from(message.body, "hex").toString();
      await Promise.all([work(text), hooks.incoming(text)]);
      replace(withBody(message.element, text), { encryption: { kind: "hex" } });
    },
  });
  return hooks;
});
