import { closeSync, createReadStream, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { concatBytes } from '../common/bytes';
import { PIECE_SIZE } from '../input/source';
import { codeOf } from './failure';

/** Blocking reads are the quickest by far, so the event loop is let in after this many. */
const READS_PER_TURN = 16;

/** Buffers are reused, since a run over thousands of files would otherwise keep the garbage collector busy. */
const spareBuffers: Uint8Array[] = [];

export interface ReadObserver {
  /** Hears how many more bytes of the file as stored have been read. */
  onRead?(byteCount: number): void;
  onGzip?(): void;
}

const nextTurn = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

/** Each chunk holds only until the next is asked for. */
async function* readBlocking(descriptor: number): AsyncGenerator<Uint8Array> {
  const buffer = spareBuffers.pop() ?? new Uint8Array(PIECE_SIZE);
  try {
    for (let reads = 1; ; reads++) {
      const length = readSync(descriptor, buffer, 0, buffer.length, null);
      if (length === 0) return;
      yield buffer.subarray(0, length);
      if (reads % READS_PER_TURN === 0) await nextTurn();
    }
  } finally {
    spareBuffers.push(buffer);
  }
}

/** A file's bytes as they are stored. */
export async function* readRaw(path: string): AsyncGenerator<Uint8Array> {
  // Opening a named pipe waits for its writer, who may be in this very process.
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

async function* gunzip(compressed: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const { createGunzip } = require('node:zlib') as typeof import('node:zlib');
  const { pipeline } = require('node:stream') as typeof import('node:stream');
  // A failure anywhere destroys the last stream with that error, and so is thrown from here.
  yield* pipeline(compressed, createGunzip({ chunkSize: PIECE_SIZE }), () => {});
}

/** The content of stored bytes: decompressed if they are gzip, which is told by the bytes and not by a name. */
export async function* contentOf(
  stored: AsyncGenerator<Uint8Array>,
  observer: ReadObserver = {},
): AsyncGenerator<Uint8Array> {
  async function nextChunk(): Promise<Uint8Array | undefined> {
    const step = await stored.next();
    if (!step.done) observer.onRead?.(step.value.length);
    return step.done ? undefined : step.value;
  }
  async function* copiesFrom(first: Uint8Array): AsyncGenerator<Uint8Array> {
    for (let chunk: Uint8Array | undefined = first; chunk; chunk = await nextChunk()) yield concatBytes([chunk]);
  }

  try {
    let chunk = await nextChunk();
    if (chunk?.length === 1) chunk = concatBytes([Uint8Array.of(chunk[0]), (await nextChunk()) ?? new Uint8Array()]);
    if (chunk?.[0] === 0x1f && chunk[1] === 0x8b) {
      observer.onGzip?.();
      return yield* gunzip(copiesFrom(chunk));
    }
    for (; chunk; chunk = await nextChunk()) yield chunk;
  } finally {
    await stored.return(undefined);
  }
}

export function readContent(path: string, observer?: ReadObserver): AsyncGenerator<Uint8Array> {
  return contentOf(readRaw(path), observer);
}
