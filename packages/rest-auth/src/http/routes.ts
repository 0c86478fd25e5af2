import { UsageError } from "@anyxmpp/core";
import { checkText } from "../util/check.js";

/** The method and default path of each route. `{id}` stands for its parameter. */
export const ROUTES = {
  bootstrap: ["GET", "/v3/bootstrap"],
  managedFields: ["GET", "/v3/managed-fields"],
  signIn: ["POST", "/v3/sessions"],
  createAccount: ["POST", "/v3.1/users"],
  changePassword: ["POST", "/v3/users/update-password"],
  changeEmail: ["POST", "/v3/users/email"],
  deleteAccount: ["DELETE", "/v3/me/profile"],
  setProfile: ["PUT", "/v3/me/profile"],
  preferences: ["GET", "/v3/me/prefs"],
  systemMessages: ["GET", "/v3/systemMessages"],
  broadcastMessages: ["GET", "/v3/broadcastMessages"],
  undeliveredMessages: ["POST", "/v3/me/chat/messages"],
  confirmMessages: ["PUT", "/v3/me/chat/messages"],
  nearbyProfiles: ["GET", "/v3/locations/{id}/profiles"],
  getProfile: ["GET", "/v3/profiles/{id}"],
  getProfiles: ["POST", "/v3/profiles"],
  addFavorite: ["POST", "/v3/favorites/{id}"],
  removeFavorite: ["DELETE", "/v3/favorites/{id}"],
  listBlocks: ["GET", "/v3/me/blocks"],
  addBlock: ["POST", "/v3/blocks/{id}"],
  clearBlocks: ["DELETE", "/v3/me/blocks"],
  report: ["POST", "/v3/flags/{id}"],
  uploadPhoto: ["POST", "/v3/me/pics"],
  savePhoto: ["POST", "/v3/me/prefs/chat-pix/{id}"],
  unsavePhoto: ["DELETE", "/v3/me/prefs/chat-pix/{id}"],
} as const;

/** A key of the `routes` option. */
export type RouteName = keyof typeof ROUTES;

export function checkRoutes(paths: Readonly<Partial<Record<RouteName, string>>>): void {
  for (const [name, path] of Object.entries(paths)) {
    if (!Object.hasOwn(ROUTES, name)) {
      throw new UsageError(
        `routes.${name} is not a route. The routes are ${Object.keys(ROUTES).join(", ")}.`,
      );
    }
    const model = ROUTES[name as RouteName][1];
    if (path === undefined) continue;
    if (!/^\/[^?#\s]*$/.test(path) || path.includes("{id}") !== model.includes("{id}")) {
      throw new UsageError(`routes.${name} must be a path like ${model}.`);
    }
  }
}

/** Encodes text as exactly one segment of a path. */
export function pathSegment(value: string): string {
  // URL parsers resolve dot segments even when they are percent-encoded.
  if (/^\.\.?$|\p{Cs}/u.test(checkText("An id or hash", value))) {
    throw new UsageError('An id or hash must be well-formed text other than "." and "..".');
  }
  return encodeURIComponent(value);
}
