"""Libervia's backend with only its file transfer plugins. It reads commands and writes events, one JSON object a line."""

import json
import os
import sys
import types
from pathlib import Path

from loopback import tell
from twisted.internet import asyncioreactor

asyncioreactor.install()

from twisted.internet import defer, reactor, stdio
from twisted.protocols.basic import LineReceiver

SETTINGS = json.loads(sys.argv[1])
HOME = Path.home()
PROFILE = "peer"
# Left out above all: nat_port, which would ask the network's router for a port with UPnP.
PLUGINS = "misc_file misc_ip xep_0047 xep_0065 xep_0166 xep_0234 xep_0260 xep_0261 xep_0300".split()


class Bridge:
    """Stands where a front end would be attached, and passes on how each transfer ends."""

    def __getattr__(self, name):
        if name == "postInit":
            raise AttributeError(name)
        return lambda *args, **options: None

    def progressFinished(self, uid, metadata, profile):
        tell(event="finished", **metadata)

    def progressError(self, uid, error, profile):
        tell(event="finished", error=str(error))


sys.modules["sat.bridge.tests"] = types.SimpleNamespace(Bridge=Bridge)
os.environ["LIBERVIA_BRIDGE_NAME"] = "tests"

from sat.core.constants import Const

# No configuration of this machine's may apply.
Const.CONFIG_FILES = []

import sat.plugins
from sat.core.sat_main import SAT
from twisted.words.protocols.jabber.jid import JID

# It loads the plugins whose names it finds beside this path.
(HOME / "plugins").mkdir()
for plugin in PLUGINS:
    (HOME / "plugins" / f"plugin_{plugin}.py").touch()
sat.plugins.__file__ = str(HOME / "plugins" / "__init__.py")

# Its own streamhost would listen on every interface.
listen = reactor.listenTCP
reactor.listenTCP = lambda port, factory: listen(port, factory, interface="127.0.0.1")

backend = SAT()


async def accept_file(client, peer, transfer, file, stream_object):
    backend.plugins["FILE"].openFileWrite(client, str(HOME / file["name"]), transfer, file, stream_object)
    return True


class Commands(LineReceiver):
    delimiter = b"\n"

    def lineReceived(self, line):
        command = json.loads(line)
        # It remembers for each domain whether there is a proxy.
        proxies = backend.plugins["XEP-0065"]._cache_proxies
        proxies.clear()
        if not command["proxy"]:
            proxies["localhost"] = None
        client = backend.getClient(PROFILE)
        defer.ensureDeferred(backend.plugins["XEP-0234"].fileSend(client, JID(command["to"]), command["path"], None))

    def connectionLost(self, reason):
        os._exit(0)


async def start():
    backend.startService()
    await backend.initialised
    # Otherwise it offers to ask a web site for its public address.
    backend.memory.setParam("allow_get_ip", "false", "General")
    backend.plugins["FILE"].getDestDir = accept_file
    await backend.memory.createProfile(PROFILE, "")
    await backend.memory.startSession("", PROFILE)
    account = {
        "JabberID": SETTINGS["jid"],
        "Password": SETTINGS["password"],
        Const.FORCE_SERVER_PARAM: "127.0.0.1",
        Const.FORCE_PORT_PARAM: str(SETTINGS["port"]),
    }
    for name, value in account.items():
        await defer.maybeDeferred(backend.memory.setParam, name, value, "Connection", profile_key=PROFILE)
    await backend.connect(PROFILE)
    stdio.StandardIO(Commands())
    tell(event="ready", jid=backend.getClient(PROFILE).jid.full())


def give_up(failure):
    failure.printTraceback(sys.stderr)
    os._exit(1)


reactor.callWhenRunning(lambda: defer.ensureDeferred(start()).addErrback(give_up))
reactor.run()
