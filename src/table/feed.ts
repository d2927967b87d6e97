import { piecesOf, type Source } from '../input/source';
import type { TableReader } from './table-reader';

/** Pushes a source through a reader, until the reader is done or `hasEnough` says so. It does not end the reader. */
export async function feed(reader: TableReader, source: Source, hasEnough?: () => boolean): Promise<void> {
  for await (const piece of piecesOf(source)) {
    reader.write(piece);
    if (reader.isDone || hasEnough?.()) break;
  }
}
