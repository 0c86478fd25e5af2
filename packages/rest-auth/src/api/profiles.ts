import { UsageError } from "@anyxmpp/core";
import * as v from "valibot";
import type { Session } from "../auth/session.js";
import type { Call } from "../http/http.js";
import { compact, Id, lenient, listOf, Numeric, readReply, Text, Timestamp } from "../http/schema.js";
import type { ProfileId, RestCallOptions } from "../options.js";
import { Cache } from "../util/cache.js";
import { checkInteger, checkList, checkProfileId } from "../util/check.js";

/** About a kilometre. */
const GEOHASH_LENGTH = 6;
const DEFAULT_TTL_MS = 420_000;
const MAX_IDS = 100;

/** Someone's profile. Age and distance are absent unless their owner shows them. */
export interface Profile {
  profileId: string;
  displayName?: string;
  age?: number;
  /** In whole kilometres, rounded up. */
  distanceKm?: number;
  isFavorite: boolean;
  profileImageMediaHash?: string;
  seen?: Date;
}

/** Where and what to look for. */
export interface NearbyQuery {
  /** Your own location. Only the first 6 characters are sent. */
  geohash: string;
  online?: boolean;
  photoOnly?: boolean;
  favorite?: boolean;
  /** Default: 1. */
  pageNumber?: number;
}

const Flag = v.fallback(v.boolean(), false);

// Unknown fields are dropped, since they could place someone more exactly than we do.
const ProfileEntry = v.pipe(
  v.object({
    profileId: Id,
    displayName: Text,
    age: lenient(Numeric),
    distance: lenient(v.pipe(Numeric, v.finite(), v.minValue(0))),
    isFavorite: Flag,
    profileImageMediaHash: lenient(Id),
    seen: lenient(Timestamp),
    showAge: Flag,
    showDistance: Flag,
  }),
  v.transform(
    ({ age, distance, showAge, showDistance, ...profile }): Profile =>
      compact({
        ...profile,
        age: showAge ? age : undefined,
        distanceKm:
          showDistance && distance !== undefined ? Math.max(1, Math.ceil(distance / 1000)) : undefined,
      }),
  ),
);

const ProfilesReply = v.object({
  ttl: v.fallback(Numeric, DEFAULT_TTL_MS),
  profiles: listOf(ProfileEntry),
});

/** Other people's profiles. */
export class ProfilesApi {
  readonly #session: Session;
  readonly #nearby = new Cache<{ ttl: number; profiles: Profile[] }>(({ ttl }) => ttl);

  /** @internal */
  constructor(session: Session) {
    this.#session = session;
    session.onAccountChange = () => this.#nearby.clear();
  }

  /** One page of profiles near you. The answer is reused for as long as the service says. */
  async nearby(nearby: NearbyQuery, options?: RestCallOptions): Promise<Profile[]> {
    if (typeof nearby?.geohash !== "string" || !/^[0-9b-hjkmnp-z]+$/i.test(nearby.geohash)) {
      throw new UsageError('geohash must be a geohash, such as "u4pruy".');
    }
    const id = nearby.geohash.slice(0, GEOHASH_LENGTH).toLowerCase();
    const query = {
      online: String(nearby.online === true),
      photoOnly: String(nearby.photoOnly === true),
      favorite: String(nearby.favorite === true),
      pageNumber: String(checkInteger("pageNumber", nearby.pageNumber ?? 1, 1)),
    };
    await this.#session.open(options?.signal);
    const { profiles } = await this.#nearby.get(JSON.stringify([id, query]), options?.signal, (signal) =>
      this.#fetch({ route: "nearbyProfiles", id, query, signal }),
    );
    return profiles;
  }

  /** One profile, or nothing if the service lists none for this id. */
  async get(profileId: ProfileId, options?: RestCallOptions): Promise<Profile | undefined> {
    const id = checkProfileId(profileId);
    return (await this.#fetch({ route: "getProfile", id, signal: options?.signal })).profiles[0];
  }

  /** Up to 100 profiles, such as those of your conversations. */
  async getMany(profileIds: readonly ProfileId[], options?: RestCallOptions): Promise<Profile[]> {
    const targetProfileIds = checkList("profileIds", profileIds).map(checkProfileId);
    if (targetProfileIds.length > MAX_IDS) throw new UsageError(`Ask for at most ${MAX_IDS} profiles.`);
    if (targetProfileIds.length === 0) return [];
    return (await this.#fetch({ route: "getProfiles", json: { targetProfileIds }, signal: options?.signal }))
      .profiles;
  }

  async #fetch(call: Call): Promise<{ ttl: number; profiles: Profile[] }> {
    return readReply(ProfilesReply, await this.#session.send(call));
  }
}
