import { callApi } from "../server/api.js";
import type { Control } from "../server/types.js";

export const READY = "anyxmpp: prosody is ready";

/** A Prosody module that takes commands over HTTP and says when the server is up. */
const COMMANDS = `
local array = require "util.array";
local jid = require "util.jid";
local json = require "util.json";
local xml = require "util.xml";
local users = require "core.usermanager";
local nodeprep = require "util.encodings".stringprep.nodeprep;

local function name(request)
  local user = nodeprep(request.user);
  return assert(user ~= "" and user, "malformed user name");
end

local function sessions(request)
  local account = prosody.hosts[module.host].sessions[name(request)];
  local found = array();
  for _, session in pairs(account and account.sessions or {}) do found:push(session); end
  return found;
end

local commands = {};

function commands.register(request)
  assert(not users.user_exists(name(request), module.host), "already registered");
  assert(users.create_user(name(request), request.password, module.host));
end

function commands.change_password(request)
  assert(users.user_exists(name(request), module.host), "no such account");
  -- Not through the user manager, whose event would end the account's sessions.
  assert(prosody.hosts[module.host].users.set_password(name(request), request.password));
end

function commands.sessions(request)
  return sessions(request):pluck("resource");
end

function commands.end_sessions(request)
  for _, session in ipairs(sessions(request)) do
    session:close({ condition = "policy-violation", text = "has been kicked" });
  end
end

function commands.occupants(request)
  local address = assert(jid.prep(request.room), "malformed room address");
  local service = assert(prosody.hosts[jid.host(address)], "no such room service");
  local room = service.modules.muc.get_room_from_jid(address);
  local found = array();
  if not room then return found; end
  for _, occupant in room:each_occupant() do
    for session in occupant:each_session() do
      found:push({ nick = jid.resource(occupant.nick), jid = session, role = occupant.role });
    end
  end
  return found;
end

function commands.send_stanza(request)
  local stanza = assert(xml.parse(request.stanza));
  stanza.attr.from, stanza.attr.to, stanza.attr.xmlns = request.from, request.to, nil;
  module:send(stanza);
end

local route = {};
for command, run in pairs(commands) do
  route["POST /" .. command] = function (event)
    local ok, result = pcall(run, json.decode(event.request.body));
    event.response.status_code = ok and 200 or 400;
    return json.encode(ok and (result or true) or tostring(result));
  end;
end
module:depends("http");
module:provides("http", { default_path = "/api", cors = { enabled = false }, route = route });

module:hook_global("server-started", function ()
  module:add_timer(0, function () print("${READY}"); io.stdout:flush(); end);
end);
`;

/** Lets every account create nodes. Prosody 0.12 has no setting for that, short of making them all admins. */
const OPEN_PUBSUB = `
local service = module:depends("pubsub").service;
local may = service.may;
function service:may(node, actor, action)
  return action == "create" or may(self, node, actor, action);
end
`;

/** Our own Prosody modules, by file name. */
export const MODULE_FILES = { "mod_anyxmpp.lua": COMMANDS, "mod_anyxmpp_pubsub.lua": OPEN_PUBSUB };

/** The server-neutral commands, in terms of that module. */
export function prosodyControl(port: number): Control {
  const run = async (command: string, args: object) => void (await callApi(port, command, args));
  return {
    register: (user, password) => run("register", { user, password }),
    changePassword: (user, password) => run("change_password", { user, password }),
    sessions: (user) => callApi(port, "sessions", { user }),
    endSessions: (user) => run("end_sessions", { user }),
    sendStanza: ({ from, to, stanza }) => run("send_stanza", { from, to, stanza }),
    occupants: (room) => callApi(port, "occupants", { room }),
  };
}
