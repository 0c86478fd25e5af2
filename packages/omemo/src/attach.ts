import type { Jid } from "@anyxmpp/core";
import {
  findRoom,
  type ImConnection,
  type IncomingMessage,
  type Message,
  messages,
  pubsub,
  uploads,
} from "@anyxmpp/im";
import { isEncrypted, noteEncryption, noteUndecryptable } from "./arrival.js";
import type { Device } from "./device.js";
import { DecryptionError } from "./errors.js";
import { encryptFile, isFileEncrypted } from "./files.js";
import { decryptIncoming, guessSender } from "./incoming.js";
import type { Loader } from "./loader.js";
import type { Settings } from "./options.js";
import { encryptOutgoing } from "./outgoing.js";

/** A first message to a large room fetches many bundles, through the server's rate limit. */
const STAGE_TIMEOUT_MS = 180_000;

type OnUndecryptable = (message: Message, error: DecryptionError) => void;

/** Every place where OMEMO joins a connection. Each is open to any extension. */
export function attach(
  im: ImConnection,
  loader: Loader,
  { versions }: Settings,
  onUndecryptable: OnUndecryptable,
): void {
  messages(im).addStage({
    name: "omemo",
    timeoutMs: STAGE_TIMEOUT_MS,
    incoming: (incoming) => loader.use((device) => receive(loader, device, incoming, onUndecryptable)),
    outgoing: (outgoing) =>
      loader.use((device) => encryptOutgoing(device, outgoing, findRoom(im, outgoing.chat))),
  });
  uploads(im).setEncryption({
    isDue: async (to, options) =>
      loader.use((device) => isFileEncrypted(device, to, findRoom(im, to), options)),
    encrypt: encryptFile,
  });

  const nodes = versions.map(({ devicesNode }) => devicesNode);
  const onChange = ({ node, service }: { node: string; service: Jid }) =>
    nodes.includes(node) && loader.use((device) => device.listChanged(service));
  for (const node of nodes) pubsub(im).notify(node);
  for (const event of ["item", "retract", "purge", "delete"] as const) pubsub(im).on(event, onChange);

  // The session does not wait for the publishing, which needs it.
  const start = () =>
    void im.track(async () => loader.use((device) => im.state === "offline" || device.sessionStarted()));
  im.onSession(start);
  if (im.isConnected) start();
  im.on("sessionEnd", () => loader.current?.sessionEnded());
}

function receive(
  loader: Loader,
  device: Device,
  incoming: IncomingMessage,
  onUndecryptable: OnUndecryptable,
): unknown {
  const { message } = incoming;
  if (!isEncrypted(device.state, message))
    return noteEncryption(device.state, message, false) && device.inBackground(device.save());

  const decrypt = (current: Device, guessed?: Jid) => {
    // Past its time, the path would take no changes from us.
    if (incoming.signal.aborted) return;
    try {
      decryptIncoming(current, incoming, guessed);
    } catch (error) {
      if (!(error instanceof DecryptionError)) throw error;
      noteUndecryptable(current.state, message, findRoom(current.im, message.chat));
      incoming.drop({ changes: current.state.takeChanges() });
      onUndecryptable(message, new DecryptionError(error.condition, message.from));
    }
  };
  const room = message.author.account ? undefined : findRoom(device.im, message.chat);
  if (!room) return decrypt(device);
  return guessSender(device, message, room)
    .catch(() => undefined)
    .then((sender) => loader.use((current) => decrypt(current, sender)));
}
