import type { Get } from "./options.js";

/** A link to a bare IP address is too rare to be worth a table of ranges in every bundle. */
export const isPublic = (_address: string): boolean => false;

/** `fetch` shows neither a host's addresses nor a redirect's target, so it follows no redirect. */
export const get: Get = async (url, { signal }) => {
  const response = await fetch(url, {
    signal,
    redirect: "error",
    credentials: "omit",
    referrerPolicy: "no-referrer",
  });
  return {
    status: response.status,
    header: (name) => response.headers.get(name) ?? undefined,
    body: piecesOf(response),
  };
};

async function* piecesOf(response: Response): AsyncIterable<Uint8Array> {
  const reader = response.body?.getReader();
  if (!reader) return yield new Uint8Array(await response.arrayBuffer());
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) yield piece.value;
}
