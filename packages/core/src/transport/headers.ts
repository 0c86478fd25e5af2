import { UsageError } from "../errors.js";
import type { Endpoint, HttpHeaders } from "./transport.js";

const NAME = /^[!#$%&'*+.^`|~\w-]+$/;
const VALUE = /^[\t\x20-\x7e\x80-\xff]*$/;
const OURS = /^(connection|upgrade|content-length|transfer-encoding|sec-websocket-.*)$/i;

/** A checked copy of a `headers` option. Errors quote no value, nor a name that might be a misplaced one. */
export function checkHeaders(option: string, headers: HttpHeaders | undefined): HttpHeaders {
  if (headers === undefined) return {};
  if (Object.prototype.toString.call(headers) !== "[object Object]")
    throw new UsageError(`${option} must be a plain object of strings.`);
  for (const [name, value] of Object.entries(headers)) {
    if (!NAME.test(name)) throw new UsageError(`${option} has a name that HTTP does not allow.`);
    if (OURS.test(name)) throw new UsageError(`${option} cannot set ${name}, which the transport writes.`);
    if (typeof value !== "string" || !VALUE.test(value))
      throw new UsageError(`${name} in ${option} must be a string of Latin-1 text on one line.`);
  }
  return { ...headers };
}

/** Headers hold secrets, so they do not follow a redirect to another origin. */
export function headersFor(endpoint: Endpoint, headers: HttpHeaders): HttpHeaders {
  return endpoint.isForeign ? {} : headers;
}
