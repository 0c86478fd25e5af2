import { type Element, NS, StanzaError, UsageError, xml } from "@anyxmpp/core";
import { readLinks } from "../../message/link.js";
import type { FormValues } from "../forms/field.js";
import { DataForm } from "../forms/form.js";

const NOT_FIELDS = ["instructions", "registered", "remove"];

/** What a server or service asks of those who register. */
export interface RegistrationForm {
  readonly instructions: string | undefined;
  readonly isRegistered: boolean;
  /** The plain fields, with the values on file. */
  readonly fields: Readonly<Record<string, string>>;
  /** If there is one, it replaces the plain fields. */
  readonly form: DataForm | undefined;
  /** A web page to register on instead. */
  readonly url: string | undefined;
  /** The `<query/>`, which may hold more, such as a CAPTCHA's image. */
  readonly element: Element;
}

export function readForm(query: Element): RegistrationForm {
  const fields = query
    .getChildElements()
    .filter((child) => child.getNS() === NS.register && !NOT_FIELDS.includes(child.getName()));
  return {
    instructions: query.getChildText("instructions", NS.register)?.trim(),
    isRegistered: query.getChild("registered", NS.register) !== undefined,
    fields: Object.fromEntries(fields.map((field) => [field.getName(), field.getText()])),
    form: DataForm.find(query),
    url: readLinks(query)[0]?.url,
    element: query,
  };
}

/** Fills in whichever kind of form was offered. */
export function fillForm(
  { form, fields, url, instructions }: RegistrationForm,
  values: FormValues,
): FormValues | DataForm {
  if (form) return form.submit(values);
  if (Object.keys(fields).length === 0) {
    const advice = url ? `Register at ${url}.` : (instructions ?? "");
    throw new StanzaError("not-allowed", { message: `No registration form was offered. ${advice}`.trim() });
  }
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  const answer: FormValues = { ...fields, ...Object.fromEntries(given) };
  const missing = Object.keys(fields).filter((name) => answer[name] === "");
  if (missing.length > 0)
    throw new UsageError(`Registration also needs: ${missing.join(", ")}. ${instructions ?? ""}`.trim());
  return answer;
}

export function answerElement(answer: FormValues | DataForm): Element {
  if (answer instanceof DataForm) return xml("query", NS.register, answer.toElement());
  const fields = Object.entries(answer).map(
    ([name, value]) => value !== undefined && xml(name, {}, String(value)),
  );
  return xml("query", NS.register, fields);
}
