import { join } from "node:path";
import { COMPONENT_DOMAIN, checkChoice, DOMAIN, randomSecret, serviceUrl } from "../server/account.js";
import { callApi } from "../server/api.js";
import { checkOptions, checkVersion, describeServer } from "../server/common.js";
import { Daemon } from "../server/daemon.js";
import { signToken } from "../server/token.js";
import { createAuthority } from "../tls/authority.js";
import { ejabberdConfig, HOSTS, PORT_NAMES, TOKEN_DOMAIN } from "./config.js";
import { ejabberdControl } from "./control.js";
import { ejabberdRuntime } from "./install.js";
import type { Ejabberd, EjabberdOptions } from "./types.js";

const READY = "anyxmpp: ejabberd is ready";
const SUBDOMAINS = ["", "conference.", "pubsub.", "upload.", "proxy.", "vjud."];

// With only this table to look in, Erlang sends no DNS query.
const INETRC = `{resolv_conf, ""}.\n{hosts_file, ""}.\n{host, {127,0,0,1}, ["localhost"]}.\n{lookup, [file]}.\n`;

// Once up, ejabberd checks in the background that each of its files exists. That takes half as much CPU as
// the start itself, and holds up the loading of code for the first client. Its workers appear a moment late.
const END_FILE_CHECK = `spawn(fun() -> [exit(P, kill) || Ms <- [0, 20, 50, 200], ok <- [timer:sleep(Ms)], P <- processes(),
  {_, Stack} <- [process_info(P, current_stacktrace)], {ejabberd, F, _, _} <- Stack,
  string:find(atom_to_list(F), "check_app") =/= nomatch] end)`;

const ERLANG_ARGUMENTS = [
  // Without these, idle schedulers spin and take the CPU from the tests.
  ...["+sbwt", "none", "+sbwtdcpu", "none", "+sbwtdio", "none"],
  ...["-noinput", "-mnesia", "dir", '"db"', "-s", "ejabberd"],
  ...["-eval", `${END_FILE_CHECK}, io:format("${READY}~n")`],
];

/**
 * Starts a real ejabberd on free loopback ports, with a throwaway certificate and database.
 * It ends with this process at the latest.
 */
export async function startEjabberd(options: EjabberdOptions = {}): Promise<Ejabberd> {
  checkOptions(options);
  checkChoice("version", options.version, ["23.01", "24.12"]);
  const [runtime, authority] = await Promise.all([ejabberdRuntime(options), createAuthority()]);
  checkVersion("ejabberd", options.version, runtime.version);
  const { ca } = authority;
  const domains = HOSTS.flatMap((host) => SUBDOMAINS.map((prefix) => prefix + host));
  const { cert, key } = await authority.server([...domains, COMPONENT_DOMAIN]);
  const tokenSecret = randomSecret();
  const secret = randomSecret();

  const daemon = await Daemon.start({
    name: "ejabberd",
    portNames: PORT_NAMES,
    ready: new RegExp(`^${READY}`, "m"),
    async prepare(workspace, ports) {
      const { folder } = workspace;
      await workspace.write({
        "ejabberd.yml": ejabberdConfig(folder, ports, secret, options),
        "server.pem": key + cert,
        "ca.pem": ca,
        "token.jwk": JSON.stringify({ kty: "oct", k: Buffer.from(tokenSecret).toString("base64url") }),
        inetrc: INETRC,
      });
      const env = {
        ...runtime.env,
        HOME: folder,
        EJABBERD_CONFIG_PATH: join(folder, "ejabberd.yml"),
        EJABBERD_LOG_PATH: join(folder, "ejabberd.log"),
        ERL_INETRC: join(folder, "inetrc"),
        ERL_CRASH_DUMP_SECONDS: "0",
      };
      return { command: runtime.command, args: ERLANG_ARGUMENTS, env };
    },
  });
  const { ports } = daemon;
  const upload = options.config?.modules?.mod_http_upload || {};
  const api: Ejabberd["api"] = (command, args = {}, { signal } = {}) =>
    callApi(ports.api, command, args, signal);
  const server = describeServer(daemon, ejabberdControl(api), {
    version: runtime.version,
    ca,
    secret,
    maxUploadBytes: upload.max_size === undefined ? options.maxUploadBytes : Number(upload.max_size),
  });

  return {
    ...server,
    tokenDomain: TOKEN_DOMAIN,
    tokenSecret,
    ports,
    services: { ...server.services, clientCertificate: serviceUrl("starttls", ports.clientCertificate) },
    createToken: (name, { expiresInMs = 3_600_000 } = {}) =>
      signToken(
        { jid: `${name}@${TOKEN_DOMAIN}`, exp: Math.floor((Date.now() + expiresInMs) / 1000) },
        tokenSecret,
      ),
    clientCertificate: (name) => authority.client(`${name}@${DOMAIN}`),
    api,
  };
}
