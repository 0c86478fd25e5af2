import { Jid } from "@anyxmpp/core";
import type { FormField } from "../forms/field.js";
import { DataForm } from "../forms/form.js";
import { badRequest } from "./elements.js";

/** The caller's answer, held to the form that we sent: only its fields, with its defaults and its hidden values. */
export function checkAnswer(asked: DataForm, given: DataForm | undefined): DataForm {
  const fields = asked.fields.flatMap((field) => {
    const { name, type } = field;
    if (name === undefined || type === "fixed") return [];
    const { values } = (type !== "hidden" && given?.field(name)) || field;
    const fault = faultOf(field, values.filter(Boolean));
    if (fault) throw badRequest("bad-payload", `The field "${name}" ${fault}.`);
    return { name, type, values: type === "text-multi" ? values : values.filter(Boolean) };
  });
  return new DataForm({ type: "submit", fields });
}

function faultOf({ type, required, options }: FormField, values: readonly string[]): string | undefined {
  if (required && values.length === 0) return "is required";
  if (values.length > 1 && type !== "hidden" && !type?.endsWith("-multi")) return "takes one value";
  if (type === "boolean" && !values.every((value) => /^(0|1|true|false)$/.test(value))) return "takes 0 or 1";
  if (type?.startsWith("jid-") && !values.every((value) => Jid.tryParse(value))) return "takes an address";
  const isOffered = (value: string) => options.some((option) => option.value === value);
  if (type?.startsWith("list-") && options.length > 0 && !values.every(isOffered))
    return "takes one of its options";
  return undefined;
}
