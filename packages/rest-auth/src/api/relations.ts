import * as v from "valibot";
import type { Session } from "../auth/session.js";
import { Id, listOf, readReply } from "../http/schema.js";
import type { ProfileId, RestCallOptions } from "../options.js";
import { checkInteger, checkProfileId, checkText } from "../util/check.js";

/** Profile ids. */
export interface BlockList {
  blocking: string[];
  blockedBy: string[];
}

const BlocksReply = v.object({ blocking: listOf(Id), blockedBy: v.nullish(listOf(Id), () => []) });

/** Starred profiles. */
export class FavoritesApi {
  readonly #session: Session;

  /** @internal */
  constructor(session: Session) {
    this.#session = session;
  }

  async add(profileId: ProfileId, options?: RestCallOptions): Promise<void> {
    await this.#session.command({
      route: "addFavorite",
      id: checkProfileId(profileId),
      signal: options?.signal,
    });
  }

  async remove(profileId: ProfileId, options?: RestCallOptions): Promise<void> {
    await this.#session.command({
      route: "removeFavorite",
      id: checkProfileId(profileId),
      signal: options?.signal,
    });
  }
}

/** Blocked profiles. */
export class BlocksApi {
  readonly #session: Session;

  /** @internal */
  constructor(session: Session) {
    this.#session = session;
  }

  async list(options?: RestCallOptions): Promise<BlockList> {
    return readReply(BlocksReply, await this.#session.send({ route: "listBlocks", signal: options?.signal }));
  }

  async add(profileId: ProfileId, options?: RestCallOptions): Promise<void> {
    await this.#session.command({
      route: "addBlock",
      id: checkProfileId(profileId),
      signal: options?.signal,
    });
  }

  /** Unblocks everyone. No route is documented that unblocks one profile. */
  clear(options?: RestCallOptions): Promise<void> {
    return this.#session.command({ route: "clearBlocks", signal: options?.signal });
  }
}

/** Reports of abuse. */
export class ReportsApi {
  readonly #session: Session;

  /** @internal */
  constructor(session: Session) {
    this.#session = session;
  }

  /** Reports a profile. `reason` and `comment` are the id and name of one of the managed `reportReasons`. */
  async create(
    profileId: ProfileId,
    report: { reason: number; comment: string },
    options?: RestCallOptions,
  ): Promise<void> {
    const json = {
      comment: checkText("comment", report?.comment),
      reason: checkInteger("reason", report.reason, 0),
    };
    await this.#session.command({
      route: "report",
      id: checkProfileId(profileId),
      json,
      signal: options?.signal,
    });
  }
}
