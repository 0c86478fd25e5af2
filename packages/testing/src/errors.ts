/** A test server could not be found, unpacked, started or commanded. The message says what to change. */
export class TestServerError extends Error {
  override readonly name = "TestServerError";
}
