"""What both peers share. Importing it keeps the process from any address but loopback."""

import json
import sys

events = sys.stdout
sys.stdout = sys.stderr


def tell(**event):
    print(json.dumps(event), file=events, flush=True)


def allow_only_loopback(event, args):
    if event in ("socket.connect", "socket.bind", "socket.sendto"):
        host = args[1][0]
    elif event in ("socket.getaddrinfo", "socket.gethostbyname"):
        host = args[0]
    else:
        return
    if host not in ("127.0.0.1", b"127.0.0.1", "::1"):
        tell(event="outside", host=str(host))
        raise PermissionError(f"{host} is not loopback")


sys.addaudithook(allow_only_loopback)
