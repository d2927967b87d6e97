import {
  closeSync,
  fchmodSync,
  fchownSync,
  fdatasync,
  fsync,
  fsyncSync,
  openSync,
  renameSync,
  rmSync,
  type Stats,
  write,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import type { Gzip } from 'node:zlib';
import { codeOf } from './failure';

const BUFFER_SIZE = 1024 * 1024;
/** Syncing during the write shortens the wait for the final sync. */
const SYNC_EVERY = 32 * BUFFER_SIZE;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** Windows refuses a rename with one of these while a virus scanner or an indexer has either file open. */
const BLOCKED_RENAME_CODES = ['EPERM', 'EACCES', 'EBUSY'];
const RENAME_RETRY_DELAYS_MS = [10, 20, 50, 100, 200, 400, 800, 1600];

const livePaths = new Set<string>();

function removeAll(): void {
  for (const path of livePaths) rmSync(path, { force: true });
}

/** If the program handles the signal itself it may go on, and if it exits the files are removed then. */
function onSignal(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return;
  removeAll();
  process.off(signal, onSignal);
  process.kill(process.pid, signal);
}

function setLive(path: string, isLive: boolean): void {
  const wasEmpty = livePaths.size === 0;
  if (isLive) livePaths.add(path);
  else livePaths.delete(path);
  if (wasEmpty === (livePaths.size === 0)) return;
  const method = wasEmpty ? 'on' : 'off';
  process[method]('exit', removeAll);
  for (const signal of SIGNALS) process[method](signal, onSignal);
}

/** Makes a rename durable where the system allows a folder to be synced. */
function syncFolder(folder: string): void {
  try {
    const descriptor = openSync(folder, 'r');
    try {
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  } catch {
    // The rename has succeeded even so.
  }
}

/** A file written beside its destination, which replaces that in one step or is removed. */
export class TemporaryFile {
  readonly path: string;
  private descriptor: number | undefined;
  private readonly gzip: Gzip | undefined;
  /** One is filled while the other is written. */
  private buffers = [Buffer.allocUnsafe(BUFFER_SIZE), Buffer.allocUnsafe(BUFFER_SIZE)];
  private filled = 0;
  private unsynced = 0;
  private writing: Promise<unknown> = Promise.resolve();
  private syncing: Promise<unknown> = Promise.resolve();
  private failure: unknown;

  constructor(
    private readonly destination: string,
    options: { compresses: boolean; mode: number },
  ) {
    const name = `.${basename(destination).slice(0, 40)}.csv-lint-${Math.random().toString(36).slice(2, 10)}.tmp`;
    this.path = join(dirname(destination), name);
    setLive(this.path, true);
    try {
      this.descriptor = openSync(this.path, 'wx', options.mode);
    } catch (error) {
      setLive(this.path, false);
      throw error;
    }
    if (options.compresses) this.gzip = (require('node:zlib') as typeof import('node:zlib')).createGzip();
  }

  /** The bytes are free for reuse once this resolves. */
  async write(bytes: Uint8Array): Promise<void> {
    if (!this.gzip) return this.append(bytes);
    if (bytes.length > 0) await this.compress((gzip, done) => gzip.write(bytes, done));
  }

  /** Writes out what is buffered, so that the file can be read. */
  async finish(): Promise<void> {
    if (this.gzip) await this.compress((gzip, done) => gzip.once('end', done).end());
    await this.flush();
    await this.writing;
    this.throwFailure();
  }

  /** Gives it the owner and mode of the file that it replaces, and waits until it is on the disk. */
  async sync(original: Stats | undefined): Promise<void> {
    const descriptor = this.descriptor as number;
    if (original) {
      try {
        fchownSync(descriptor, original.uid, original.gid);
      } catch {
        // Only root may change a file's owner. It then belongs to whoever fixed it, as after any editor.
      }
      fchmodSync(descriptor, original.mode & 0o7777);
    }
    await this.syncing;
    this.throwFailure();
    await promisify(fsync)(descriptor);
  }

  /** Call `sync` first. `beforeAttempt` runs before each attempt to rename, and may throw to prevent it. */
  async replaceDestination(beforeAttempt?: () => void): Promise<void> {
    this.close();
    for (let attempt = 0; ; attempt++) {
      beforeAttempt?.();
      try {
        renameSync(this.path, this.destination);
        return syncFolder(dirname(this.destination));
      } catch (error) {
        const delay = RENAME_RETRY_DELAYS_MS.at(attempt);
        if (delay === undefined || !BLOCKED_RENAME_CODES.includes(codeOf(error) ?? '')) throw error;
        await new Promise((resolve) => setTimeout(resolve, delay));
      }
    }
  }

  /** Always call this last. After `replaceDestination` there is nothing left to remove. */
  async discard(): Promise<void> {
    await Promise.all([this.writing, this.syncing]);
    this.gzip?.destroy();
    this.close();
    rmSync(this.path, { force: true });
    setLive(this.path, false);
  }

  private close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  private async compress(feed: (gzip: Gzip, done: () => void) => void): Promise<void> {
    const gzip = this.gzip as Gzip;
    const parts: Buffer[] = [];
    const collect = (part: Buffer): void => void parts.push(part);
    gzip.on('data', collect).resume();
    await new Promise<void>((resolve) => feed(gzip, resolve));
    gzip.off('data', collect).pause();
    for (const part of parts) await this.append(part);
  }

  private async append(bytes: Uint8Array): Promise<void> {
    for (let at = 0; at < bytes.length;) {
      const part = bytes.subarray(at, at + BUFFER_SIZE - this.filled);
      this.buffers[0].set(part, this.filled);
      this.filled += part.length;
      at += part.length;
      if (this.filled === BUFFER_SIZE) await this.flush();
    }
  }

  private async flush(): Promise<void> {
    await this.writing;
    this.throwFailure();
    const remember = (error: unknown): void => void (this.failure ??= error);
    const descriptor = this.descriptor as number;
    this.writing = writeAll(descriptor, this.buffers[0].subarray(0, this.filled)).catch(remember);
    this.buffers.reverse();
    this.unsynced += this.filled;
    this.filled = 0;
    if (this.unsynced < SYNC_EVERY) return;
    this.unsynced = 0;
    this.syncing = this.syncing.then(() => promisify(fdatasync)(descriptor)).catch(remember);
  }

  private throwFailure(): void {
    if (this.failure) throw this.failure;
  }
}

async function writeAll(descriptor: number, bytes: Uint8Array): Promise<void> {
  for (let at = 0; at < bytes.length;)
    at += (await promisify(write)(descriptor, bytes, at, bytes.length - at)).bytesWritten;
}
