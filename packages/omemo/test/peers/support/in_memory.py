"""What python-omemo asks of every program: a storage, and decisions on trust."""

import oldmemo
import oldmemo.etree
import omemo
import twomemo
import twomemo.etree

LEGACY = "eu.siacs.conversations.axolotl"
OMEMO2 = "urn:xmpp:omemo:2"
NAMESPACES = {"legacy": LEGACY, "omemo2": OMEMO2}
XML = {LEGACY: oldmemo.etree, OMEMO2: twomemo.etree}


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
