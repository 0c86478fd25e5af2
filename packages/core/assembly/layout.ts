// The module's memory, which is 1 MiB and never grows.

/** The most bytes that one scan reads. */
const WINDOW: usize = 32 << 10;
export const MAX_DEPTH = 32;
/** Loads and stores take 16 bytes at a time, and may pass the end of their data. */
const SLACK: usize = 64;

export const INPUT: usize = SLACK;
export const TEXT: usize = INPUT + WINDOW + SLACK;
export const TAPE: usize = TEXT + WINDOW + SLACK;
/** The densest input is "x<a/>" over and over: 24 bytes of tape for 5. "<a>" gives 12 for 3. */
export const BUCKETS: usize = TAPE + 6 * WINDOW;
export const BUCKET_BITS = 14;
export const SYMBOLS: usize = BUCKETS + (4 << BUCKET_BITS);
