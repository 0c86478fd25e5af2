import { legacy } from "./legacy.js";
import { omemo2 } from "./omemo2.js";
import type { Version } from "./version.js";

/** Newest first. */
export const VERSIONS: readonly Version[] = [omemo2, legacy];
