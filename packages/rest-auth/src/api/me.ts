import * as v from "valibot";
import type { Session } from "../auth/session.js";
import { compact, Fields, Id, lenient, listOf, Numeric, readReply, Timestamp } from "../http/schema.js";
import type { RestCallOptions } from "../options.js";
import { checkInteger, checkList, checkNumber, checkObject } from "../util/check.js";
import { ADULT_AGE } from "./account.js";

const HIDDEN = -1;

/** The account's public profile. What is left out is blank or hidden. Numeric choices are managed fields. */
export interface OwnProfile {
  age: number;
  showAge?: boolean;
  showDistance?: boolean;
  displayName?: string;
  aboutMe?: string;
  heightCm?: number;
  weightGrams?: number;
  bodyType?: number;
  ethnicity?: number;
  relationshipStatus?: number;
  grindrTribes?: readonly number[];
  lookingFor?: readonly number[];
  /** User names. */
  socialNetworks?: { facebook?: string; instagram?: string; twitter?: string };
}

/** A chat photo that the account has saved. */
export interface SavedPhoto {
  mediaHash: string;
  timestamp?: Date;
}

/** The account's preferences. */
export interface Preferences {
  /** The saved chat photos. */
  chatPix: SavedPhoto[];
  filters: Record<string, unknown>;
  phrases: Record<string, unknown>;
  quickyChatPixHash?: string;
  quickyPhraseId?: string;
  /** A `unitSystem` of 1 means imperial units. */
  settings: { unitSystem?: number; [setting: string]: unknown };
}

const PreferenceFields = v.object({
  chatPix: v.pipe(
    v.nullish(Fields, {}),
    v.transform((byHash) => Object.values(byHash)),
    listOf(v.object({ mediaHash: Id, timestamp: lenient(Timestamp) })),
  ),
  filters: v.fallback(Fields, () => ({})),
  phrases: v.fallback(Fields, () => ({})),
  quickyChatPixHash: lenient(Id),
  quickyPhraseId: lenient(Id),
  settings: v.fallback(v.looseObject({ unitSystem: lenient(Numeric) }), () => ({ unitSystem: undefined })),
});

// Each field may be missing, so a reply with none of them would pass for an account with no photos.
const PreferencesReply = v.pipe(
  v.unknown(),
  v.check((body) => Object.keys(PreferenceFields.entries).some((name) => name in Object(body))),
  PreferenceFields,
);

/** The account's own profile and preferences. */
export class MeApi {
  readonly #session: Session;

  /** @internal */
  constructor(session: Session) {
    this.#session = session;
  }

  /** Replaces the whole public profile. */
  async setProfile(profile: OwnProfile, options?: RestCallOptions): Promise<void> {
    const json = profilePayload(checkObject("The profile", profile));
    await this.#session.command({ route: "setProfile", json, signal: options?.signal });
  }

  async preferences(options?: RestCallOptions): Promise<Preferences> {
    const reply = await this.#session.send({ route: "preferences", signal: options?.signal });
    return compact(readReply(PreferencesReply, reply));
  }
}

function profilePayload(profile: OwnProfile): Record<string, unknown> {
  const choice = (name: "bodyType" | "ethnicity" | "relationshipStatus") =>
    checkInteger(name, profile[name] ?? 0, 0);
  const choices = (name: "grindrTribes" | "lookingFor") =>
    checkList(name, profile[name] ?? []).map((id) => checkInteger(`Each of ${name}`, id, 0));
  const measure = (name: "heightCm" | "weightGrams") => {
    const value = profile[name] ?? HIDDEN;
    return value === HIDDEN ? HIDDEN : checkNumber(name, value, 1, 1e6);
  };
  const { facebook = "", instagram = "", twitter = "" } = profile.socialNetworks ?? {};
  return {
    aboutMe: profile.aboutMe ?? "",
    age: checkInteger("age", profile.age, ADULT_AGE),
    bodyType: choice("bodyType"),
    displayName: profile.displayName ?? "",
    ethnicity: choice("ethnicity"),
    grindrTribes: choices("grindrTribes"),
    height: measure("heightCm"),
    lookingFor: choices("lookingFor"),
    relationshipStatus: choice("relationshipStatus"),
    showAge: profile.showAge === true,
    showDistance: profile.showDistance === true,
    socialNetworks: {
      facebook: { userId: facebook },
      instagram: { userId: instagram },
      twitter: { userId: twitter },
    },
    weight: measure("weightGrams"),
  };
}
