import { type Connection, defineExtension, type Element } from "@anyxmpp/core";
import { disco } from "../disco/disco.js";
import { parseStyling, type StyledSpan } from "./parse.js";

const NS_STYLING = "urn:xmpp:styling:0";

/** Message styling (XEP-0393), for a program that shows it. */
export class Styling {
  /** @internal */
  constructor(connection: Connection) {
    disco(connection).addFeature(NS_STYLING);
  }

  /** The spans of what a message's sender wrote. It is one plain span if they asked for no styling. */
  spans(message: {
    readonly text?: string | undefined;
    readonly body: string | undefined;
    readonly element: Element;
  }): StyledSpan[] {
    const text = message.text ?? message.body ?? "";
    if (!text || !message.element.getChild("unstyled", NS_STYLING)) return parseStyling(text);
    return [{ text, styles: [], quoteDepth: 0, isDirective: false }];
  }
}

/** Message styling on a connection. The first call tells others that we show it. */
export const styling = /* @__PURE__ */ defineExtension((connection: Connection) => new Styling(connection));
