import { ConnectionError, type Jid, xml } from "@anyxmpp/core";
import type { ImConnection } from "@anyxmpp/im";
import { setBounded } from "./bounded.js";
import { type Address, encrypt, startSession, type Target } from "./cipher/encrypt.js";
import { NS_HINTS } from "./content/kinds.js";
import { Members } from "./members.js";
import { Directory } from "./pep/directory.js";
import { Publisher } from "./pep/publisher.js";
import { ROTATION_MS } from "./state/own-device.js";
import type { State } from "./state/state.js";

/** How often we see to old keys, and how long a used prekey stays while we are online to read the archive. */
const UPKEEP_MS = 5 * 60_000;
const MAX_RESTARTS = 1000;

/** This device at work, from the reading of the store until the connection goes offline. */
export class Device {
  readonly state: State;
  readonly directory: Directory;
  readonly publisher: Publisher;
  readonly members: Members;
  readonly im: ImConnection;
  /** The devices that wrote to us with no session, and were sent a new one. */
  readonly #restarted = new Map<string, true>();
  #publication: Promise<void> | undefined;
  /** The last of this session that succeeded. While it is the current one, the server offers no used prekey. */
  #published: Promise<void> | undefined;
  #firstPublication: Promise<unknown> | undefined;
  #upkeep: ReturnType<typeof setInterval> | undefined;

  constructor(im: ImConnection, state: State) {
    this.im = im;
    this.state = state;
    this.directory = new Directory(im, state);
    this.publisher = new Publisher(im, state);
    this.members = new Members(im, this.directory);
  }

  /** Resolves when this session has published the device. After a failure, the next call tries again. */
  publish(): Promise<void> {
    if (this.#publication) return this.#publication;
    const publication = this.publisher.publishAll();
    this.#publication = publication;
    const settled = publication.then(
      () => {
        this.#published = publication;
      },
      () => {
        if (this.#publication === publication) this.#publication = undefined;
      },
    );
    this.#firstPublication ??= settled;
    return publication;
  }

  /** Resolves when the first attempt to publish is over, if one has begun. */
  firstPublication(): Promise<unknown> | undefined {
    return this.#firstPublication;
  }

  sessionStarted(): void {
    this.#upkeep ??= setInterval(() => this.#keepUp(), UPKEEP_MS);
    if (this.state.own.rotate()) this.#publication = undefined;
    this.inBackground(this.publish());
  }

  sessionEnded(): void {
    // For a program that never stays online until the upkeep. At a session's start, the messages that waited may need them.
    if (this.#published) this.state.own.deleteUsed(ROTATION_MS);
    this.#published = undefined;
    clearInterval(this.#upkeep);
    this.#upkeep = undefined;
    this.#publication = undefined;
    this.directory.sessionEnded();
  }

  /** If the new bundles cannot be published, the upkeep tries again. */
  bundlesChanged(): void {
    const published = this.publisher.publishBundles();
    published.catch(() => {
      this.#publication = undefined;
    });
    this.inBackground(published);
  }

  /** An account's server says that one of its lists has changed. */
  listChanged(account: Jid): void {
    const isOwn = account.key === this.state.account.key;
    this.directory.invalidate(account, true);
    // Another device may have written the list without knowing of us.
    if (isOwn) this.inBackground(this.publish().then(() => this.publisher.restore()));
    if (isOwn || this.state.peers.find(account.key)?.record.isContact)
      this.#quietly(this.directory.survey(account));
  }

  /** Sends an empty message, which only moves a ratchet, and so needs no trust. */
  async sendEmpty(target: Target): Promise<void> {
    const { element } = encrypt(this.state, target.version, [target], undefined);
    const stored = this.save();
    await Promise.all([
      stored,
      this.im.sendMessage({ to: target.account, type: "chat", children: [element, xml("store", NS_HINTS)] }),
    ]);
  }

  /** Answers a key exchange, or steps a long chain. It waits a moment, so that one answer serves a burst, or a reply does. */
  answer(sender: Address, ephemeralKey: string): void {
    const answerNow = async () => {
      const sessions = this.state.peers
        .find(sender.account.key)
        ?.sessions(sender.version.name, sender.deviceId);
      const session = sessions?.find(({ exchange }) => exchange.ephemeralKey === ephemeralKey);
      if (session && !session.ratchet.sending) await this.sendEmpty({ ...sender, session });
    };
    this.#quietly(new Promise((resolve) => setTimeout(resolve)).then(answerNow));
  }

  /** Gives a session to a device that wrote in one that we do not have. Once is enough, and all that a stranger gets. */
  restart(sender: Address): void {
    const name = `${sender.version.name}/${sender.deviceId}/${sender.account.key}`;
    if (this.#restarted.has(name)) return;
    setBounded(this.#restarted, name, true, MAX_RESTARTS);
    const restartNow = async () => {
      const bundle = await this.directory.bundle(sender);
      const session = bundle && startSession(this.state, sender, bundle);
      if (session) await this.sendEmpty({ ...sender, session });
    };
    this.#quietly(restartNow());
  }

  /** Writes what has changed. */
  async save(): Promise<void> {
    const changes = this.state.takeChanges();
    if (changes.length > 0) await this.im.persist(changes);
  }

  /** Reports a failure, unless it is the connection's own, after which the next session does the work again. */
  inBackground(work: Promise<unknown>): void {
    work.catch(
      (error) => error instanceof ConnectionError || this.state.isClosed || this.im.reportError(error),
    );
  }

  /** For work that another account can make fail, and that the next message does again. */
  #quietly(work: Promise<unknown>): void {
    this.inBackground(work.catch(() => {}).then(() => this.save()));
  }

  #keepUp(): void {
    if (!this.im.isConnected) return;
    const { own } = this.state;
    if (this.#published && this.#published === this.#publication) own.deleteUsed(UPKEEP_MS);
    if (own.rotate()) this.bundlesChanged();
    this.inBackground(this.save());
    this.inBackground(this.publish());
  }
}
