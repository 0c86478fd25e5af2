import type { ChangeableOptions, ConnectionOptions } from "../settings/options.js";

const NESTED = ["bosh", "inactivity", "reconnect", "tls", "websocket"] as const;

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

/** Applies `changes`. In a nested option, the fields that they leave out stay. */
export function mergeOptions(old: ConnectionOptions, changes: ChangeableOptions): ConnectionOptions {
  const kept = { ...old, tls: tlsToKeep(old), reconnect: delaysToKeep(old, changes) };
  const merged = { ...old, ...changes, limits: { ...old.limits, ...changes.limits } };
  for (const name of NESTED) {
    const [before, after] = [kept[name], changes[name]];
    if (isObject(before) && isObject(after)) Object.assign(merged, { [name]: { ...before, ...after } });
  }
  return merged;
}

/** New TLS options, such as a `ca`, must not be undone by an earlier choice to check nothing. */
function tlsToKeep({ tls }: ConnectionOptions): ConnectionOptions["tls"] {
  const { rejectUnauthorized: _, ...rest } = tls ?? {};
  return rest;
}

/** An earlier bound gives way to a new one that contradicts it. */
function delaysToKeep({ reconnect: before }: ConnectionOptions, { reconnect: after }: ChangeableOptions) {
  if (!isObject(before) || !isObject(after)) return undefined;
  const { minDelayMs = 0, maxDelayMs = Infinity } = { ...before, ...after };
  return minDelayMs <= maxDelayMs ? before : undefined;
}
