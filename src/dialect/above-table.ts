import type { RawRecord } from '../parser/record';
import { countPaddedLines } from './padded-title';
import type { Reading } from './readings';

/** What stands above the table. */
export interface AboveTable {
  /** The `skipLines` that makes the table the first line, padded titles included; 0 if there is no title. */
  linesAbove: number;
  /** Where a title that a spreadsheet padded to full width ends, or 0. Its lines are records, since it is valid CSV. */
  paddedTitleEnd: number;
  /** What every line above the table starts with, and no record of it does, if those lines are comments. */
  commentPrefix?: string;
}

function linesBefore({ scanner, start }: RawRecord): number {
  let count = 0;
  for (let at = 0; at < start; at = scanner.nextLine(at)) count++;
  return count;
}

function commentPrefixOf(above: readonly RawRecord[], table: readonly RawRecord[], width: number): string | undefined {
  const has = (record: RawRecord, prefix: string): boolean =>
    record.text(record.start, Math.min(record.end, record.start + prefix.length)) === prefix;
  return ['#', '##', '//'].find(
    (prefix) =>
      above.every((record) => has(record, prefix)) &&
      !table.some((record) => has(record, prefix) && record.fieldCount === width),
  );
}

export function describeAboveTable(
  { trial: { records, lines, options }, start, width }: Reading,
  mayHaveHeader: boolean,
): AboveTable {
  const padded = countPaddedLines(records.slice(start), start > 0 || options.skipLines > 0, mayHaveHeader);
  if (start + padded === 0) return { linesAbove: 0, paddedTitleEnd: 0 };
  const [above, table] = [records.slice(0, start + padded), records.slice(start + padded)];
  // Skipping by prefix would leave a blank line, or replace a prefix that was given.
  const canSkipByPrefix = lines[above.length] === table[0] && options.comments.length === 0;
  return {
    linesAbove: linesBefore(table[0]),
    paddedTitleEnd: padded > 0 ? table[0].start : 0,
    commentPrefix: canSkipByPrefix ? commentPrefixOf(above, table, width) : undefined,
  };
}
