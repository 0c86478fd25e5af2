import {
  type Jid,
  type JidLike,
  NS,
  type SendOptions,
  StanzaError,
  TimeoutError,
  UsageError,
  XmppError,
  xml,
} from "@anyxmpp/core";
import { request } from "../extensions/request.js";
import { rooms } from "../extensions/rooms/rooms.js";
import type { JoinOptions } from "../extensions/rooms/types.js";
import type { FileDetails, UploadData } from "../extensions/upload/source.js";
import { type UploadOptions, uploads } from "../extensions/upload/uploads.js";
import { ImConnection, type ImConnectionOptions } from "../im-connection.js";
import { Wait } from "../util/wait.js";
import { readAddress, readAddresses, type WrittenAddress } from "./addresses.js";

/** What to send, and to whom, beside the options of a connection. */
export interface NotifyOptions extends Omit<ImConnectionOptions, "initialPresence">, SendOptions {
  /** People and rooms. A string may hold several, parted by commas or line ends. */
  to: JidLike | readonly JidLike[];
  text?: string | undefined;
  /** Each is a `File`, or data with its name. */
  files?:
    | readonly (
        | Blob
        | (FileDetails &
            Pick<UploadOptions, "fetch"> & {
              data: Exclude<UploadData, ReadableStream | AsyncIterable<Uint8Array>>;
            })
      )[]
    | undefined;
  /** Our nick in rooms. Default: the user name, with a suffix if that is taken. */
  nick?: JoinOptions["nick"];
  encrypt?: boolean | undefined;
  /** Gets the connection before it connects, to add an extension such as `omemo`. */
  setUp?: ((connection: ImConnection) => unknown) | undefined;
  /** For the whole call. Default 60,000, and 0 for ever. */
  timeoutMs?: number | undefined;
}

/** Some recipients did not get a notification. The others did. Its `condition` is that of the first failure. */
export class NotifyError extends XmppError {
  override name = "NotifyError";
  readonly failures: readonly { readonly to: Jid; readonly error: XmppError }[];

  /** @internal */
  constructor(failures: NotifyError["failures"]) {
    const cause = failures[0]?.error;
    super(
      cause?.condition ?? "failed",
      failures.map(({ to, error }) => `${to} was not notified: ${error.message}`).join(" "),
      { cause },
    );
    this.failures = failures;
  }
}

/**
 * Connects, sends a text and files to people and rooms, waits until they are accepted, and closes.
 * It takes none of the account's offline messages, creates no room, and rejects if a message bounces.
 */
export async function notify(options: NotifyOptions): Promise<void> {
  const recipients = [...new Map(readAddresses(options?.to).map((one) => [one.jid.key, one])).values()];
  if (recipients.length === 0) throw new UsageError("notify() needs to: the address of a person or a room.");
  if (!(typeof options.text === "string" && options.text.trim()) && !options.files?.length)
    throw new UsageError("notify() needs text or files.");
  if (options.files?.some((file) => !(file instanceof Blob) && file?.data === undefined))
    throw new UsageError("Each of files must be a File, or { name, data }. Read a path first.");
  const connection = connectionFor(options);
  const outcome = new Wait(options, { toString: () => "The server" });
  const done = new AbortController();
  const failures = new Map<string, NotifyError["failures"][number]>();
  const unfinished = new Set<Jid>();
  const fail = (to: Jid, error: XmppError) =>
    failures.has(to.bare.key) || failures.set(to.bare.key, { to, error });
  const isRecipient = ({ bare }: Jid) => recipients.some(({ jid }) => jid.bare.key === bare.key);
  connection
    .on("error", () => {})
    .on("messageError", (error, { from }) => isRecipient(from) && fail(from, error));
  const reach = async (recipient: WrittenAddress) => {
    unfinished.add(recipient.jid);
    await deliver(connection, recipient, options).catch((error) => fail(recipient.jid, error));
    unfinished.delete(recipient.jid);
  };
  const run = async () => {
    await options.setUp?.(connection);
    await connection.connect({ signal: done.signal });
    await Promise.all(recipients.map(reach));
  };
  run().then(outcome.resolve, outcome.reject);
  try {
    await outcome.promise.catch((error) => {
      if (!(error instanceof TimeoutError) || unfinished.size === 0) throw error;
      for (const jid of unfinished) fail(jid, error);
    });
    if (failures.size > 0) throw new NotifyError([...failures.values()]);
  } finally {
    done.abort();
    await connection.disconnect();
  }
}

function connectionFor({ jid, password, service, ...options }: NotifyOptions): ImConnection {
  return new ImConnection({
    retrieveRoster: false,
    ...options,
    jid: jid === undefined ? undefined : readAddress(jid),
    // A password cannot hold these, while it can hold spaces.
    password: typeof password === "string" ? password.replace(/^\ufeff|[\r\n]+$/g, "") : password,
    service: service?.trim(),
    // The server hands over offline messages only to a session that is available.
    initialPresence: false,
  });
}

async function deliver(
  connection: ImConnection,
  recipient: WrittenAddress,
  { text, files = [], nick, encrypt }: NotifyOptions,
): Promise<void> {
  const { jid, password } = recipient;
  const isRoom = recipient.isRoom || (await isOnRoomService(connection, jid));
  const to = isRoom ? jid.bare : jid;
  if (isRoom) {
    const name = jid.resource ?? connection.jid.local ?? connection.jid.domain;
    const spare = `${name}-${connection.nextId().slice(0, 4)}`;
    await rooms(connection).join(to, {
      nick: nick ?? [name, spare],
      password,
      create: false,
      history: false,
    });
  }
  if (text?.trim()) await connection.sendMessage({ to, body: text, encrypt });
  for (const file of files)
    await uploads(connection).send(to, file instanceof Blob ? file : file.data, {
      ...(file instanceof Blob ? {} : file),
      encrypt,
    });
  // Stanzas are handled in order, so a bounce comes before any answer to this.
  if (!isRoom) await request(connection, "get", jid.bare, xml("ping", NS.ping)).catch(ignoreRefusal);
}

async function isOnRoomService(connection: ImConnection, { domain, local }: Jid): Promise<boolean> {
  if (local === undefined || domain === connection.jid.domain) return false;
  const info = await request(connection, "get", domain, xml("query", NS.discoInfo)).catch(ignoreRefusal);
  return info?.getChildren("identity").some(({ attrs }) => attrs.category === "conference") ?? false;
}

function ignoreRefusal(error: unknown): undefined {
  if (error instanceof StanzaError) return undefined;
  throw error;
}
