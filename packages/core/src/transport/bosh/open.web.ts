import { readBounded } from "../fetch.js";
import { headersFor } from "../headers.js";
import type { Connect } from "../transport.js";
import { CONTENT_TYPE, type HttpClient, maxResponseBytes } from "./http.js";
import { BoshTransport } from "./session.js";

/** BOSH over `fetch`. The platform checks the certificate, against the URL's host. */
export const openBosh: Connect = async (endpoint, settings, handler) => {
  const headers = { "content-type": CONTENT_TYPE, ...headersFor(endpoint, settings.bosh.headers) };
  const http: HttpClient = {
    async post(body, signal) {
      const response = await fetch(endpoint.url ?? "", {
        method: "POST",
        body,
        headers,
        signal,
        redirect: "manual",
      });
      return {
        status: response.status,
        bytes: await readBounded(response, maxResponseBytes(settings.limits)),
      };
    },
  };
  return new BoshTransport(http, endpoint, settings, handler);
};
