import { TestServerError } from "../errors.js";
import { ANONYMOUS_DOMAIN, checkChoice, DOMAIN, randomSecret, TRANSPORTS } from "../server/account.js";
import { checkOptions, checkVersion, describeServer } from "../server/common.js";
import { Daemon } from "../server/daemon.js";
import type { TestServer } from "../server/types.js";
import { createAuthority } from "../tls/authority.js";
import { prosodyConfig } from "./config.js";
import { MODULE_FILES, prosodyControl, READY } from "./control.js";
import { prosodyRuntime } from "./install.js";
import type { ProsodyOptions } from "./types.js";

/**
 * Starts a real Prosody, unpacked from Debian's packages, on free loopback ports.
 * It ends with this process at the latest.
 */
export async function startProsody(options: ProsodyOptions = {}): Promise<TestServer> {
  checkOptions(options);
  checkChoice("version", options.version, ["0.12", "13"]);
  if (options.sasl2 && options.version === "0.12") throw new TestServerError("SASL2 needs Prosody 13.");
  const [{ command, env, script, version }, authority] = await Promise.all([
    prosodyRuntime(options),
    createAuthority(),
  ]);
  checkVersion("Prosody", options.version, version);
  const { cert, key } = await authority.server([DOMAIN, `conference.${DOMAIN}`, ANONYMOUS_DOMAIN]);
  const secret = randomSecret();

  const daemon = await Daemon.start({
    name: "prosody",
    portNames: [...TRANSPORTS, "component", "proxy"],
    ready: new RegExp(READY),
    async prepare(workspace, ports) {
      await workspace.write({
        ...MODULE_FILES,
        "main.lua": script,
        "prosody.cfg.lua": prosodyConfig(workspace.folder, ports, secret, options),
        [`${DOMAIN}.crt`]: cert,
        [`${DOMAIN}.key`]: key,
      });
      return { command, env, args: ["main.lua", "-F", "--config", `${workspace.folder}/prosody.cfg.lua`] };
    },
  });

  const uploadLimit = options.config?.http_file_share_size_limit;
  return describeServer(daemon, prosodyControl(daemon.ports.plainWebsocket), {
    version,
    ca: authority.ca,
    secret,
    maxUploadBytes: uploadLimit === undefined ? options.maxUploadBytes : Number(uploadLimit),
  });
}
