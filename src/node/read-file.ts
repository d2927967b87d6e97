import { closeSync, createReadStream, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { concatBytes } from '../common/bytes';
import { PIECE_SIZE } from '../input/source';
import { createReadBuffer } from '../parser/simd/load-kernel';
import { codeOf } from './failure';

/** Blocking reads are by far the fastest. After this many, the event loop gets a turn. */
const READS_PER_TURN = 16;

/** Buffers are reused, since a run over thousands of files would otherwise keep the garbage collector busy. */
const spareBuffers: Uint8Array[] = [];

export const takeBuffer = (): Uint8Array => spareBuffers.pop() ?? createReadBuffer(PIECE_SIZE);

export const returnBuffer = (buffer: Uint8Array): void => void spareBuffers.push(buffer);

export interface ReadObserver {
  /** Called with the size of each chunk that is read, before decompression. */
  onRead?(byteCount: number): void;
  onGzip?(): void;
}

/** Gives the event loop a turn, if it is time after this many reads. */
export function letOthersRun(readCount: number): Promise<void> | undefined {
  return readCount % READS_PER_TURN === 0 ? new Promise((resolve) => setImmediate(resolve)) : undefined;
}

export const isGzip = (start: Uint8Array): boolean => start[0] === 0x1f && start[1] === 0x8b;

/** Each chunk is valid only until the next is requested. */
async function* readBlocking(descriptor: number): AsyncGenerator<Uint8Array> {
  const buffer = takeBuffer();
  try {
    for (let reads = 1; ; reads++) {
      const length = readSync(descriptor, buffer, 0, buffer.length, null);
      if (length === 0) return;
      yield buffer.subarray(0, length);
      await letOthersRun(reads);
    }
  } finally {
    returnBuffer(buffer);
  }
}

/** A file's bytes as they are stored. */
export async function* readRaw(path: string): AsyncGenerator<Uint8Array> {
  // Opening a named pipe waits for its writer, who may be in this same process.
  if (statSync(path).isFIFO()) return yield* createReadStream(path);
  const descriptor = openSync(path, 'r');
  try {
    yield* readBlocking(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** With `mayBlock` false, signal handlers still run while it waits. */
export async function* readStdin(mayBlock: boolean): AsyncGenerator<Uint8Array> {
  try {
    if (mayBlock || fstatSync(0).isFile()) return yield* readBlocking(0);
  } catch (error) {
    // Windows reports the end of a pipe as an error. A pipe in non-blocking mode is left to Node's stream.
    if (codeOf(error) === 'EOF') return;
    if (codeOf(error) !== 'EAGAIN') throw error;
  }
  yield* process.stdin;
}

/** The content of stored bytes: decompressed if they are gzip, which is detected from the bytes and not from a name. */
export async function* contentOf(
  stored: AsyncGenerator<Uint8Array>,
  observer: ReadObserver = {},
): AsyncGenerator<Uint8Array> {
  async function nextChunk(): Promise<Uint8Array | undefined> {
    const step = await stored.next();
    if (!step.done) observer.onRead?.(step.value.length);
    return step.done ? undefined : step.value;
  }

  try {
    let chunk = await nextChunk();
    if (chunk?.length === 1) chunk = concatBytes([Uint8Array.of(chunk[0]), (await nextChunk()) ?? new Uint8Array()]);
    if (chunk && isGzip(chunk)) {
      observer.onGzip?.();
      const { gunzip } = require('./gunzip') as typeof import('./gunzip');
      return yield* gunzip(chunk, nextChunk);
    }
    for (; chunk; chunk = await nextChunk()) yield chunk;
  } finally {
    await stored.return(undefined);
  }
}

export function readContent(path: string, observer?: ReadObserver): AsyncGenerator<Uint8Array> {
  return contentOf(readRaw(path), observer);
}
