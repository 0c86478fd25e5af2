import { Call, Refusal, type Routes } from "./call.js";
import { accountRoutes } from "./routes/account.js";
import { configRoutes } from "./routes/config.js";
import { messageRoutes } from "./routes/messages.js";
import { peopleRoutes } from "./routes/people.js";
import { cdnRoutes, savedPhotoRoutes, uploadRoutes } from "./routes/photos.js";
import type { ServiceState } from "./state.js";
import type { RestReply, RestRequest } from "./types.js";

const ROUTES: Record<RestRequest["host"], Routes> = {
  api: { ...configRoutes, ...accountRoutes, ...messageRoutes, ...peopleRoutes, ...savedPhotoRoutes },
  upload: uploadRoutes,
  cdn: cdnRoutes,
};

/** Answers a request as the documents say the service does. */
export function route(state: ServiceState, request: RestRequest): RestReply {
  const [path = "", query] = request.url.split("?");
  if (request.host !== "cdn" && (request.headers["user-agent"] ?? "").search(state.settings.userAgent) < 0) {
    return path === "/v3/bootstrap" ? { body: {} } : { status: 412 };
  }
  const segments = `${request.method} ${path}`.split("/");
  try {
    for (const [name, handler] of Object.entries(ROUTES[request.host])) {
      const pattern = name.split("/");
      if (pattern.length !== segments.length) continue;
      if (!pattern.every((part, index) => part === "*" || part === segments[index])) continue;
      const parameter = decodeURIComponent(segments[pattern.indexOf("*")] ?? "");
      return handler(new Call(state, request, new URLSearchParams(query), parameter)) ?? { body: {} };
    }
    return new Refusal(404, "No such route").reply;
  } catch (error) {
    if (error instanceof Refusal) return error.reply;
    if (error instanceof URIError) return new Refusal(400, "The path is not well encoded").reply;
    throw error;
  }
}
