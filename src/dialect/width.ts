import { OtherDelimiters } from '../parser/other-delimiter';
import type { RawRecord } from '../parser/record';
import { cellsOf, isTyped } from './cells';
import { namesTypedColumn, plainlyHoldsData } from './header';
import { commonest, isCommentLike, share, type Trial } from './trial';

const NEARLY_ALL = 0.8;
const MOST = 0.5;
const OUTVOTING_RECORDS = 3;

export interface Table {
  width: number;
  /** The index, among the trial's records, of the table's first. Those before it are a preamble. */
  firstRecord: number;
}

/** Whether it has `width` fields, once any trailing delimiters are set aside. */
function fits(record: RawRecord, width: number): boolean {
  const surplus = record.fieldCount - width;
  return surplus === 0 || (surplus > 0 && record.trailingEmptyFields(surplus) === surplus);
}

/**
 * When every record ends in an empty field, a header that is one short may have lost a delimiter, or the records may
 * have gained one. Quoting tells: the columns that the header encloses then end earlier than those of the records.
 */
function headerLostDelimiter(header: RawRecord, rest: RawRecord[]): boolean {
  const isEnclosed = (record: RawRecord, field: number): boolean =>
    field < record.fieldCount && record.openingQuote(field) >= 0;
  const isUsuallyEnclosed = (field: number): boolean => share(rest, (record) => isEnclosed(record, field)) > 0.5;
  let last = header.fieldCount - 1;
  while (last >= 0 && !isEnclosed(header, last)) last--;
  return last >= 0 && isUsuallyEnclosed(last + 1) && !isUsuallyEnclosed(last + 2);
}

const isProse = (record: RawRecord): boolean => record.fieldCount === 1 || isCommentLike(record);

/** The index of the record that starts a table of `width` below title lines, or 0. */
function findStartBelowTitles(records: RawRecord[], width: number, neededShare: number): number {
  const start = records.findIndex((record) => record.fieldCount === width && !isCommentLike(record));
  if (start <= 0) return 0;
  const [above, [first, ...below]] = [records.slice(0, start), records.slice(start)];
  if (share(below, (record) => fits(record, width) || record.hasQuoteFault) < neededShare) return 0;
  const isSetApart = above[start - 1].next < first.start && !plainlyHoldsData(first, below);
  const hasHeader = isSetApart || namesTypedColumn(first, below);
  // A header that was written with another delimiter is no title.
  if (start === 1 && !hasHeader && new OtherDelimiters(first.scanner, width).find(above[0].start)) return 0;
  if (above.every(isProse)) return hasHeader || below.length > 1 ? start : 0;
  if (below.length < 2) return 0;
  if (hasHeader) return above.length > 1 && above.every((record) => record.fieldCount > width) ? 0 : start;
  if (start === 1 && above[0].text().includes(', ') && !first.text().includes(', ') && !plainlyHoldsData(first, below))
    return start;
  // The wide line just above the data is its header, although its count is wrong.
  const isNarrow = (record: RawRecord): boolean => record.fieldCount <= width / 2 || isCommentLike(record);
  if (!isNarrow(above[start - 1])) return above.slice(0, -1).every(isNarrow) ? start - 1 : 0;
  return above.every(isNarrow) && (isProse(above[0]) || !plainlyHoldsData(first, below)) ? start : 0;
}

/** The first record sets the width, unless it is clearly outvoted. */
function voteOnWidth([first, ...rest]: RawRecord[]): number {
  const sound = rest.filter((record) => !record.hasQuoteFault);
  const rival = commonest(sound.map((record) => record.fieldCount));
  if (rival === undefined || sound.some((record) => record.fieldCount === first.fieldCount)) return first.fieldCount;
  // A count that came from a broken quote is no vote.
  if (first.hasQuoteFault) return rival;
  if (sound.length < OUTVOTING_RECORDS) return first.fieldCount;
  const onlyFirstTrails =
    sound.slice(0, OUTVOTING_RECORDS).every((record) => record.fieldCount === rival) && fits(first, rival);
  const isOutvoted = onlyFirstTrails || share(sound, (record) => fits(record, rival)) >= NEARLY_ALL;
  const onlyRestTrail = share(sound, (record) => fits(record, first.fieldCount)) >= NEARLY_ALL;
  return isOutvoted && (!onlyRestTrail || headerLostDelimiter(first, sound)) ? rival : first.fieldCount;
}

/** Whether title lines stand above a table so regular that it cannot be a single column with stray delimiters. */
export function hasTitledTable({ records, usualWidth, syntax }: Trial): boolean {
  const start = usualWidth > 1 ? findStartBelowTitles(records, usualWidth, MOST) : 0;
  const [first, ...below] = records.slice(start);
  if (start === 0 || namesTypedColumn(first, below)) return start > 0;
  // With no header to go by, `a; b` is punctuation, and one word above pairs such as `a;b` names a column of lists.
  const isPunctuation = first.text().includes(`${syntax.delimiter} `);
  const couldBeLists = start === 1 && usualWidth === 2 && !/\s/.test(records[0].text());
  return !isPunctuation && !couldBeLists && share(below, (record) => fits(record, usualWidth)) >= NEARLY_ALL;
}

/** Finds where the table starts, and how many fields its records should have. */
export function findTable(trial: Trial): Table {
  const { records, usualWidth } = trial;
  const [first] = records;
  if (trial.isRegular) return { width: first?.fieldCount ?? 1, firstRecord: 0 };
  let firstRecord = 0;
  if (usualWidth > 1 && usualWidth !== first.fieldCount) {
    // Under a line of prose the file is faulty as it stands, so a table with notes after it will do.
    firstRecord = findStartBelowTitles(records, usualWidth, isProse(first) ? MOST : NEARLY_ALL);
    if (firstRecord === 0 && isCommentLike(first))
      firstRecord = Math.max(
        0,
        records.findIndex((record) => !isProse(record)),
      );
  }
  return { width: voteOnWidth(records.slice(firstRecord)), firstRecord };
}

/** Where a header of another width starts, with records of its own below it; or -1. */
export function findSecondTable(table: RawRecord[], width: number): number {
  const start = table.findIndex((record, index) => index > 1 && record.fieldCount !== width && record.fieldCount > 1);
  const [header, ...below] = start < 0 ? [] : table.slice(start, start + 1 + OUTVOTING_RECORDS);
  const isTable =
    below.length === OUTVOTING_RECORDS && below.every((record) => record.fieldCount === header.fieldCount);
  return isTable && !cellsOf(header).some(isTyped) && namesTypedColumn(header, below) ? header.start : -1;
}
