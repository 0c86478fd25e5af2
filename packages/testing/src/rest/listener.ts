import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { buffer } from "node:stream/consumers";
import { LOOPBACK, listen } from "../server/ports.js";
import type { RestReply, RestRequest } from "./types.js";

export type Outcome = RestReply | "drop" | "hang";

async function readRequest(host: RestRequest["host"], incoming: IncomingMessage): Promise<RestRequest> {
  const body = await buffer(incoming);
  let json: unknown;
  try {
    json = JSON.parse(body.toString());
  } catch {
    // A route that needs JSON refuses the request.
  }
  const headers = incoming.headers as RestRequest["headers"];
  return { host, method: incoming.method ?? "", url: incoming.url ?? "", headers, body, json };
}

function writeReply(response: ServerResponse, { status = 200, headers, body = "" }: RestReply): void {
  const isRaw = typeof body === "string" || body instanceof Uint8Array;
  const content = isRaw ? body : JSON.stringify(body);
  response.writeHead(status, { ...(isRaw ? {} : { "content-type": "application/json" }), ...headers });
  response.end(content);
}

/** Serves one of the service's hosts on a free loopback port. */
export async function serve(
  host: RestRequest["host"],
  answer: (request: RestRequest) => Promise<Outcome>,
): Promise<{ url: string; close(): Promise<void> }> {
  const server = createServer(async (incoming, response) => {
    try {
      const request = await readRequest(host, incoming);
      const outcome = await answer(request);
      if (outcome === "drop") response.destroy();
      else if (outcome !== "hang") {
        request.status = outcome.status ?? 200;
        writeReply(response, outcome);
      }
    } catch (error) {
      if (response.headersSent) response.destroy();
      else writeReply(response, { status: 500, body: { message: String(error) } });
    }
  });
  return {
    url: `http://${LOOPBACK}:${await listen(server)}`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
