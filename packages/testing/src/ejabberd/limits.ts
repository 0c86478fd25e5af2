import type { TestServerOptions } from "../server/types.js";

export type Settings = Record<string, unknown>;

/** The settings that limit a client, by their place in ejabberd.yml. */
interface Limits {
  topLevel: Settings;
  c2s: Settings;
  modules: Record<string, Settings>;
}

const FLOOD = 1_000_000;

const RELAXED: Limits = {
  topLevel: {
    max_fsm_queue: FLOOD,
    shaper_rules: { max_user_sessions: 10_000, max_user_offline_messages: FLOOD },
  },
  c2s: {},
  modules: {
    mod_muc: {
      max_users: 10_000,
      max_user_conferences: 10_000,
      default_room_options: { mam: true, max_users: 5000 },
    },
    mod_pubsub: { max_items_node: 1000, ignore_pep_from_offline: false },
    mod_stream_mgmt: { max_ack_queue: FLOOD, resume_timeout: 300, resend_on_timeout: true },
  },
};

// As in Debian's ejabberd.yml. What that leaves out, such as max_ack_queue, stays at ejabberd's default.
const stock = (rateLimit: boolean): Limits => ({
  topLevel: {
    shaper: { normal: { rate: 3000, burst_size: 20_000 } },
    shaper_rules: {
      max_user_sessions: 10,
      max_user_offline_messages: 100,
      c2s_shaper: rateLimit ? "normal" : "none",
    },
  },
  c2s: { max_stanza_size: 262_144, shaper: "c2s_shaper" },
  modules: {
    mod_stream_mgmt: { resend_on_timeout: "if_offline" },
    ...(rateLimit && { mod_pres_counter: { count: 5, interval: 60 } }),
  },
});

export function limitsOf({ limits, rateLimit = true }: TestServerOptions): Limits {
  return limits === "stock" ? stock(rateLimit) : RELAXED;
}
