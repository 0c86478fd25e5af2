import { type Element, type Jid, NS, UsageError, xml } from "@anyxmpp/core";

const FIELD_TYPES = [
  "boolean",
  "fixed",
  "hidden",
  "jid-multi",
  "jid-single",
  "list-multi",
  "list-single",
  "text-multi",
  "text-private",
  "text-single",
] as const;

/** How a field is shown and what it holds (XEP-0004 §3.3). */
export type FormFieldType = (typeof FIELD_TYPES)[number];

/** What a field can be set to. Booleans are written as `1` and `0`. */
export type FormValue = string | number | boolean | Jid | readonly (string | number | Jid)[];

/** Values by field name. An absent one is left as it is, and `[]` empties the field. */
export type FormValues = Readonly<Record<string, FormValue | undefined>>;

/** One choice of a list field. */
export interface FormOption {
  readonly value: string;
  readonly label?: string | undefined;
}

/** One field of a form. */
export interface FormField {
  /** Its `var`. A `fixed` field may have none. */
  readonly name: string | undefined;
  /** Submissions and results may leave it out. In a form to fill, that means `text-single`. */
  readonly type: FormFieldType | undefined;
  readonly label: string | undefined;
  readonly description: string | undefined;
  readonly required: boolean;
  readonly values: readonly string[];
  readonly options: readonly FormOption[];
  /** Children in other namespaces, such as a CAPTCHA's media. */
  readonly children: readonly Element[];
}

/** Describes a field to build. A {@link FormField} will do. */
export interface FormFieldInit extends Partial<Omit<FormField, "options">> {
  /** In place of `values`. */
  readonly value?: FormValue | undefined;
  readonly options?: readonly (string | FormOption)[];
}

function textOf(value: unknown, name: string | undefined): string {
  if (typeof value === "boolean") return value ? "1" : "0";
  const isPrintable = value !== null && value !== undefined && value.toString !== Object.prototype.toString;
  if (isPrintable) return String(value);
  throw new UsageError(`The field "${name}" takes text, a number, a boolean, a Jid or an array of them.`);
}

export function buildField(init: FormFieldInit): FormField {
  const { name, type, label, description, required = false, options = [], children = [] } = init;
  if (type !== undefined && !FIELD_TYPES.includes(type))
    throw new UsageError(`The type of the field "${name}" must be one of ${FIELD_TYPES.join(", ")}.`);
  const texts = [init.value ?? init.values ?? []].flat().map((value) => textOf(value, name));
  return {
    name,
    type,
    label,
    description,
    required,
    // XEP-0004 §3.3: each line is a value of its own.
    values: type === "text-multi" && init.value ? texts.flatMap((text) => text.split(/\r\n?|\n/)) : texts,
    options: options.map((option) => (typeof option === "string" ? { value: option } : option)),
    children,
  };
}

export function readFields(parent: Element | undefined): FormFieldInit[] {
  return (parent?.getChildren("field", NS.dataForm) ?? []).map((field) => ({
    name: field.attrs.var,
    type: FIELD_TYPES.find((type) => type === field.attrs.type),
    label: field.attrs.label,
    description: field.getChildText("desc", NS.dataForm) ?? undefined,
    required: field.getChild("required", NS.dataForm) !== undefined,
    values: field.getChildren("value", NS.dataForm).map((value) => value.getText()),
    options: field
      .getChildren("option", NS.dataForm)
      .map((option) => ({ value: option.getChildText("value") ?? "", label: option.attrs.label })),
    children: field.getChildElements().filter((child) => child.getNS() !== NS.dataForm),
  }));
}

export function fieldElement(field: FormField): Element {
  return xml(
    "field",
    { var: field.name, type: field.type, label: field.label },
    field.description !== undefined && xml("desc", {}, field.description),
    field.required && xml("required"),
    field.values.map((value) => xml("value", {}, value)),
    field.options.map(({ value, label }) => xml("option", { label }, xml("value", {}, value))),
    field.children,
  );
}
