import type { ProgressOptions } from "../debian/unpack.js";
import { DOMAIN, describeAccount, serviceUrls, type TestServer, TRANSPORTS } from "../server/account.js";
import { callApi } from "../server/api.js";
import { Daemon } from "../server/daemon.js";
import { createAuthority } from "../tls/authority.js";
import { CONTROL_MODULE, prosodyConfig, READY } from "./config.js";
import { prosodyRuntime } from "./install.js";

/** Options of `startProsody`. */
export interface ProsodyOptions extends ProgressOptions {
  /**
   * Also offer SASL2, Bind 2, FAST, inline stream management and SCRAM-PLUS with `tls-exporter`.
   * Needs Prosody 13, which on Debian 12 comes from bookworm-backports.
   */
  sasl2?: boolean;
}

/** Starts a real Prosody, unpacked from Debian's packages, on free loopback ports. */
export async function startProsody(options: ProsodyOptions = {}): Promise<TestServer> {
  const [{ command, env, script }, authority] = await Promise.all([
    prosodyRuntime(options),
    createAuthority(),
  ]);
  const { ca } = authority;
  const { cert, key } = await authority.server([DOMAIN, `conference.${DOMAIN}`]);

  const daemon = await Daemon.start({
    name: "prosody",
    portNames: TRANSPORTS,
    ready: new RegExp(READY),
    async prepare(workspace, ports) {
      await workspace.write({
        "main.lua": script,
        "prosody.cfg.lua": prosodyConfig(workspace.folder, ports, options.sasl2 ?? false),
        "mod_anyxmpp.lua": CONTROL_MODULE,
        [`${DOMAIN}.crt`]: cert,
        [`${DOMAIN}.key`]: key,
      });
      return { command, env, args: ["main.lua", "-F", "--config", `${workspace.folder}/prosody.cfg.lua`] };
    },
  });
  const { ports } = daemon;

  return {
    domain: DOMAIN,
    ca,
    services: serviceUrls(ports),
    async createUser(name, userOptions = {}) {
      const account = describeAccount(name, userOptions, ports, ca);
      await callApi(ports.plainWebsocket, "register", { user: name, password: account.password });
      return account;
    },
    log: () => daemon.log(),
    stop: () => daemon.stop(),
    [Symbol.asyncDispose]: () => daemon.stop(),
  };
}
