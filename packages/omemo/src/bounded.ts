export const oldestOf = <Key>(map: Map<Key, unknown>): Key => map.keys().next().value as Key;

/** Sets an entry as the newest, and drops the oldest if there are more than `limit`. */
export function setBounded<Key, Value>(map: Map<Key, Value>, key: Key, value: Value, limit: number): void {
  map.delete(key);
  map.set(key, value);
  if (map.size > limit) map.delete(oldestOf(map));
}
