import { once } from "node:events";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import { TestServerError } from "../errors.js";
import { LOOPBACK } from "./ports.js";

/** Calls a server's command API. Not by `fetch`, which tests often replace and whose pool would outlive a restart. */
export async function callApi<Result>(
  port: number,
  command: string,
  args: object,
  signal?: AbortSignal,
): Promise<Result> {
  const path = `/api/${encodeURIComponent(command)}`;
  const call = request({ host: LOOPBACK, port, path, method: "POST", agent: false, signal });
  const [response] = await once(call.end(JSON.stringify(args)), "response").catch((cause: Error) => {
    signal?.throwIfAborted();
    throw new TestServerError(`The server did not answer "${command}". Is it still running?`, { cause });
  });
  const body = await text(response);
  if (response.statusCode !== 200) {
    throw new TestServerError(`The server refused "${command}" with status ${response.statusCode}: ${body}`);
  }
  return JSON.parse(body);
}
