import { type Call, Refusal, type Routes } from "../call.js";
import type { RestAccountState, RestReply } from "../types.js";
import { MANAGED_FIELDS } from "./config.js";

const PAGE_SIZE = 100;
const ONLINE_MS = 600_000;

function visibleTo({ me, state }: Call): RestAccountState[] {
  return [...state.accounts.values()].filter(
    (other) => !other.blocking.has(me.profileId) && !me.blocking.has(other.profileId),
  );
}

function profileList({ me, state }: Call, accounts: RestAccountState[]): RestReply {
  const profiles = accounts.map(({ profile, profileId, profileImageMediaHash, seen, distanceMeters }) => ({
    age: profile.showAge ? profile.age : null,
    displayName: profile.displayName || null,
    distance: profile.showDistance ? distanceMeters : null,
    isFavorite: me.favorites.has(profileId),
    profileId,
    profileImageMediaHash,
    seen,
    showAge: profile.showAge === true,
    showDistance: profile.showDistance === true,
  }));
  return { body: { ttl: state.settings.nearbyTtlMs, profiles } };
}

function profilesById(call: Call, ids: () => string[]): RestReply {
  const visible = visibleTo(call);
  return profileList(
    call,
    ids().flatMap((id) => visible.filter((other) => other.profileId === id)),
  );
}

export const peopleRoutes: Routes = {
  "GET /v3/locations/*/profiles": (call) => {
    const { me, query } = call;
    if (!/^[0-9b-hjkmnp-z]{1,12}$/.test(call.parameter)) throw new Refusal(400, "Not a geohash");
    const page = Number(query.get("pageNumber") ?? 1);
    if (!Number.isInteger(page) || page < 1) throw new Refusal(400, "pageNumber starts at 1");
    const found = visibleTo(call)
      .filter((other) => other !== me)
      .filter((other) => query.get("online") !== "true" || Date.now() - other.seen < ONLINE_MS)
      .filter((other) => query.get("photoOnly") !== "true" || other.profileImageMediaHash)
      .filter((other) => query.get("favorite") !== "true" || me.favorites.has(other.profileId))
      .sort((a, b) => a.distanceMeters - b.distanceMeters);
    return profileList(call, found.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE));
  },

  "POST /v3/profiles": (call) => profilesById(call, () => call.list("targetProfileIds", "string")),
  "GET /v3/profiles/*": (call) => profilesById(call, () => [call.parameter]),

  "POST /v3/favorites/*": (call) => void call.meWithoutPayload().favorites.add(call.target.profileId),
  "DELETE /v3/favorites/*": (call) => void call.meWithoutPayload().favorites.delete(call.parameter),

  "GET /v3/me/blocks": ({ me, state }) => ({
    body: {
      blockedBy: [...state.accounts.values()]
        .filter((other) => other.blocking.has(me.profileId))
        .map((other) => other.profileId),
      blocking: [...me.blocking],
    },
  }),
  "POST /v3/blocks/*": (call) => void call.meWithoutPayload().blocking.add(call.target.profileId),
  "DELETE /v3/me/blocks": (call) => void call.meWithoutPayload().blocking.clear(),

  "POST /v3/flags/*": (call) => {
    const { me, target } = call;
    const reason = call.field("reason", "number");
    if (!MANAGED_FIELDS.reportReasons.some(({ fieldId }) => fieldId === reason)) {
      throw new Refusal(400, "reason is not one of reportReasons");
    }
    me.reports.push({ profileId: target.profileId, reason, comment: call.field("comment", "string") });
  },
};
