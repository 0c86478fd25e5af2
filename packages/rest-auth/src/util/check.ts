import { UsageError } from "@anyxmpp/core";

// These messages never quote the value, which may be a secret.

export function checkText(name: string, value: unknown): string {
  if (typeof value === "string" && value !== "") return value;
  throw new UsageError(`${name} must be a string that is not empty.`);
}

export function checkInteger(name: string, value: unknown, min: number): number {
  if (typeof value === "number" && Number.isSafeInteger(value) && value >= min) return value;
  throw new UsageError(`${name} must be a whole number, ${min} or more.`);
}

export function checkNumber(name: string, value: unknown, min: number, max = Infinity): number {
  if (typeof value === "number" && value >= min && value <= max) return value;
  throw new UsageError(
    `${name} must be a number, ${max === Infinity ? `${min} or more` : `from ${min} to ${max}`}.`,
  );
}

export function checkObject<T extends object>(name: string, value: T): T {
  if (typeof value === "object" && value !== null) return value;
  throw new UsageError(`${name} must be an object.`);
}

export function checkList<T>(name: string, value: readonly T[]): readonly T[] {
  if (Array.isArray(value)) return value;
  throw new UsageError(`${name} must be an array.`);
}

export function checkProfileId(value: unknown): string {
  return Number.isSafeInteger(value) ? String(value) : checkText("A profile id", value);
}
