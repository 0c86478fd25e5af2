import { type Element, StanzaError, xml } from "@anyxmpp/core";
import { DataForm } from "../forms/form.js";

export const NS_COMMANDS = "http://jabber.org/protocol/commands";

const ACTIONS = ["prev", "next", "complete"] as const;

/** A way on from a step. Cancelling is always allowed. */
export type AdHocAction = (typeof ACTIONS)[number];

/** A remark for the user. A command that failed completes with one of type `error`. */
export interface AdHocNote {
  readonly type: "info" | "warn" | "error";
  readonly text: string;
}

/** What a provider answers. */
export interface AdHocStage {
  readonly status: "executing" | "completed" | "canceled";
  /** While executing, the form to fill. After that, the result. */
  readonly form: DataForm | undefined;
  readonly notes: readonly AdHocNote[];
  /** The allowed ones, with the default first. */
  readonly actions: readonly AdHocAction[];
}

export function commandElement(
  node: string,
  sessionid: string | undefined,
  action: string,
  form?: DataForm,
): Element {
  return xml("command", { xmlns: NS_COMMANDS, node, sessionid, action }, form?.toElement());
}

export function stageElement(
  node: string,
  sessionid: string,
  { status, form, notes = [], actions = [] }: Partial<AdHocStage>,
): Element {
  return xml(
    "command",
    { xmlns: NS_COMMANDS, node, sessionid, status },
    actions.length > 0 &&
      xml(
        "actions",
        { execute: actions[0] },
        ACTIONS.map((name) => actions.includes(name) && xml(name)),
      ),
    notes.map(({ type, text }) => xml("note", { type }, text)),
    form?.toElement(),
  );
}

export function readStage(command: Element): AdHocStage {
  const { status } = command.attrs;
  return {
    status: status === "executing" || status === "canceled" ? status : "completed",
    form: DataForm.find(command),
    notes: command.getChildren("note", NS_COMMANDS).map((note) => {
      const { type } = note.attrs;
      return { type: type === "warn" || type === "error" ? type : "info", text: note.getText() };
    }),
    actions: status === "executing" ? readActions(command.getChild("actions", NS_COMMANDS)) : [],
  };
}

function readActions(element: Element | undefined): AdHocAction[] {
  const preferred = [element?.attrs.execute, "next", "complete", "prev"];
  const allowed = ACTIONS.filter((name) => element?.getChild(name));
  if (allowed.length === 0) return ["complete"];
  return allowed.sort((a, b) => preferred.indexOf(a) - preferred.indexOf(b));
}

export function badRequest(
  reason: "malformed-action" | "bad-action" | "bad-payload" | "bad-sessionid",
  text?: string,
): StanzaError {
  return new StanzaError("bad-request", { type: "modify", text, detail: xml(reason, NS_COMMANDS) });
}

export function sessionExpired(): StanzaError {
  return new StanzaError("not-allowed", { detail: xml("session-expired", NS_COMMANDS) });
}
