"""What python-omemo asks of every program: a storage, decisions on trust, and the envelope."""

import xml.etree.ElementTree as ET

import oldmemo
import oldmemo.etree
import omemo
import twomemo
import twomemo.etree

LEGACY = "eu.siacs.conversations.axolotl"
OMEMO2 = "urn:xmpp:omemo:2"
NAMESPACES = {"legacy": LEGACY, "omemo2": OMEMO2}
XML = {LEGACY: oldmemo.etree, OMEMO2: twomemo.etree}
SCE = "urn:xmpp:sce:1"


def plaintext_of(namespace, body, sender, to):
    if namespace == LEGACY:
        return body.encode()
    envelope = ET.Element(f"{{{SCE}}}envelope")
    ET.SubElement(ET.SubElement(envelope, f"{{{SCE}}}content"), "{jabber:client}body").text = body
    ET.SubElement(envelope, f"{{{SCE}}}rpad").text = "x" * 200
    ET.SubElement(envelope, f"{{{SCE}}}from", jid=sender)
    ET.SubElement(envelope, f"{{{SCE}}}to", jid=to)
    return ET.tostring(envelope, encoding="utf-8")


def body_of(namespace, plaintext):
    if namespace == LEGACY:
        return plaintext.decode()
    return ET.fromstring(plaintext).findtext(f"{{{SCE}}}content/{{jabber:client}}body")


async def parse_message(namespace, element, sender, own_jid, manager):
    if namespace == LEGACY:
        return await XML[LEGACY].parse_message(element, sender, own_jid, manager)
    return XML[OMEMO2].parse_message(element, sender)


class MemoryStorage(omemo.Storage):
    def __init__(self):
        super().__init__()
        self.values = {}

    async def _load(self, key):
        return omemo.Just(self.values[key]) if key in self.values else omemo.Nothing()

    async def _store(self, key, value):
        self.values[key] = value

    async def _delete(self, key):
        self.values.pop(key, None)


class TrustingManager(omemo.SessionManager):
    async def _evaluate_custom_trust_level(self, device):
        return omemo.TrustLevel.TRUSTED

    async def _make_trust_decision(self, undecided, identifier):
        raise omemo.TrustDecisionFailed("every device is trusted")

    @staticmethod
    async def _delete_bundle(namespace, device_id):
        pass

    @classmethod
    async def start(cls, jid, namespaces):
        storage = MemoryStorage()
        backends = [(oldmemo.Oldmemo if name == LEGACY else twomemo.Twomemo)(storage) for name in namespaces]
        manager = await cls.create(backends, storage, jid, None, "trusted")
        await manager.after_history_sync()
        return manager
