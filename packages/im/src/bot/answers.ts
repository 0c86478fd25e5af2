import { UsageError, xml } from "@anyxmpp/core";
import { reactions } from "../extensions/conversation/reactions.js";
import { checkId } from "../extensions/conversation/reference.js";
import { hint } from "../extensions/hints.js";
import { NS_CHAT_STATES, NS_CORRECT } from "../extensions/namespaces.js";
import { uploads } from "../extensions/upload/uploads.js";
import type { ImConnection } from "../im-connection.js";
import { contentOptions, type Message } from "../message/message.js";
import type { BotContext } from "./context.js";
import { streamReply } from "./stream.js";

type Answers = Pick<BotContext, "reply" | "edit" | "typing" | "stream" | "react" | "replyWithFile">;

/** The ways to answer one message, and the function to call when its handler has ended. */
export function answersTo(connection: ImConnection, message: Message): [Answers, () => void] {
  let isTyping = false;
  const tell = (state: "composing" | "active") => {
    isTyping = state === "composing";
    if (!connection.isConnected) return Promise.resolve();
    return message.reply({ children: [xml(state, NS_CHAT_STATES), hint("no-store")] }).then(
      () => {},
      () => {},
    );
  };
  const answers: Answers = {
    reply(content) {
      if (!isTyping) return message.reply(content);
      const options = contentOptions(content);
      isTyping = false;
      return message.reply({ ...options, children: [options.children, xml("active", NS_CHAT_STATES)] });
    },
    edit: (id, content) =>
      connection.track(() => {
        const options = contentOptions(content);
        if (!options.body) throw new UsageError("An edit needs a body.");
        return answers.reply({
          ...options,
          children: [options.children, xml("replace", { xmlns: NS_CORRECT, id: checkId(id) })],
        });
      }),
    typing: () => (isTyping ? Promise.resolve() : tell("composing")),
    stream: (pieces, options = {}) => connection.track(() => streamReply(answers, pieces, options)),
    react: (emojis) => reactions(connection).send(message, emojis),
    replyWithFile: (data, options) =>
      uploads(connection).send(message.type === "groupchat" ? message.chat : message.from, data, {
        ...options,
        answers: message,
      }),
  };
  return [answers, () => void (isTyping && tell("active"))];
}
