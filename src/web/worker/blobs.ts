import { ByteQueue } from '../../common/bytes';
import { PIECE_SIZE, slicesOf } from '../../input/source';
import { Refusal } from '../version';

/** Hears what share of a pass is done, from 0 to 1. */
export type OnProgress = (share: number) => void;

const PART_SIZE = 4 * 1024 * 1024;

export async function bytesOf(blob: Blob, start: number, end: number): Promise<Uint8Array> {
  return new Uint8Array(await blob.slice(start, end).arrayBuffer());
}

/** A Blob in pieces. Other messages to the worker are answered between them. */
export async function* chunksOf(blob: Blob, onProgress?: OnProgress): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  for (let at = 0; at < blob.size; at += PART_SIZE) {
    const part = await blob.slice(at, at + PART_SIZE).arrayBuffer();
    onProgress?.(at / blob.size);
    for (let from = 0; from < part.byteLength; from += PIECE_SIZE)
      yield new Uint8Array(part, from, Math.min(PIECE_SIZE, part.byteLength - from));
  }
}

export function blobOf(...parts: (Blob | Uint8Array | string)[]): Blob {
  return new Blob(parts as BlobPart[]);
}

/** Collects a large result in parts, which the browser can move to disk. */
export class BlobWriter {
  private readonly parts: Blob[] = [];
  private readonly pending = new ByteQueue();

  static copy(bytes: Uint8Array): Promise<Blob> {
    const writer = new BlobWriter();
    for (const slice of slicesOf(bytes, PART_SIZE)) writer.write(slice);
    return writer.end();
  }

  write(bytes: Uint8Array): void {
    this.pending.push(bytes);
    if (this.pending.length >= PART_SIZE) this.parts.push(blobOf(this.pending.takeAll()));
  }

  async end(): Promise<Blob> {
    const whole = blobOf(...this.parts, this.pending.takeAll());
    // A browser that is out of room still makes the Blob, and fails only when it is read.
    await bytesOf(whole, Math.max(0, whole.size - 1), whole.size).catch(() => {
      throw new Refusal('The browser has no room for another copy of this file. Nothing was changed.');
    });
    return whole;
  }
}
