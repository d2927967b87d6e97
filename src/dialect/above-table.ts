import type { RawRecord } from '../parser/record';
import { isTyped } from '../values/cells';
import { isPlainlyHeader, plainlyHoldsData } from './header';
import { countPaddedLines, filledColumns } from './padded-title';
import type { Reading } from './readings';
import { isProse } from './table-evidence';
import { mayHoldTable } from './tables-above';
import { isCommentLike, share } from './trial';

/** What stands above the table. */
export interface AboveTable {
  /** The `skipLines` that makes the table the first line, padded titles included; 0 if there is no title. */
  linesAbove: number;
  /** Where a title that a spreadsheet padded to full width ends, or 0. Its lines are records, since it is valid CSV. */
  paddedTitleEnd: number;
  /** What every line above the table starts with, and no record of it does, if those lines are comments. */
  commentPrefix?: string;
  /** Why the lines above the table may be data, in which case `findTable` does not skip them. */
  doubtAbove?: DoubtAbove;
}

/** The lines may be records or a table of their own, the first record of this table, or the header of one column. */
export type DoubtAbove = 'records' | 'first-record' | 'one-column';

function commentPrefixOf(above: readonly RawRecord[], table: readonly RawRecord[], width: number): string | undefined {
  const has = (record: RawRecord, prefix: string): boolean =>
    record.text(record.start, Math.min(record.end, record.start + prefix.length)) === prefix;
  return ['#', '##', '//'].find(
    (prefix) =>
      above.every((record) => has(record, prefix)) &&
      !table.some((record) => has(record, prefix) && record.fieldCount === width),
  );
}

/** Whether the whole line may be one value, such as `1,250` or `Lee, Ann`. */
const mayBeOneValue = (record: RawRecord): boolean =>
  isTyped(record.text()) || (record.fieldCount === 2 && filledColumns(record).length === 2 && isProse(record));

function doubtAbout(above: readonly RawRecord[], table: readonly RawRecord[], width: number): DoubtAbove | undefined {
  const isComment = (record: RawRecord): boolean => isCommentLike(record) && record.fieldCount !== width;
  const titles = above.filter((record) => !isComment(record) && filledColumns(record).length > 0);
  if (titles.length === 0) return undefined;
  const { Notes, usesOtherDelimiter } = require('./notes') as typeof import('./notes');
  const notes = new Notes(table, width);
  const unworded = titles.filter((record) => !notes.isWordedAsNote(record));
  const split = unworded.filter((record) => !isProse(record));
  // A title may have keys and values, but seldom more than one line with three values.
  const wide = split.filter((record) => filledColumns(record).length > 2);
  const hasRecords = wide.length > 1 || unworded.some((record) => usesOtherDelimiter(record, width));
  const [first, ...below] = table;
  const hasSameHeader = split.some((record) => record.text() === first.text());
  if (hasRecords || hasSameHeader || mayHoldTable(split)) return 'records';

  const last = titles[titles.length - 1];
  const hasValues = (record: RawRecord): boolean => filledColumns(record).length > 1;
  const isHeader = hasValues(first) && isPlainlyHeader(first, below.filter(hasValues));
  if (!isHeader && last.fieldCount === 1 && share(table, mayBeOneValue) > 0.5) return 'one-column';
  if (isHeader || last.next < first.start || !unworded.includes(last)) return undefined;
  if (last.fieldCount > 1) return 'first-record';
  const mayBeOneColumn = titles.length === 1 && (width === 2 || isProse(first));
  return mayBeOneColumn ? 'one-column' : plainlyHoldsData(first, below) ? 'first-record' : undefined;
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
    linesAbove: table[0].scanner.countLines(0, table[0].start),
    paddedTitleEnd: padded > 0 ? table[0].start : 0,
    commentPrefix: canSkipByPrefix ? commentPrefixOf(above, table, width) : undefined,
    doubtAbove: doubtAbout(above, table, width),
  };
}
