"""slixmpp's byte streams (XEP-0047, XEP-0065). It has no Jingle, so the few actions around them are written here."""

import asyncio
import base64
import hashlib
import json
import sys
import uuid
import xml.etree.ElementTree as ET
from collections import defaultdict
from pathlib import Path

from loopback import tell

import slixmpp
from slixmpp.xmlstream.handler import Callback
from slixmpp.xmlstream.matcher import MatchXPath

SETTINGS = json.loads(sys.argv[1])
JINGLE = "urn:xmpp:jingle:1"
FILES = "urn:xmpp:jingle:apps:file-transfer:5"
IBB = "urn:xmpp:jingle:transports:ibb:1"
S5B = "urn:xmpp:jingle:transports:s5b:1"


class Client(slixmpp.ClientXMPP):
    async def get_dns_records(self, domain, port=None):
        return [(domain, "127.0.0.1", SETTINGS["port"])]


client = Client(SETTINGS["jid"], SETTINGS["password"])
offers = asyncio.Queue()
actions = defaultdict(asyncio.Queue)


def take(iq):
    jingle = iq.xml.find(f"{{{JINGLE}}}jingle")
    if iq["type"] != "set":
        return
    if jingle.get("action") == "session-initiate":
        offers.put_nowait((iq["from"], jingle))
    else:
        actions[jingle.get("sid"), jingle.get("action")].put_nowait(jingle)
    iq.reply().send()


class Session:
    def __init__(self, peer, sid):
        self.peer, self.sid = peer, sid

    async def send(self, action, children):
        iq = client.make_iq_set(ito=self.peer)
        iq.xml.append(ET.fromstring(f"<jingle xmlns='{JINGLE}' action='{action}' sid='{self.sid}'>{children}</jingle>"))
        await iq.send()

    async def content(self, action, *children):
        await self.send(action, f"<content creator='initiator' name='file' senders='initiator'>{''.join(children)}</content>")

    async def report(self, sid, child):
        await self.content("transport-info", f"<transport xmlns='{S5B}' sid='{sid}'>{child}</transport>")

    async def expect(self, action, name):
        found = (await actions[self.sid, action].get()).find(f".//{{*}}{name}")
        assert found is not None, f"{action} has no {name}"
        return found


async def dial(sid, requester, target, host, port):
    socks = client["xep_0065"]
    _, stream = await socks._connect_proxy(socks._get_dest_sha1(sid, requester, target), host, int(port))
    await stream.connected
    return stream


async def send(to, path, transport):
    data, sid = Path(path).read_bytes(), uuid.uuid4().hex
    session = Session(to, sid)
    digest = base64.b64encode(hashlib.sha512(data).digest()).decode()
    description = (
        f"<description xmlns='{FILES}'><file><name>a.bin</name><size>{len(data)}</size>"
        f"<hash xmlns='urn:xmpp:hashes:2' algo='sha-512'>{digest}</hash></file></description>"
    )
    if transport == "socks5":
        [(proxy, (host, port))] = (await client["xep_0065"].discover_proxies()).items()
        candidate = f"<candidate cid='c' host='{host}' port='{port}' jid='{proxy}' priority='655360' type='proxy'/>"
        await session.content("session-initiate", description, f"<transport xmlns='{S5B}' sid='{sid}'>{candidate}</transport>")
        await session.expect("session-accept", "transport")
        await session.expect("transport-info", "candidate-used")
        await session.report(sid, "<candidate-error/>")
        stream = await dial(sid, client.boundjid, to, host, port)
        await client["xep_0065"].activate(proxy, sid, to)
        await session.report(sid, "<activated cid='c'/>")
        await stream.write(data)
        stream.transport.close()
    else:
        await session.content("session-initiate", description, f"<transport xmlns='{IBB}' sid='{sid}' block-size='4096'/>")
        await session.expect("session-accept", "transport")
        stream = await client["xep_0047"].open_stream(to, sid=sid, use_messages=transport == "messages")
        await stream.sendall(data)
    tell(event="finished", reason=(await session.expect("session-terminate", "reason"))[0].tag.split("}")[1])


async def receive(peer, jingle):
    session = Session(peer, jingle.get("sid"))
    transport = jingle.find(".//{*}transport")
    sid, description = transport.get("sid"), f"<description xmlns='{FILES}'/>"
    data, ended = bytearray(), asyncio.Event()
    handlers = {
        "socks5_data": data.extend,
        "socks5_closed": lambda _: ended.set(),
        "ibb_stream_data": lambda stream: data.extend(stream.read()),
        "ibb_stream_end": lambda _: ended.set(),
    }
    for name, handler in handlers.items():
        client.add_event_handler(name, handler)
    if transport.tag == f"{{{S5B}}}transport":
        await session.content("session-accept", description, f"<transport xmlns='{S5B}' sid='{sid}'/>")
        candidate = transport[0].attrib
        await dial(sid, peer, client.boundjid, candidate["host"], candidate["port"])
        await session.report(sid, f"<candidate-used cid='{candidate['cid']}'/>")
        await session.expect("transport-info", "candidate-error")
        await session.expect("transport-info", "activated")
    else:
        most = client["xep_0047"].max_block_size
        await session.content("session-accept", description, f"<transport xmlns='{IBB}' sid='{sid}' block-size='{most}'/>")
    await ended.wait()
    for name, handler in handlers.items():
        client.del_event_handler(name, handler)
    claimed = base64.b64decode((await session.expect("session-info", "hash")).text)
    await session.send("session-terminate", "<reason><success/></reason>")
    tell(event="finished", claimed=claimed.hex(), computed=hashlib.sha256(data).hexdigest())


async def receive_all():
    while True:
        await receive(*await offers.get())


async def obey():
    commands = asyncio.StreamReader()
    await asyncio.get_running_loop().connect_read_pipe(lambda: asyncio.StreamReaderProtocol(commands), sys.stdin)
    async for line in commands:
        await send(**json.loads(line))
    sys.exit()


async def main():
    client.register_plugin("xep_0047", {"auto_accept": True})
    client.register_plugin("xep_0065")
    client.ca_certs = SETTINGS["caFile"]
    client.register_handler(Callback("jingle", MatchXPath(f"{{jabber:client}}iq/{{{JINGLE}}}jingle"), take))
    client.connect(("127.0.0.1", SETTINGS["port"]))
    await client.wait_until("session_start", 60)
    for feature in (JINGLE, FILES, IBB, S5B):
        await client["xep_0030"].add_feature(feature)
    tell(event="ready", jid=str(client.boundjid))
    await asyncio.gather(receive_all(), obey())


client.loop.run_until_complete(main())
