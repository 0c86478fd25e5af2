import * as fs from "node:fs";
import { promisify } from "node:util";
import { ignore } from "../../util/async.js";

const CLOSED = -1;

/** An open file that grows at its end. It holds a plain descriptor, which unlike a FileHandle may be left open. */
export class Disk {
  private constructor(
    public path: string,
    private fd: number,
    public size: number,
  ) {}

  static async open(path: string, flags: "r+" | "wx+"): Promise<Disk> {
    const fd = await promisify(fs.open)(path, flags, 0o600);
    // Some volumes have no modes, or belong to another user.
    await promisify(fs.fchmod)(fd, 0o600).catch(ignore);
    return new Disk(path, fd, fs.fstatSync(fd).size);
  }

  /** Whether another program has deleted or replaced the file, or changed its length. */
  get wasChanged(): boolean {
    if (this.fd === CLOSED) return true;
    const { nlink, size } = fs.fstatSync(this.fd);
    return nlink === 0 || size !== this.size;
  }

  async read(start: number, length: number): Promise<Buffer> {
    const data = Buffer.allocUnsafe(length);
    await this.#transfer(fs.read, data, start);
    return data;
  }

  async append(data: Buffer): Promise<void> {
    await this.#transfer(fs.write, data, this.size);
    this.size += data.length;
  }

  /** Appends and syncs. After a failure the file is as it was, so the data cannot turn up later. */
  async commit(data: Buffer): Promise<void> {
    const { size } = this;
    try {
      await this.append(data);
      await this.sync();
    } catch (error) {
      await this.truncate(size).catch(ignore);
      throw error;
    }
  }

  sync(): Promise<void> {
    return new Promise((resolve, reject) =>
      fs.fdatasync(this.fd, (error) => (error ? reject(error) : resolve())),
    );
  }

  truncate(size: number): Promise<void> {
    this.size = size;
    return promisify(fs.ftruncate)(this.fd, size);
  }

  /** Later calls fail, and cannot reach whichever file gets the descriptor's number next. */
  close(): Promise<void> {
    const { fd } = this;
    this.fd = CLOSED;
    return promisify(fs.close)(fd).catch(ignore);
  }

  /** One call may move only a part. */
  async #transfer(call: Transfer, data: Buffer, position: number): Promise<void> {
    for (let done = 0; done < data.length; ) {
      done += await new Promise<number>((resolve, reject) =>
        call(this.fd, data, done, data.length - done, position + done, (error, count) =>
          error || count === 0 ? reject(error ?? new Error("The file ends early.")) : resolve(count),
        ),
      );
    }
  }
}

type Transfer = (
  fd: number,
  data: Buffer,
  offset: number,
  length: number,
  position: number,
  callback: (error: Error | null, count: number) => void,
) => void;

/** Makes a new name in the folder durable. Windows cannot open a folder. */
export async function syncFolder(path: string): Promise<void> {
  const folder = await fs.promises.open(path, "r").catch(ignore);
  await folder?.sync().catch(ignore);
  await folder?.close();
}
