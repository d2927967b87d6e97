import { isDigit } from '../../common/bytes';
import type { RawRecord } from '../record';
import type { Columns } from './columns';
import type { EnclosedLines } from './enclosed-lines';
import { FieldScores, isBracketed } from './field-scores';
import { WEIGHTS } from './weights';

/** The start of a longer value is evidence enough. */
const MOST_SCORED_CELLS = 1000;

/** What it costs for the field's two quotes to be text. */
function costOfStrayQuotes({ bytes }: RawRecord, { cells }: EnclosedLines): number {
  const [[firstStart, firstEnd], [lastStart, lastEnd]] = [cells[0], cells[cells.length - 1]];
  if (firstStart === firstEnd && lastStart === lastEnd) return WEIGHTS.dittoMarks;
  return WEIGHTS.strayQuote + (isDigit(bytes[lastEnd - 1]) ? WEIGHTS.inchMark : WEIGHTS.secondStrayQuote);
}

/** What speaks for one value, apart from how well its text fits. */
function signsOfOneValue(record: RawRecord, { field, cells }: EnclosedLines, columns: Columns): number {
  const firstOfNextLine = columns.width - field;
  const lineBreak = record.text(cells[firstOfNextLine - 1][1], cells[firstOfNextLine][0]);
  // The count includes this value, if it is in the sample.
  const { multilineCount } = columns.sampled(field);
  return (
    WEIGHTS.multilineColumn * Math.log(Math.max(1, multilineCount)) -
    WEIGHTS.firstMultilineValue +
    (record.ending !== '' && lineBreak !== record.ending ? WEIGHTS.oddBreakBetweenRecords : 0) +
    (isBracketed(record.bytes, record.contentStart(field), record.contentEnd(field)) ? WEIGHTS.bracketedValue : 0)
  );
}

/**
 * How much better the field reads as the cells of several records than as one value. That value may be text, a list of
 * values like the others of its column, or a table of its own.
 */
export function leadOfRecords(record: RawRecord, lines: EnclosedLines, columns: Columns): number {
  const { field } = lines;
  const cells = lines.cells.slice(0, MOST_SCORED_CELLS);
  const scores = new FieldScores(record.scanner, columns);
  let asRecords = -costOfStrayQuotes(record, lines);
  let [asList, asTable] = [-WEIGHTS.tableInValue, -WEIGHTS.tableInValue];
  for (const [index, [start, end]] of cells.entries()) {
    const isLoneQuote = start === end && (index === 0 || index === lines.cells.length - 1);
    if (isLoneQuote) continue;
    const { fit, gain } = scores.ofText(start, end, (field + index) % columns.width, false);
    asRecords += fit - (gain() < -WEIGHTS.misfit ? WEIGHTS.misfitInEnclosedLine : 0);
    asList += scores.ofText(start, end, field, true).fit;
    asTable += scores.outsideColumns(start, end);
  }
  const asText = scores.ofText(cells[0][0], cells[cells.length - 1][1], field, true).fit;
  return asRecords - Math.max(asText, asList, asTable) - signsOfOneValue(record, lines, columns);
}
