import { join } from "node:path";
import { ANONYMOUS_DOMAIN, COMPONENT_DOMAIN, DOMAIN } from "../server/account.js";
import { type SharedPort, UPLOAD_MAX_BYTES, uploadOrigin } from "../server/common.js";
import { LOOPBACK } from "../server/ports.js";
import { luaSettings } from "./lua.js";
import type { ProsodyOptions } from "./types.js";

type Ports = Record<SharedPort, number>;

const MODULES = `roster saslauth tls disco carbons pep private bookmarks blocklist vcard4 vcard_legacy version
  ping time uptime lastactivity register admin_adhoc smacks csi_simple cloud_notify websocket bosh`.split(
  /\s+/,
);
const SASL2_MODULES = ["sasl2", "sasl2_bind2", "sasl2_sm", "sasl2_fast"];

const FLOOD = 1_000_000;

const isThrottled = ({ limits, rateLimit = true }: ProsodyOptions) => limits === "stock" && rateLimit;

// Debian's prosody.cfg.lua sets only the rate. The queue of 500 unacknowledged stanzas, and the stanza size,
// are Prosody's defaults under either profile.
function limits(options: ProsodyOptions) {
  if (options.limits !== "stock") {
    return { storage_archive_item_limit: FLOOD, http_file_share_daily_quota: 2 ** 40 };
  }
  return isThrottled(options) ? { limits: { c2s: { rate: "10kb/s" } } } : {};
}

function modules(options: ProsodyOptions) {
  const wanted = Object.entries({
    ...Object.fromEntries([...MODULES, ...(options.sasl2 ? SASL2_MODULES : [])].map((name) => [name, true])),
    mam: options.archive !== false,
    limits: isThrottled(options),
    s2s: false,
    s2s_auth_certs: false,
    ...options.modules,
  });
  const those = (on: boolean) => wanted.filter(([, value]) => value === on).map(([name]) => name);
  return { modules_enabled: those(true), modules_disabled: those(false) };
}

function listeners(folder: string, ports: Ports) {
  const keyPair = { certificate: join(folder, `${DOMAIN}.crt`), key: join(folder, `${DOMAIN}.key`) };
  return {
    interfaces: [LOOPBACK],
    http_interfaces: [LOOPBACK],
    https_interfaces: [LOOPBACK],
    component_interfaces: [LOOPBACK],
    proxy65_interfaces: [LOOPBACK],
    c2s_ports: [ports.starttls],
    c2s_direct_tls_ports: [ports.tls],
    http_ports: [ports.plainWebsocket],
    https_ports: [ports.websocket],
    component_ports: [ports.component],
    proxy65_ports: [ports.proxy],
    network_settings: { nagle: false },
    ssl: keyPair,
    c2s_direct_tls_ssl: keyPair,
    https_ssl: keyPair,
    http_default_host: DOMAIN,
    http_paths: { websocket: "/ws", bosh: "/bosh" },
    consider_websocket_secure: true,
    consider_bosh_secure: true,
  };
}

/** Prosody's configuration, with the caller's overrides. */
export function prosodyConfig(
  folder: string,
  ports: Ports,
  componentSecret: string,
  options: ProsodyOptions,
): string {
  const global = {
    run_as_root: true,
    data_path: folder,
    plugin_paths: [folder],
    certificates: folder,
    log: [{ levels: { min: "warn" }, to: "console" }],
    authentication: "internal_plain",
    allow_registration: true,
    default_archive_policy: options.archive ?? false,
    c2s_stanza_size_limit: options.maxStanzaBytes,
    http_file_share_size_limit: options.maxUploadBytes ?? UPLOAD_MAX_BYTES,
    proxy65_address: LOOPBACK,
    ...modules(options),
    ...limits(options),
    ...listeners(folder, ports),
    ...options.config,
  };
  // Moderation works on the archive, and would load it.
  const roomModules = options.archive === false ? [] : ["muc_mam", "muc_moderation"];
  const sections = {
    [`VirtualHost "${DOMAIN}"`]: { modules_enabled: ["anyxmpp"] },
    [`VirtualHost "${ANONYMOUS_DOMAIN}"`]: {
      authentication: "anonymous",
      allow_registration: false,
      disco_hidden: true,
    },
    [`Component "conference.${DOMAIN}" "muc"`]: { modules_enabled: roomModules },
    [`Component "pubsub.${DOMAIN}" "pubsub"`]: { modules_enabled: ["anyxmpp_pubsub"] },
    [`Component "upload.${DOMAIN}" "http_file_share"`]: {
      http_host: DOMAIN,
      http_external_url: `${uploadOrigin(ports, options)}/`,
    },
    [`Component "proxy.${DOMAIN}" "proxy65"`]: {},
    [`Component "${COMPONENT_DOMAIN}"`]: { component_secret: componentSecret },
  };
  const hosts = Object.entries(sections).map(([heading, settings]) => `${heading}\n${luaSettings(settings)}`);
  return [luaSettings(global), ...hosts].join("\n");
}
