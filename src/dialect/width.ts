import type { RawRecord } from '../parser/record';
import type { Layout } from '../parser/syntax';
import { commonest, share, type Trial } from './trial';

const NEARLY_ALL = 0.8;
const OUTVOTING_RECORDS = 3;

/** Whether it has `width` fields, once any trailing delimiters are set aside. */
export function fits(record: RawRecord, width: number): boolean {
  const surplus = record.fieldCount - width;
  return surplus === 0 || (surplus > 0 && record.trailingEmptyFields(surplus) === surplus);
}

/** If the sample has several records below the first, and each ends in delimiters, how many most have. Otherwise 0. */
export function usualSurplusOf(trial: Trial, { width, preambleEnd }: Layout): number {
  const below = (): RawRecord[] => trial.records.filter(({ start }) => start >= preambleEnd).slice(1);
  const hasSurplus = (record: RawRecord): boolean => record.fieldCount > width && fits(record, width);
  // The records that detection has read rule out most files, so the rest of the sample is seldom read.
  if (!below().every(hasSurplus)) return 0;
  trial.readOn();
  const records = below();
  if (records.length < 2 || !records.every(hasSurplus)) return 0;
  // The counts are sorted, so that the smaller one wins a tie.
  return commonest(records.map(({ fieldCount }) => fieldCount - width).sort((a, b) => a - b)) ?? 0;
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

/** The first record sets the width, unless it is clearly outvoted. */
export function widthOf([first, ...rest]: RawRecord[]): number {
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
