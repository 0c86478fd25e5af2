import * as v from "valibot";
import { RestError } from "../errors.js";
import type { Reply } from "./exchange.js";

/** Checks a reply's body. Fields that the schema does not name are dropped. */
export function readReply<Schema extends v.GenericSchema>(
  schema: Schema,
  reply: Reply,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, reply.json, { abortEarly: true });
  if (result.success) return result.output;
  // Valibot's own messages quote the value, which may be a token or a message.
  let problem = `lacks a valid ${v.getDotPath(result.issues[0]) ?? "object"}`;
  if (reply.json === undefined) problem = "is not JSON";
  else if (isErrorObject(reply.json)) problem = "is an error object";
  throw new RestError(
    "invalid-reply",
    `The reply to ${reply.label} (HTTP ${reply.status}) ${problem}. Check baseUrl and routes.`,
    { status: reply.status },
  );
}

/** A field that counts as absent when it is missing, null or malformed. */
export function lenient<Schema extends v.GenericSchema>(schema: Schema) {
  return v.fallback(v.optional(schema), undefined);
}

/** A list that loses only its malformed entries, so that one person's odd data cannot hide the rest. */
export function listOf<Schema extends v.GenericSchema>(schema: Schema) {
  return v.pipe(
    v.array(lenient(schema)),
    v.transform((entries) => entries.filter((entry) => entry !== undefined) as v.InferOutput<Schema>[]),
  );
}

/** Removes the keys whose value is absent. */
export function compact<T extends object>(value: T): T {
  return Object.fromEntries(Object.entries(value).filter(([, field]) => field !== undefined)) as T;
}

/** Older replies hold ids as integers. */
export const Id = v.pipe(
  v.union([v.pipe(v.string(), v.nonEmpty()), v.pipe(v.number(), v.safeInteger())]),
  v.transform(String),
);

/** The service writes some numbers as strings. */
export const Numeric = v.union([v.number(), v.pipe(v.string(), v.decimal(), v.transform(Number))]);

export const Timestamp = v.pipe(
  Numeric,
  v.transform((unixMs) => new Date(unixMs)),
  v.date(),
);

export const Text = lenient(v.string());
export const Fields = v.record(v.string(), v.unknown());

/** A reply that says nothing. An error object is no success, whatever its status. */
export const Empty = v.pipe(
  v.looseObject({}),
  v.check((body) => !isErrorObject(body)),
);

function isErrorObject(json: unknown): boolean {
  const { error, code, message } = Object(json);
  const isSuccessCode = [undefined, null, 0, 200].includes(code);
  return Boolean(error) || (!isSuccessCode && typeof message === "string");
}
