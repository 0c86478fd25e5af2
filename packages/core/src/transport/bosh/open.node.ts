import { Agent, type IncomingMessage, request } from "node:http";
import type { Duplex } from "node:stream";
import { ignore } from "../../util/async.js";
import { headersFor } from "../headers.js";
import { dialUrl, tlsDetailsOf } from "../tls.js";
import type { Connect } from "../transport.js";
import { CONTENT_TYPE, type HttpClient, maxResponseBytes } from "./http.js";
import { BoshTransport } from "./session.js";

/** An agent calls these, and the `socket` option may give a stream without them. */
const SOCKET_METHODS = ["ref", "unref", "setKeepAlive", "setTimeout"];

/** BOSH on the same sockets and TLS checks as TCP. */
export const openBosh: Connect = async (endpoint, settings, handler, signal) => {
  let first: Duplex | undefined = await dialUrl(endpoint, settings, signal);
  const details = tlsDetailsOf(first);
  const closing = new AbortController();
  const agent = Object.assign(new Agent({ keepAlive: true, keepAliveMsecs: settings.keepAliveMs }), {
    protocol: `${endpoint.protocol}:`,
    defaultPort: endpoint.protocol === "https" ? 443 : 80,
    createConnection(_: unknown, done: (error: unknown, socket?: Duplex) => void) {
      const dialling = first ? Promise.resolve(first) : dialUrl(endpoint, settings, closing.signal);
      first = undefined;
      dialling.then((socket) => {
        for (const name of SOCKET_METHODS) if (!(name in socket)) Object.assign(socket, { [name]: ignore });
        done(null, socket);
      }, done);
    },
  });
  const headers = { "content-type": CONTENT_TYPE, ...headersFor(endpoint, settings.bosh.headers) };

  const http: HttpClient = {
    async post(body, signal) {
      const response = await new Promise<IncomingMessage>((resolve, reject) => {
        request(endpoint.url ?? "", { method: "POST", agent, headers, signal }, resolve)
          .on("error", reject)
          .end(body);
      });
      const status = response.statusCode ?? 0;
      const chunks: Buffer[] = [];
      let length = 0;
      for await (const chunk of response as AsyncIterable<Buffer>) {
        chunks.push(chunk);
        length += chunk.length;
        if (length > maxResponseBytes(settings.limits)) return { status, bytes: undefined };
      }
      return { status, bytes: Buffer.concat(chunks) };
    },
    tlsDetails: () => details,
    close() {
      closing.abort();
      first?.destroy();
      agent.destroy();
    },
  };
  return new BoshTransport(http, endpoint, settings, handler);
};
