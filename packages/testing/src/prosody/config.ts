import { join } from "node:path";
import { DOMAIN, type TransportName } from "../server/account.js";
import { LOOPBACK } from "../server/ports.js";

export const READY = "anyxmpp: prosody is ready";

const MODULES = `roster saslauth tls disco carbons pep private blocklist vcard4 vcard_legacy version ping
  smacks csi_simple mam websocket anyxmpp`.split(/\s+/);
const SASL2_MODULES = ["sasl2", "sasl2_bind2", "sasl2_sm", "sasl2_fast"];

/** A Prosody module that registers users over HTTP and says when the server is up. */
export const CONTROL_MODULE = `
local json = require "util.json";
local nodeprep = require "util.encodings".stringprep.nodeprep;
local users = require "core.usermanager";

module:depends("http");
module:provides("http", {
  default_path = "/api";
  route = {
    ["POST /register"] = function (event)
      local request = json.decode(event.request.body);
      local user = nodeprep(request.user);
      local problem = (not user or user == "") and "malformed user name"
        or users.user_exists(user, module.host) and "already registered"
        or select(2, users.create_user(user, request.password, module.host));
      event.response.status_code = problem and 400 or 200;
      return json.encode(problem or "registered");
    end;
  };
});

module:hook_global("server-started", function ()
  module:add_timer(0, function () print("${READY}"); io.stdout:flush(); end);
end);
`;

const quote = (text: string) => JSON.stringify(text);

export function prosodyConfig(folder: string, ports: Record<TransportName, number>, sasl2: boolean): string {
  const file = (name: string) => quote(join(folder, name));
  const keyPair = `{ certificate = ${file(`${DOMAIN}.crt`)}, key = ${file(`${DOMAIN}.key`)} }`;
  return `
run_as_root = true
data_path = ${quote(folder)}
plugin_paths = { ${quote(folder)} }
certificates = ${quote(folder)}
log = { { levels = { min = "warn" }, to = "console" } }
modules_enabled = { ${[...MODULES, ...(sasl2 ? SASL2_MODULES : [])].map(quote).join(", ")} }
modules_disabled = { "s2s", "s2s_auth_certs" }
authentication = "internal_plain"
default_archive_policy = false
network_settings = { nagle = false }

interfaces = { "${LOOPBACK}" }
http_interfaces = { "${LOOPBACK}" }
https_interfaces = { "${LOOPBACK}" }
c2s_ports = { ${ports.starttls} }
c2s_direct_tls_ports = { ${ports.tls} }
http_ports = { ${ports.plainWebsocket} }
https_ports = { ${ports.websocket} }
ssl = ${keyPair}
c2s_direct_tls_ssl = ${keyPair}
https_ssl = ${keyPair}
http_default_host = "${DOMAIN}"
http_paths = { websocket = "/ws" }
consider_websocket_secure = true

VirtualHost "${DOMAIN}"
Component "conference.${DOMAIN}" "muc"
`;
}
