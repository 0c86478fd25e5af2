"""An OMEMO client made of python-omemo and slixmpp. It reads commands and writes events, one JSON object a line."""

import asyncio
import json
import sys
import xml.etree.ElementTree as ET

import omemo
import slixmpp
from in_memory import LEGACY, NAMESPACES, OMEMO2, XML, TrustingManager, body_of, parse_message, plaintext_of
from slixmpp.exceptions import IqError
from slixmpp.xmlstream.handler import Callback
from slixmpp.xmlstream.matcher import MatchXPath

SETTINGS = json.loads(sys.argv[1])
JID = SETTINGS["jid"]
OWN_NAMESPACES = [NAMESPACES[name] for name in SETTINGS["versions"]]
PUBSUB = "http://jabber.org/protocol/pubsub"


def tell(**event):
    print(json.dumps(event), flush=True)


class Client(slixmpp.ClientXMPP):
    async def get_dns_records(self, domain, port=None):
        return [(domain, "127.0.0.1", SETTINGS["port"])]


client = Client(JID, SETTINGS["password"])


def list_node(namespace):
    return namespace + (".devicelist" if namespace == LEGACY else ":devices")


def bundle_item(namespace, device_id):
    return (f"{LEGACY}.bundles:{device_id}", None) if namespace == LEGACY else (f"{OMEMO2}:bundles", str(device_id))


async def publish(node, item_id, payload):
    form = client["xep_0004"].make_form("submit")
    form.add_field("FORM_TYPE", "hidden", value=f"{PUBSUB}#publish-options")
    form.add_field("pubsub#access_model", value="open")
    await client["xep_0060"].publish(JID, node, item_id or "current", payload, options=form)


async def fetch(jid, node, item_id=None):
    try:
        reply = await client["xep_0060"].get_items(jid, node, item_ids=item_id and [item_id])
    except IqError:
        return None
    return reply.xml.find(f".//{{{PUBSUB}}}item/*")


def stanza_of(message, to, kind):
    stanza = client.make_message(to, mtype=kind)
    stanza.xml.append(XML[message.namespace].serialize_message(message))
    stanza.xml.append(ET.Element("{urn:xmpp:hints}store"))
    return stanza


class Manager(TrustingManager):
    @staticmethod
    async def _upload_bundle(bundle):
        await publish(*bundle_item(bundle.namespace, bundle.device_id), XML[bundle.namespace].serialize_bundle(bundle))

    @staticmethod
    async def _download_bundle(namespace, bare_jid, device_id):
        element = await fetch(bare_jid, *bundle_item(namespace, device_id))
        if element is None:
            raise omemo.BundleNotFound(f"{bare_jid} has no bundle {device_id}")
        return XML[namespace].parse_bundle(element, bare_jid, device_id)

    @staticmethod
    async def _upload_device_list(namespace, device_list):
        await publish(list_node(namespace), None, XML[namespace].serialize_device_list(device_list))

    @staticmethod
    async def _download_device_list(namespace, bare_jid):
        element = await fetch(bare_jid, list_node(namespace))
        return {} if element is None else XML[namespace].parse_device_list(element)

    @staticmethod
    async def _send_message(message, bare_jid):
        stanza_of(message, bare_jid, "chat").send()


class Peer:
    """Each public method is a command. Commands and stanzas take turns."""

    def __init__(self, manager):
        self.manager = manager
        self.held = {}
        self.paused = None

    async def send(self, to, body, members=None, hold=False):
        recipients = frozenset(members or [to])
        for jid in recipients | {JID}:
            for namespace in OWN_NAMESPACES:
                await self.manager.refresh_device_list(namespace, jid)
        plaintexts = {name: plaintext_of(name, body, JID, to) for name in OWN_NAMESPACES}
        messages, errors = await self.manager.encrypt(recipients, plaintexts)
        assert not errors, errors
        self.held[body] = [stanza_of(message, to, "groupchat" if members else "chat") for message in messages]
        if not hold:
            await self.release(body)

    async def release(self, body):
        for stanza in self.held.pop(body):
            stanza.send()
        await client["xep_0199"].send_ping(client.boundjid.domain)

    async def join(self, room):
        await client["xep_0045"].join_muc_wait(slixmpp.JID(room), client.boundjid.user, maxstanzas=0)

    async def pause(self):
        self.paused = []

    async def resume(self):
        stanzas, self.paused = self.paused, None
        for stanza in stanzas:
            await self._receive(stanza)

    async def _receive(self, stanza):
        if self.paused is not None:
            return self.paused.append(stanza)
        sender = stanza["from"].bare
        if stanza["type"] == "groupchat":
            real = client["xep_0045"].get_jid_property(slixmpp.JID(sender), stanza["from"].resource, "jid")
            sender = slixmpp.JID(real or JID).bare
            if sender == JID:
                return
        for namespace in OWN_NAMESPACES:
            element = stanza.xml.find(f"{{{namespace}}}encrypted")
            if element is None:
                continue
            try:
                return await self._decrypt(namespace, element, sender)
            except Exception as error:
                tell(event="failure", error=repr(error), isEmpty=element.find(f"{{{namespace}}}payload") is None)

    async def _decrypt(self, namespace, element, sender):
        message = await parse_message(namespace, element, sender, JID, self.manager)
        plaintext, device, _ = await self.manager.decrypt(message)
        if plaintext is None:
            return tell(event="empty")
        body = body_of(namespace, plaintext)
        tell(event="message", body=body, namespace=namespace, sender=sender, fingerprint=fingerprint_of(device))


def fingerprint_of(device):
    return " ".join(Manager.format_identity_key(device.identity_key))


async def main():
    for plugin in ("xep_0004", "xep_0045", "xep_0060", "xep_0199"):
        client.register_plugin(plugin)
    client.ca_certs = SETTINGS["caFile"]
    work = asyncio.Queue()
    client.register_handler(Callback("messages", MatchXPath("{jabber:client}message"), work.put_nowait))
    client.connect(("127.0.0.1", SETTINGS["port"]))
    await client.wait_until("session_start", 60)
    client.send_presence()
    peer = Peer(await Manager.start(JID, OWN_NAMESPACES))
    own, _ = await peer.manager.get_own_device_information()
    tell(event="ready", id=own.device_id, fingerprint=fingerprint_of(own))

    commands = asyncio.StreamReader()
    await asyncio.get_running_loop().connect_read_pipe(lambda: asyncio.StreamReaderProtocol(commands), sys.stdin)

    async def read_commands():
        async for line in commands:
            work.put_nowait(json.loads(line))
        work.put_nowait(None)

    reader = asyncio.create_task(read_commands())
    while (job := await work.get()) is not None:
        if isinstance(job, dict):
            await getattr(peer, job.pop("command"))(**job)
            tell(event="done")
        else:
            await peer._receive(job)
    await reader


client.loop.run_until_complete(main())
