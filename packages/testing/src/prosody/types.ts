import type { TestServerOptions } from "../server/types.js";

/** Options of `startProsody`. */
export interface ProsodyOptions extends TestServerOptions {
  /** The release to run. Default: the distribution's. Debian 12 has 0.12, and 13 as a backport. */
  version?: "0.12" | "13";
  /** Also offer SASL2, Bind 2, FAST, inline stream management and SCRAM-PLUS with `tls-exporter`. Implies Prosody 13. */
  sasl2?: boolean;
  /** Global settings of prosody.cfg.lua, which replace ours. Arrays and objects become Lua tables. */
  config?: Record<string, unknown>;
  /** Modules of the accounts' domains to add (`true`) or to remove (`false`), named without `mod_`. */
  modules?: Record<string, boolean>;
}
