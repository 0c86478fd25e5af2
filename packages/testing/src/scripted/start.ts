import { EventEmitter, once } from "node:events";
import { TestServerError } from "../errors.js";
import { checkChoice, DOMAIN, describeAccount, TRANSPORTS } from "../server/account.js";
import { createAuthority } from "../tls/authority.js";
import { listenForWires } from "./listener.js";
import { Peer } from "./peer.js";
import type { Script, ScriptedServer, ScriptedServerOptions } from "./types.js";
import { ClientLeftError } from "./wire.js";

async function answerClose(peer: Peer): Promise<void> {
  try {
    while (await peer.next());
    peer.close();
  } catch {
    // A script that stops before a stream restart leaves input that cannot be parsed. It is in `received`.
  }
}

/** Starts a server that runs `script` on each connection, for behaviour that no real server shows. */
export async function startScriptedServer(
  script: Script,
  options: ScriptedServerOptions = {},
): Promise<ScriptedServer> {
  const { transport = "starttls", domain = DOMAIN, certificateDomains = [domain] } = options;
  checkChoice("transport", transport, TRANSPORTS);
  const authority = await createAuthority();
  const tls = { ...(await authority.server(certificateDomains)), ...options.tls };
  const peers: Peer[] = [];
  const runs: Promise<unknown>[] = [];
  const unreported = new Map<number, unknown>();
  const changes = new EventEmitter().setMaxListeners(0);
  let stopped = false;

  const { port, close } = await listenForWires(transport, tls, (wire) => {
    const peer = new Peer(peers.length, wire, domain);
    const run = (async () => script(peer))();
    run.then(
      () => answerClose(peer),
      (error) => {
        if (error instanceof ClientLeftError) return peer.close();
        unreported.set(peer.index, error);
        peer.reset();
      },
    );
    peers.push(peer);
    runs.push(run);
    changes.emit("change");
  });

  const finished = async (index = 0) => {
    while (index >= runs.length) {
      if (stopped) throw new TestServerError(`The server stopped before connection ${index} was made.`);
      await once(changes, "change");
    }
    await runs[index]?.finally(() => unreported.delete(index));
  };

  const stop = async () => {
    stopped = true;
    changes.emit("change");
    await close();
    const failures = [...unreported.values()];
    unreported.clear();
    if (failures.length > 0) throw failures[0];
  };

  const { ca } = authority;
  const account = describeAccount("user", { password: "password", transport }, { [transport]: port }, ca);
  return {
    service: account.service,
    port,
    ca,
    options: { ...account, jid: `user@${domain}` },
    peers,
    finished,
    stop,
    [Symbol.asyncDispose]: stop,
  };
}
