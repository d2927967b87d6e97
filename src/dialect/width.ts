import { OtherDelimiters } from '../parser/other-delimiter';
import type { RawRecord } from '../parser/record';
import { namesTypedColumn, plainlyHoldsData } from './header';
import { commonest, isCommentLike, share, type Trial } from './trial';

const NEARLY_ALL = 0.8;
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

/** The index of the record that starts a table of `width` below title or comment lines, or 0. */
function findTableBelowPreamble(records: RawRecord[], width: number): number {
  const start = records.findIndex((record) => record.fieldCount === width && !isCommentLike(record));
  if (start <= 0) return 0;
  const [above, [first, ...below]] = [records.slice(0, start), records.slice(start)];
  if (below.length === 0 || share(below, (record) => fits(record, width) || record.hasQuoteFault) < NEARLY_ALL)
    return 0;
  const hasHeader = namesTypedColumn(first, below);
  // A header that was written with another delimiter is no title.
  if (start === 1 && !hasHeader && new OtherDelimiters(first.scanner, width).find(above[0].start)) return 0;
  const isProse = (record: RawRecord): boolean => record.fieldCount === 1 || isCommentLike(record);
  if (above.every(isProse)) return hasHeader || below.length > 1 || above.every(isCommentLike) ? start : 0;
  if (below.length < 2) return 0;
  if (hasHeader) return above.length > 1 && above.every((record) => record.fieldCount > width) ? 0 : start;
  return above.every((record) => record.fieldCount <= width / 2) && !plainlyHoldsData(first, below) ? start : 0;
}

/** The first record sets the width, unless it is a title or is clearly outvoted. */
export function findTable(trial: Trial): Table {
  const { records } = trial;
  const [first, ...rest] = records;
  if (trial.isRegular) return { width: first?.fieldCount ?? 1, firstRecord: 0 };

  const soundRest = rest.filter((record) => !record.hasQuoteFault);
  const usual = trial.usualWidth;
  const firstRecord = usual > 1 && usual !== first.fieldCount ? findTableBelowPreamble(records, usual) : 0;
  if (firstRecord > 0) return { width: usual, firstRecord };

  const rival = commonest(soundRest.map((record) => record.fieldCount));
  const stands = { width: first.fieldCount, firstRecord: 0 };
  if (rival === undefined || soundRest.some((record) => record.fieldCount === first.fieldCount)) return stands;
  // A count that came from a broken quote is no vote.
  if (first.hasQuoteFault) return { width: rival, firstRecord: 0 };
  const isOutvoted =
    soundRest.length >= OUTVOTING_RECORDS && share(soundRest, (record) => fits(record, rival)) >= NEARLY_ALL;
  const recordsOnlyTrail = share(soundRest, (record) => fits(record, first.fieldCount)) >= NEARLY_ALL;
  return isOutvoted && (!recordsOnlyTrail || headerLostDelimiter(first, soundRest))
    ? { width: rival, firstRecord: 0 }
    : stands;
}
