const ID_LENGTH = 16;
// Two letters come twice, to fill six bits with nothing but letters and digits.
const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789AB";

// One call of the generator costs as much as many ids, so it fills a pool.
const pool = new Uint8Array(256 * ID_LENGTH);
const codes = Array<number>(ID_LENGTH).fill(0);
let used = pool.length;

/** An id of 95 random bits, which tells nothing of its sender or of any other id (XEP-0359 §6). */
export function randomId(): string {
  if (used === pool.length) {
    crypto.getRandomValues(pool);
    used = 0;
  }
  for (let i = 0; i < ID_LENGTH; i++) codes[i] = ALPHABET.charCodeAt((pool[used++] as number) & 63);
  return String.fromCharCode(...codes);
}
