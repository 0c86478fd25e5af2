import { type Element, NS, UsageError, xml } from "@anyxmpp/core";
import {
  buildField,
  type FormField,
  type FormFieldInit,
  type FormValues,
  fieldElement,
  readFields,
} from "./field.js";

const FORM_TYPES = ["form", "submit", "cancel", "result"] as const;

/** Whether a form asks, answers, declines or reports. */
export type DataFormType = (typeof FORM_TYPES)[number];

/** Describes a form to build. */
export interface DataFormInit {
  /** Default `form`. */
  type?: DataFormType | undefined;
  /** Adds the hidden `FORM_TYPE` field (XEP-0068). */
  formType?: string | undefined;
  title?: string | undefined;
  instructions?: string | readonly string[] | undefined;
  fields?: readonly FormFieldInit[] | undefined;
  /** The columns of a table of results. */
  reported?: readonly FormFieldInit[] | undefined;
  /** Its rows, as values by column. */
  items?: readonly FormValues[] | undefined;
}

function fieldsOf(values: FormValues): FormFieldInit[] {
  return Object.entries(values).flatMap(([name, value]) => (value === undefined ? [] : { name, value }));
}

function valuesOf(fields: readonly FormFieldInit[]): Record<string, readonly string[]> {
  return Object.fromEntries(
    fields.map(buildField).flatMap(({ name, values }) => (name === undefined ? [] : [[name, values]])),
  );
}

/** A data form (XEP-0004). It is immutable: filling one gives another. */
export class DataForm {
  readonly type: DataFormType;
  readonly title: string | undefined;
  readonly instructions: readonly string[];
  readonly fields: readonly FormField[];
  /** The columns of a table of results. */
  readonly reported: readonly FormField[];
  /** Its rows, as values by column. */
  readonly items: readonly Readonly<Record<string, readonly string[]>>[];

  constructor(init: DataFormInit = {}) {
    const {
      type = "form",
      formType,
      title,
      instructions = [],
      fields = [],
      reported = [],
      items = [],
    } = init;
    if (!FORM_TYPES.includes(type))
      throw new UsageError("A form's type must be form, submit, cancel or result.");
    this.type = type;
    this.title = title;
    this.instructions = [instructions].flat();
    this.fields = (
      formType === undefined
        ? fields
        : [
            { name: "FORM_TYPE", type: "hidden" as const, value: formType },
            ...fields.filter(({ name }) => name !== "FORM_TYPE"),
          ]
    ).map(buildField);
    this.reported = reported.map(buildField);
    this.items = items.map((item) => valuesOf(fieldsOf(item)));
  }

  /** Reads an `<x/>` element. Whatever is malformed gets a default. */
  static parse(element: Element): DataForm {
    return new DataForm({
      type: FORM_TYPES.find((type) => type === element.attrs.type),
      title: element.getChildText("title", NS.dataForm) ?? undefined,
      instructions: element.getChildren("instructions", NS.dataForm).map((line) => line.getText()),
      fields: readFields(element),
      reported: readFields(element.getChild("reported", NS.dataForm)),
      items: element.getChildren("item", NS.dataForm).map((item) => valuesOf(readFields(item))),
    });
  }

  /** Reads the first form among the children of `parent`. */
  static find(parent: Element | undefined): DataForm | undefined {
    const element = parent?.getChild("x", NS.dataForm);
    return element && DataForm.parse(element);
  }

  /** Builds a submission without having seen the form. */
  static submission(formType: string | undefined, values: FormValues): DataForm {
    return new DataForm({ type: "submit", formType, fields: fieldsOf(values) });
  }

  get formType(): string | undefined {
    return this.get("FORM_TYPE");
  }

  /** The values of every named field. */
  get values(): Record<string, readonly string[]> {
    return valuesOf(this.fields);
  }

  field(name: string): FormField | undefined {
    return this.fields.find((field) => field.name === name);
  }

  /** A field's first value. */
  get(name: string): string | undefined {
    return this.field(name)?.values[0];
  }

  getAll(name: string): readonly string[] {
    return this.field(name)?.values ?? [];
  }

  /** Whether a boolean field is set. An absent one is not. */
  getBoolean(name: string): boolean {
    const value = this.get(name)?.trim();
    return value === "1" || value === "true";
  }

  /**
   * The answer to this form: its defaults, with `values` over them. Throws a `UsageError` for a field
   * that it lacks, a required one left empty, or several values where one is due.
   */
  submit(values: FormValues = {}): DataForm {
    const given = new Map(fieldsOf(values).map(({ name, value }) => [name, value]));
    const open = this.fields.filter(({ name, type }) => name !== undefined && type !== "fixed");
    for (const name of given.keys()) {
      if (open.some((field) => field.name === name)) continue;
      const names = open.map((field) => field.name).join(", ");
      throw new UsageError(`The form has no field "${name}". It has: ${names.slice(0, 2000)}.`);
    }
    const fields = open.flatMap(({ name, type, required, values: defaults }) => {
      const field = buildField({ name, type, value: given.get(name), values: defaults });
      if (required && type === "boolean" && field.values.length === 0) return { name, type, value: false };
      if (required && !field.values.some(Boolean))
        throw new UsageError(`The field "${name}" is required. Give it a value.`);
      if (!given.has(name)) return defaults.length > 0 ? field : [];
      if (field.values.length > 1 && type !== "hidden" && !type?.endsWith("-multi"))
        throw new UsageError(`The field "${name}" takes one value.`);
      return field;
    });
    return new DataForm({ type: "submit", fields });
  }

  /** The answer that declines this form. */
  cancel(): DataForm {
    return new DataForm({ type: "cancel" });
  }

  toElement(): Element {
    return xml(
      "x",
      { xmlns: NS.dataForm, type: this.type },
      this.title !== undefined && xml("title", {}, this.title),
      this.instructions.map((line) => xml("instructions", {}, line)),
      this.fields.map(fieldElement),
      this.reported.length > 0 && xml("reported", {}, this.reported.map(fieldElement)),
      this.items.map((item) => xml("item", {}, fieldsOf(item).map(buildField).map(fieldElement))),
    );
  }
}
