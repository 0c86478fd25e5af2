/** The CPU time that `work` takes in all of this process's threads, in microseconds. */
export async function cpuTime(work) {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return user + system;
}

export async function wallTime(work) {
  const before = performance.now();
  await work();
  return performance.now() - before;
}

export function memory() {
  for (let i = 0; i < 3; i++) globalThis.gc();
  return process.memoryUsage();
}

/** Lets the collector and the compiler finish with what came before. */
export async function settle() {
  globalThis.gc();
  await new Promise((resolve) => setTimeout(resolve, 200));
}

export function percentile(values, share) {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))];
}

export const median = (values) => percentile(values, 0.5);

export function check(actual, expected) {
  if (actual === expected) return;
  console.error(`Expected ${expected}, got ${actual}.`);
  process.exit(1);
}

export const list = (length, make) => Array.from({ length }, (_, index) => make(index));

export async function online(create, account) {
  const client = create(account);
  await client.connect();
  return client;
}
