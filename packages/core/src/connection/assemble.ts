import { Delivery } from "../delivery/delivery.js";
import type { XmppError } from "../errors.js";
import type { Negotiator } from "../negotiation/client.js";
import type { Tap } from "../stream/link.js";
import { redactElement, redactText } from "../stream/redact.js";
import type { StanzaKind } from "../stream/stanza.js";
import { ignore } from "../util/async.js";
import type { Element } from "../xml/element.js";
import { Composer } from "./composer.js";
import type { ConnectionEvents } from "./events.js";
import { IqHandlers } from "./iq-handlers.js";
import { IqTracker } from "./iq-tracker.js";
import { Lifecycle } from "./lifecycle.js";
import { Router } from "./router.js";
import { notConnected, OutboxSender } from "./sender.js";
import { Sessions } from "./sessions.js";
import type { Settings } from "./settings.js";
import { Uplink } from "./uplink.js";

/** How the parts reach the application. */
export interface Outlet {
  emit<Name extends keyof ConnectionEvents>(event: Name, ...args: ConnectionEvents[Name]): boolean;
  listens(event: keyof ConnectionEvents): boolean;
  dispatch(stanza: Element, kind: StanzaKind): void;
  report(error: unknown): void;
}

export type Parts = ReturnType<typeof assemble>;

/** Wires a connection's parts to each other and to its events. */
export function assemble(settings: Settings, negotiator: Negotiator, outlet: Outlet) {
  const { emit, report, dispatch } = outlet;
  const composer = new Composer(settings);
  const delivery: Delivery = new Delivery(settings, {
    drained: () => emit("sendBufferEmpty"),
    storeFailed: (error) => lifecycle.abort(error),
    report,
  });
  const iqs = new IqTracker((entry, reason) => delivery.withdraw(entry, reason));
  const senderParts = { composer, delivery, iqs, settings, report };
  const sender = new OutboxSender(senderParts, () => {
    if (lifecycle.state === "offline" || lifecycle.state === "closing") throw notConnected();
  });

  const admitReply: ConstructorParameters<typeof OutboxSender>[1] = (entry) => {
    if (!uplink.link && !delivery.resumption) throw notConnected();
    entry.sessionBound = true;
    entry.urgent = delivery.settingUp;
  };
  // Nobody awaits an automatic reply, and its asker is gone with the session.
  const handlers = new IqHandlers((reply) => {
    if (!uplink.link && !delivery.resumption) return;
    const entry = composer.element(reply, { resolve: ignore, reject: ignore });
    admitReply(entry);
    delivery.enqueue(entry);
  }, report);

  const router: Router = new Router({
    delivery,
    iqs,
    handlers,
    limits: settings.limits,
    self: () => uplink.jid,
    received: (stanza) => emit("stanza", stanza),
    nonza: (element) => emit("nonza", element),
    dispatch,
    report,
  });
  const sessions = new Sessions(senderParts, (reason) => emit("sessionEnd", reason));
  const uplink: Uplink = new Uplink({
    settings,
    negotiator,
    delivery,
    sessions,
    router,
    tap: debugTap(outlet),
    connected: ({ host, port }) => emit("connect", { host, port }),
    features: (features) => emit("streamFeatures", features),
    inactive: (kind) => emit("inactive", kind),
  });
  const lifecycle: Lifecycle = new Lifecycle(settings, uplink, {
    ready(resumed) {
      emit("streamReady", uplink.jid, { resumed });
      emit(resumed ? "sessionResumed" : "sessionReady", uplink.jid);
    },
    disconnect: ({ host, port }, error) => emit("disconnect", { host, port, error }),
    reconnecting: (attempt, delayMs) => emit("reconnecting", { attempt, delayMs }),
    offline: (error: XmppError | undefined) => emit("offline", error),
    report,
  });
  const replier = new OutboxSender(senderParts, admitReply);
  return { settings, composer, delivery, sender, replier, handlers, router, sessions, uplink, lifecycle };
}

function debugTap({ emit, listens }: Outlet): Tap {
  return {
    sent(texts) {
      if (listens("debugSend")) for (const text of texts) emit("debugSend", redactText(text));
    },
    received(element) {
      if (listens("debugRecv")) emit("debugRecv", redactElement(element));
    },
  };
}
