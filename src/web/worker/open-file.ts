import { piecesOf } from '../../input/source';
import { Refusal } from '../version';
import { BlobWriter, bytesOf, chunksOf, type OnProgress } from './blobs';

async function gunzip(file: Blob, onProgress: OnProgress): Promise<Blob> {
  const chunks = chunksOf(file, onProgress);
  const packed = new ReadableStream<Uint8Array<ArrayBuffer>>({
    async pull(controller) {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
  const writer = new BlobWriter();
  try {
    for await (const { bytes } of piecesOf(packed.pipeThrough(new DecompressionStream('gzip')))) writer.write(bytes);
  } catch {
    throw new Refusal(
      'It is a gzip file that could not be unpacked. It is cut short, damaged, or made of several parts. Unpack it with another program, and open the result.',
    );
  }
  return writer.end();
}

/**
 * Copies a file's content, decompressed if need be. A browser can no longer read a file once another program has
 * saved it, and without the copy that would lose the user's edits.
 */
export async function openFile(file: Blob, onProgress: OnProgress): Promise<Blob> {
  const [first, second] = await bytesOf(file, 0, 2);
  if (first === 0x1f && second === 0x8b) return gunzip(file, onProgress);
  const writer = new BlobWriter();
  for await (const chunk of chunksOf(file, onProgress)) writer.write(chunk);
  // A file that is too large to copy can still be read where it is.
  return writer.end().catch(() => file);
}
