import { join } from "node:path";
import { DOMAIN, serviceUrl, TRANSPORTS } from "../server/account.js";
import { LOOPBACK } from "../server/ports.js";
import type { EjabberdOptions, EjabberdPort } from "./types.js";

export const TOKEN_DOMAIN = `chat.${DOMAIN}`;
export const ANONYMOUS_DOMAIN = `anonymous.${DOMAIN}`;
export const COMPONENT_DOMAIN = `component.${DOMAIN}`;
export const HOSTS = [DOMAIN, TOKEN_DOMAIN, ANONYMOUS_DOMAIN];
export const PORT_NAMES = [...TRANSPORTS, "clientCertificate", "component", "api"] as const;
export const UPLOAD_MAX_BYTES = 16 << 20;

const FLOOD = 1_000_000;

function listeners(
  folder: string,
  ports: Record<EjabberdPort, number>,
  secret: string,
  options: EjabberdOptions,
) {
  const c2s = { module: "ejabberd_c2s", ...options.c2s };
  const request_handlers = {
    "/ws": "ejabberd_http_ws",
    "/upload": "mod_http_upload",
    "/.well-known/host-meta": "mod_host_meta",
    "/.well-known/host-meta.json": "mod_host_meta",
  };
  const byName: Record<EjabberdPort, object> = {
    starttls: { starttls: true, ...c2s },
    tls: { tls: true, ...c2s },
    clientCertificate: { starttls: true, tls_verify: true, cafile: join(folder, "ca.pem"), ...c2s },
    websocket: { module: "ejabberd_http", tls: true, request_handlers },
    plainWebsocket: { module: "ejabberd_http", request_handlers },
    component: { module: "ejabberd_service", hosts: { [COMPONENT_DOMAIN]: { password: secret } } },
    api: { module: "ejabberd_http", request_handlers: { "/api": "mod_http_api" } },
  };
  // ejabberd sets TCP_NODELAY on every listener by itself.
  return PORT_NAMES.map((name) => ({ ip: LOOPBACK, port: ports[name], backlog: 1024, ...byName[name] }));
}

function modules(folder: string, ports: Record<EjabberdPort, number>, options: EjabberdOptions) {
  const uploadOrigin = options.httpsUpload
    ? `https://${LOOPBACK}:${ports.websocket}`
    : `http://${LOOPBACK}:${ports.plainWebsocket}`;
  return {
    mod_adhoc: {},
    mod_admin_extra: {},
    mod_blocking: {},
    mod_caps: {},
    mod_carboncopy: {},
    mod_client_state: {},
    mod_configure: {},
    mod_disco: {},
    mod_host_meta: { websocket_url: serviceUrl("websocket", ports.websocket) },
    mod_http_api: {},
    mod_http_upload: {
      put_url: `${uploadOrigin}/upload/@HOST@`,
      docroot: join(folder, "upload"),
      access: "all",
      max_size: UPLOAD_MAX_BYTES,
      custom_headers: {
        "Access-Control-Allow-Origin": "*",
        "Access-Control-Allow-Methods": "GET,HEAD,PUT,OPTIONS",
        "Access-Control-Allow-Headers": "Content-Type",
      },
    },
    mod_last: {},
    mod_legacy_auth: {},
    mod_mam: { default: "never" },
    mod_muc: {
      history_size: 20,
      max_users: 10_000,
      max_user_conferences: 10_000,
      default_room_options: { mam: true, max_users: 5000 },
    },
    mod_muc_admin: {},
    mod_offline: { access_max_user_messages: "max_user_offline_messages" },
    mod_ping: {},
    mod_privacy: {},
    mod_private: {},
    mod_pubsub: {
      access_createnode: "all",
      plugins: ["flat", "pep"],
      max_items_node: 1000,
      ignore_pep_from_offline: false,
    },
    mod_register: { ip_access: "all" },
    mod_roster: { versioning: true },
    mod_stream_mgmt: { max_ack_queue: FLOOD, resume_timeout: 300, resend_on_timeout: true },
    mod_time: {},
    mod_vcard: {},
    mod_vcard_xupdate: {},
    mod_version: {},
  };
}

/** ejabberd's configuration, with the caller's overrides. JSON is valid YAML. */
export function ejabberdConfig(
  folder: string,
  ports: Record<EjabberdPort, number>,
  componentSecret: string,
  options: EjabberdOptions,
): string {
  const { modules: overrides = {}, ...topLevel } = options.config ?? {};
  const merged: Record<string, object | undefined> = modules(folder, ports, options);
  for (const [name, settings] of Object.entries(overrides)) {
    merged[name] = settings ? { ...merged[name], ...settings } : undefined;
  }
  const config = {
    hosts: HOSTS,
    loglevel: "warning",
    certfiles: [join(folder, "server.pem")],
    ca_file: join(folder, "ca.pem"),
    acme: { auto: false },
    s2s_access: "none",
    auth_password_format: "plain",
    disable_sasl_mechanisms: ["X-OAUTH2", "DIGEST-MD5"],
    registration_timeout: "infinity",
    max_fsm_queue: FLOOD,
    host_config: {
      // `internal` lets an account be registered there, which offline storage needs.
      [TOKEN_DOMAIN]: { auth_method: ["jwt", "internal"], jwt_key: join(folder, "token.jwk") },
      [ANONYMOUS_DOMAIN]: { auth_method: ["anonymous"], anonymous_protocol: "sasl_anon" },
    },
    shaper_rules: { max_user_sessions: 10_000, max_user_offline_messages: FLOOD },
    api_permissions: { tests: { from: "mod_http_api", who: { ip: `${LOOPBACK}/32` }, what: "*" } },
    listen: listeners(folder, ports, componentSecret, options),
    ...topLevel,
    modules: merged,
  };
  return JSON.stringify(config, null, 2);
}
