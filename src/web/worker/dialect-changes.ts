import { resolveSettings } from '../../lint/settings';
import type { Table } from '../../table/table';
import { feed } from '../../table/feed';
import { TableReader } from '../../table/table-reader';
import type { Version } from '../version';
import { chunksOf } from './blobs';

async function detect({ content, options }: Version): Promise<Table | undefined> {
  let table: Table | undefined;
  const reader = new TableReader(resolveSettings(options), {
    start: (detected) => ((table = detected), 'faulty-records'),
    record() {},
  });
  await feed(reader, chunksOf(content), () => table !== undefined);
  reader.end(table !== undefined);
  return table;
}

/**
 * A new value in one cell can change what is guessed about a small file, and so how all other cells are split. If it
 * does, the old reading is stated. Only an edit of the first record may change whether that is the header.
 */
export async function keepDialect(edited: Version, old: Table, isInFirstRecord: boolean): Promise<Version> {
  const now = (await detect(edited)) ?? old;
  const options = { ...edited.options };
  if (now.syntax.delimiter !== old.syntax.delimiter) options.delimiter = old.syntax.delimiter;
  if (now.syntax.quote !== old.syntax.quote) options.quote = old.syntax.quote;
  if (now.hasHeader !== old.hasHeader && !isInFirstRecord) options.header = old.hasHeader;
  return { ...edited, options };
}
