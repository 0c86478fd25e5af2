import { type Connection, type Element, type Jid, type RequestOptions, UsageError } from "@anyxmpp/core";
import type { FormValues } from "../forms/field.js";
import { DataForm } from "../forms/form.js";
import { request } from "../request.js";
import { type AdHocAction, type AdHocStage, commandElement, readStage } from "./elements.js";

/** Where a command that we called stands. Each method resolves with the step after it. */
export interface AdHocStep extends AdHocStage {
  /** The `<command/>`, for other payloads. */
  readonly element: Element;
  /** Fills the form and goes on: by `action`, or else by the provider's default. */
  submit(
    values?: FormValues | DataForm,
    options?: RequestOptions & { action?: "next" | "complete" },
  ): Promise<AdHocStep>;
  back(options?: RequestOptions): Promise<AdHocStep>;
  cancel(options?: RequestOptions): Promise<AdHocStep>;
}

/** Sends one `<command/>`, and wraps the answer. */
export async function call(
  connection: Connection,
  to: Jid,
  command: Element,
  options?: RequestOptions,
): Promise<AdHocStep> {
  const element = await request(connection, "set", to, command, options);
  const stage = readStage(element);
  const { node = "" } = command.attrs;
  const sessionId = element.attrs.sessionid ?? command.attrs.sessionid;
  const act = (action: AdHocAction | "cancel", options?: RequestOptions, fill?: () => DataForm | undefined) =>
    connection.track(() => {
      if (stage.status !== "executing")
        throw new UsageError(`The command is ${stage.status}. Execute it again.`);
      if (action !== "cancel" && !stage.actions.includes(action)) {
        throw new UsageError(
          `This step does not allow ${action}. It allows ${stage.actions.join(", ")} and cancel.`,
        );
      }
      return call(connection, to, commandElement(node, sessionId, action, fill?.()), options);
    });
  return {
    ...stage,
    element,
    submit: (values, options) =>
      act(options?.action ?? stage.actions.find((action) => action !== "prev") ?? "next", options, () => {
        if (values instanceof DataForm) return values;
        return stage.form?.type === "form"
          ? stage.form.submit(values)
          : values && DataForm.submission(undefined, values);
      }),
    back: (options) => act("prev", options),
    cancel: (options) => act("cancel", options),
  };
}
