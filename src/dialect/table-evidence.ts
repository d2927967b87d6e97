import { findOtherDelimiter } from './other-delimiter';
import type { RawRecord } from '../parser/record';
import { isPlainlyHeader, plainlyHoldsData } from './header';
import { widthOfTableIn } from './tables-above';
import { isCommentLike, share, type Trial } from './trial';
import { judgedText } from './value-evidence';
import type { Evidence } from './weights';
import { fits } from './width';

/** Whether the line is one field, or a sentence that the delimiter splits only at its punctuation. */
export function isProse(record: RawRecord): boolean {
  const filled = record.fieldCount - record.trailingEmptyFields(record.fieldCount);
  return (
    filled === 1 ||
    record.value(0).endsWith(':') ||
    judgedText(record).split(`${record.scanner.syntax.delimiter} `).length >= filled
  );
}

function titleEvidence(
  above: readonly RawRecord[],
  first: RawRecord,
  below: readonly RawRecord[],
  width: number,
): Evidence {
  const titles = above.filter((record) => !isCommentLike(record));
  if (titles.length === 0) return {};
  const split = titles.filter((record) => !isProse(record));
  const isSetApart = above[above.length - 1].next < first.start;
  const isUnsure = !isSetApart && !isPlainlyHeader(first, below);
  const isName = isUnsure && above.length === 1 && /^\S+( \S+)?$/.test(judgedText(above[0]));
  return {
    titleNotSetApart: Number(isUnsure),
    nameAsTitle: isName ? 1 + Number(plainlyHoldsData(first, below)) : 0,
    pairsAbove: Math.log(1 + split.length),
    recordsAbove: Math.log(
      1 + split.filter((record) => record.fieldCount - record.trailingEmptyFields(record.fieldCount) > 2).length,
    ),
    wideAbove: Number(
      split.some(({ fieldCount }) => (isSetApart ? fieldCount >= width : 2 * fieldCount > width)) &&
        !isPlainlyHeader(first, below),
    ),
    tableAbove: Math.max(0, widthOfTableIn(split) - 1),
  };
}

/** What the records say against a table of `width` fields that starts at the record with the index `start`. */
export function tableEvidence(trial: Trial, start: number, width: number): Evidence {
  const { records, voters } = trial;
  const [first, ...rest] = records.slice(start);
  const below = rest.filter((record) => !isCommentLike(record) || record.fieldCount === width);
  const body = width === 1 ? below : below.slice(0, below.findLastIndex(({ fieldCount }) => fieldCount > 1) + 1);
  const table = [first, ...body];
  const above = records.slice(0, start);
  const outside = above.filter((record) => !isCommentLike(record)).length + below.length - body.length;
  const endsInDelimiter = table.every((record) => record.trailingEmptyFields(1) > 0);
  const isHeaderUnsplit = first.fieldCount === 1 && width > 1;
  const usesOtherDelimiter = first.fieldCount !== width && findOtherDelimiter(first, width) !== undefined;
  return {
    oneColumn: Number(width === 1),
    narrow: width > 1 ? 1 / (trial.usualWidth - 1) : 0,
    endsInDelimiter: Number(endsInDelimiter),
    quoteFaults: share(voters, (record) => record.hasQuoteFault),
    unsplit: share(table, ({ fieldCount }) => fieldCount > 1 !== width > 1),
    otherWidth: share(table, (record) => record.fieldCount > 1 && !fits(record, width)),
    outside: outside / (outside + table.length),
    headerWidth: Number(!fits(first, width) && !usesOtherDelimiter),
    unsplitHeader: Number(isHeaderUnsplit && !usesOtherDelimiter),
    noHeader: Number(!isPlainlyHeader(first, body) && !usesOtherDelimiter),
    ...titleEvidence(above, first, body, width),
  };
}
