import { join } from "node:path";
import { ANONYMOUS_DOMAIN, COMPONENT_DOMAIN, DOMAIN, serviceUrls, TRANSPORTS } from "../server/account.js";
import { UPLOAD_MAX_BYTES, uploadOrigin } from "../server/common.js";
import { LOOPBACK } from "../server/ports.js";
import { limitsOf, type Settings } from "./limits.js";
import type { EjabberdOptions, EjabberdPort } from "./types.js";

export const TOKEN_DOMAIN = `chat.${DOMAIN}`;
export const HOSTS = [DOMAIN, TOKEN_DOMAIN, ANONYMOUS_DOMAIN];
export const PORT_NAMES = [...TRANSPORTS, "clientCertificate", "component", "api", "proxy"] as const;

const AVATAR_NEEDS = ["mod_vcard", "mod_vcard_xupdate", "mod_pubsub"];

type Ports = Record<(typeof PORT_NAMES)[number], number>;

function listeners(folder: string, ports: Ports, secret: string, options: EjabberdOptions) {
  const c2s = {
    module: "ejabberd_c2s",
    ...limitsOf(options).c2s,
    ...(options.maxStanzaBytes !== undefined && { max_stanza_size: options.maxStanzaBytes }),
    ...options.c2s,
  };
  const request_handlers = {
    "/ws": "ejabberd_http_ws",
    "/bosh": "mod_bosh",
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
  return Object.entries(byName).map(([name, settings]) => ({
    ip: LOOPBACK,
    port: ports[name as EjabberdPort],
    backlog: 1024,
    ...settings,
  }));
}

function modules(folder: string, ports: Ports, options: EjabberdOptions) {
  const services = serviceUrls(ports);
  return {
    mod_adhoc: {},
    mod_admin_extra: {},
    mod_avatar: {},
    mod_blocking: {},
    mod_bosh: {},
    mod_caps: {},
    mod_carboncopy: {},
    mod_client_state: {},
    mod_configure: {},
    mod_disco: {},
    mod_host_meta: { websocket_url: services.websocket, bosh_service_url: services.bosh },
    mod_http_api: {},
    mod_http_upload: {
      put_url: `${uploadOrigin(ports, options)}/upload/@HOST@`,
      docroot: join(folder, "upload"),
      access: "all",
      max_size: options.maxUploadBytes ?? UPLOAD_MAX_BYTES,
      custom_headers: {
        "Access-Control-Allow-Origin": "*",
        "Access-Control-Allow-Methods": "GET,HEAD,PUT,OPTIONS",
        "Access-Control-Allow-Headers": "Content-Type",
      },
    },
    mod_last: {},
    mod_legacy_auth: {},
    mod_mam: options.archive === false ? undefined : { default: options.archive ? "always" : "never" },
    mod_muc: { history_size: 20, default_room_options: { mam: true } },
    mod_muc_admin: {},
    mod_offline: { access_max_user_messages: "max_user_offline_messages" },
    mod_ping: {},
    mod_privacy: {},
    mod_private: {},
    mod_proxy65: { ip: LOOPBACK, hostname: LOOPBACK, port: ports.proxy },
    mod_pubsub: { access_createnode: "all", plugins: ["flat", "pep"] },
    mod_push: {},
    mod_register: { ip_access: "all" },
    mod_roster: { versioning: true },
    mod_stream_mgmt: {},
    mod_time: {},
    mod_vcard: {},
    mod_vcard_xupdate: {},
    mod_version: {},
  };
}

/** ejabberd's configuration, with the caller's overrides. JSON is valid YAML. */
export function ejabberdConfig(
  folder: string,
  ports: Ports,
  componentSecret: string,
  options: EjabberdOptions,
): string {
  const { modules: overrides = {}, ...topLevel } = options.config ?? {};
  const limits = limitsOf(options);
  const merged: Record<string, Settings | undefined> = modules(folder, ports, options);
  for (const [name, settings] of [...Object.entries(limits.modules), ...Object.entries(overrides)]) {
    merged[name] = settings ? { ...merged[name], ...settings } : undefined;
  }
  // ejabberd would not start with mod_avatar and without one of these.
  if (AVATAR_NEEDS.some((name) => !merged[name]) && !overrides.mod_avatar) merged.mod_avatar = undefined;
  const { mod_proxy65: proxy, ...everywhere } = merged;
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
    // One port can serve the proxy of only one domain.
    append_host_config: { [DOMAIN]: { modules: { mod_proxy65: proxy } } },
    host_config: {
      // `internal` lets an account be registered there, which offline storage needs.
      [TOKEN_DOMAIN]: { auth_method: ["jwt", "internal"], jwt_key: join(folder, "token.jwk") },
      [ANONYMOUS_DOMAIN]: { auth_method: ["anonymous"], anonymous_protocol: "sasl_anon" },
    },
    ...limits.topLevel,
    api_permissions: { tests: { from: "mod_http_api", who: { ip: `${LOOPBACK}/32` }, what: "*" } },
    listen: listeners(folder, ports, componentSecret, options),
    ...topLevel,
    modules: everywhere,
  };
  return JSON.stringify(config, null, 2);
}
