import type { RawRecord } from '../record';
import type { Columns } from './columns';
import type { Line } from './lines-ahead';

/** How many blank lines and lines of title may come before its header. */
const MOST_LINES_ABOVE = 8;
const COMPARED_RECORDS = 3;

/** A table after the first. Offsets are in the decoded file. */
export interface FurtherTable {
  kind: 'extra-table';
  /** Its first line of text: its title, or else its header. */
  textStart: number;
  headerStart: number;
  width: number;
}

/** The table that starts at the first of these lines, if one does. Only a gap, or another width, can set one apart. */
export function findFurtherTable(
  lines: Iterable<Line>,
  columns: Columns,
  allowsBlankLines: boolean,
): FurtherTable | undefined {
  const above: Line[] = [];
  const records: RawRecord[] = [];
  for (const line of lines) {
    const { record, filledCount, isStrict, isSkipped } = line;
    if (records.length === 0 && (filledCount < 2 || isSkipped)) {
      if (above.push(line) > MOST_LINES_ABOVE) return undefined;
      continue;
    }
    if (!isStrict || record.fieldCount !== (records[0] ?? record).fieldCount) break;
    if (records.length === 0 && !columns.source.couldBeHeader(record)) return undefined;
    if (records.push(record) > COMPARED_RECORDS) break;
  }
  const [header, ...below] = records;
  const hasGap = above.some(({ isBlank }) => isBlank);
  if (below.length < (hasGap ? 1 : 2)) return undefined;
  if (hasCommaOfSentence(header) && !below.some(hasCommaOfSentence)) return undefined;
  const isOtherWidth = header.fieldCount !== columns.width;
  const isTable = columns.source.namesTypedColumn(header, below)
    ? isOtherWidth || (hasGap && !allowsBlankLines)
    : isOtherWidth && hasGap && below.length > 1 && !records.some(hasCommaOfSentence);
  if (!isTable) return undefined;
  const title = above.find(({ filledCount }) => filledCount > 0);
  const textStart = (title?.record ?? header).offset;
  return { kind: 'extra-table', textStart, headerStart: header.offset, width: header.fieldCount };
}

function hasCommaOfSentence(record: RawRecord): boolean {
  return record.bytes[record.fieldStart(1)] === 0x20;
}
