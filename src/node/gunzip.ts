import { createGunzip, type Gunzip } from 'node:zlib';
import { PIECE_SIZE } from '../input/source';

/** The next chunk, or undefined at the end. A chunk is valid only until the next call. */
type NextChunk = () => Promise<Uint8Array | undefined>;

/** Writes chunks until zlib leaves some bytes unread, and returns those. Undefined if it read all of the input. */
async function feed(stream: Gunzip, first: Uint8Array, nextChunk: NextChunk): Promise<Uint8Array | undefined> {
  for (let chunk: Uint8Array | undefined = first; chunk; chunk = await nextChunk()) {
    const readBefore = stream.bytesWritten;
    // A stream that has ended or failed may never call back.
    await new Promise<void>((resolve) => {
      stream.once('close', resolve).write(chunk, () => {
        stream.off('close', resolve);
        resolve();
      });
    });
    const unread = chunk.subarray(stream.bytesWritten - readBefore);
    if (unread.length > 0 || stream.destroyed) return unread;
  }
  stream.end();
  return undefined;
}

async function skipZeros(first: Uint8Array | undefined, nextChunk: NextChunk): Promise<Uint8Array | undefined> {
  for (let chunk = first; chunk; chunk = await nextChunk()) {
    const start = chunk.findIndex((byte) => byte !== 0);
    if (start >= 0) return chunk.subarray(start);
  }
  return undefined;
}

/**
 * Decompresses every member of a gzip archive. Node's stream stops silently at a zero byte after a member, so a new
 * stream starts after each run of such padding. Any other trailing bytes are an error.
 */
export async function* gunzip(first: Uint8Array, nextChunk: NextChunk): AsyncGenerator<Uint8Array> {
  for (let start: Uint8Array | undefined = first; start;) {
    const stream = createGunzip({ chunkSize: PIECE_SIZE });
    const unread: Promise<Uint8Array | undefined> = feed(stream, start, nextChunk);
    // This passes a failure to read the input on to the consumer of the stream.
    unread.catch((error: Error) => stream.destroy(error));
    yield* stream;
    start = await skipZeros(await unread, nextChunk);
  }
}
