"""python-omemo's side, through its SessionManager. Messages go from text to text, as ours do. Bundles stay objects."""

import asyncio
import json
import sys
import time
import xml.etree.ElementTree as ET
from collections import defaultdict
from contextlib import contextmanager

from in_memory import NAMESPACES, XML, TrustingManager, body_of, parse_message, plaintext_of

JOB = json.loads(sys.argv[1])
NAMESPACE = NAMESPACES[JOB["version"]]
bundles = {}
totals = defaultdict(float)


class Manager(TrustingManager):
    @staticmethod
    async def _upload_bundle(bundle):
        bundles[bundle.bare_jid] = bundle

    @staticmethod
    async def _download_bundle(namespace, bare_jid, device_id):
        return bundles[bare_jid]

    @staticmethod
    async def _upload_device_list(namespace, device_list):
        pass

    @staticmethod
    async def _download_device_list(namespace, bare_jid):
        return {bundles[bare_jid].device_id: None} if bare_jid in bundles else {}

    @staticmethod
    async def _send_message(message, bare_jid):
        pass


@contextmanager
def timed(field, share):
    start = time.process_time()
    yield
    totals[field] += (time.process_time() - start) * 1000 / share


async def open_device(name):
    jid = f"{name}@example.org"
    return jid, await Manager.start(jid, [NAMESPACE])


async def send(sender, recipients):
    plaintext = plaintext_of(NAMESPACE, JOB["text"], sender[0], recipients[0][0])
    messages, errors = await sender[1].encrypt(frozenset(jid for jid, _ in recipients), {NAMESPACE: plaintext})
    assert not errors, errors
    return sender[0], ET.tostring(XML[NAMESPACE].serialize_message(next(iter(messages))))


async def receive(recipient, sent):
    sender, element = sent[0], ET.fromstring(sent[1])
    message = await parse_message(NAMESPACE, element, sender, *recipient)
    plaintext, _, _ = await recipient[1].decrypt(message)
    assert body_of(NAMESPACE, plaintext) == JOB["text"]


async def main():
    a, b = await open_device("alice"), await open_device("bob")
    members = [await open_device(f"member{index}") for index in range(JOB["devices"])]
    for _, manager in (a, b):
        for jid in bundles:
            await manager.refresh_device_list(NAMESPACE, jid)
    await receive(b, await send(a, [b]))
    for _ in range(0, JOB["messages"], JOB["burst"]):
        a, b = b, a
        with timed("encrypt", JOB["messages"]):
            burst = [await send(a, [b]) for _ in range(JOB["burst"])]
        with timed("decrypt", JOB["messages"]):
            for message in burst:
                await receive(b, message)
    turns = JOB["messages"] // 10
    for _ in range(turns):
        a, b = b, a
        with timed("turn", turns):
            await receive(b, await send(a, [b]))
    with timed("room", 1):
        message = await send(a, members)
    await receive(members[-1], message)
    print(json.dumps(totals))


asyncio.run(main())
