import { decodeUtf8, encodeUtf8 } from '../common/utf8';
import { canDelimit, COMMON_DELIMITERS, type Layout, type LineOptions, type Syntax } from '../parser/syntax';
import { type AboveTable, describeAboveTable } from './above-table';
import { delimiterByExtension } from './candidates';
import { chooseReading, findBetterDelimiter } from './choice';
import { findEnclosedDelimiter } from './enclosed-records';
import { plainlyHoldsData } from './header';
import { countSpacedColumns } from './spaced-columns';
import { commonest, type Sample, Trial } from './trial';

export interface DetectionOptions extends Partial<Syntax>, LineOptions {
  header?: boolean;
  /** A schema has just one field. */
  expectsOneColumn?: boolean;
  fileName?: string;
}

/** How a file is to be read, and what was noticed on the way. */
export interface Detection extends AboveTable {
  syntax: Syntax;
  layout: Layout;
  hasHeader: boolean;
  /** The first record plainly holds data, whatever the option `header` says. */
  startsWithData: boolean;
  /** Where `'` first encloses a field, if it is the quote because the sample fails with `"`; else Infinity. */
  singleQuoteAt: number;
  /** The delimiter that yields a table, where the given one does not. */
  betterDelimiter?: string;
  /** How much better the delimiter is than the next, in the units of `WEIGHTS`. Infinity if it has no rival. */
  lead: number;
  /** The delimiter inside the quotes, if each line is a whole record in quotes. */
  enclosedDelimiter?: string;
  /** How many columns the spaces make, if tabs were expected and there are none. Otherwise 0. */
  spacedColumns: number;
  /** The option of that name, or with `findTable`, the number that skips the title too. */
  skipLines: number;
  /** More of the file could change the result: it had few lines, or none as wide as the header. */
  needsLargerSample: boolean;
  /** The reading of the sample that all this came from. */
  trial: Trial;
}

const ENOUGH_LINES = 16;

function findSepLine(bytes: Uint8Array): { delimiter: string; end: number } | undefined {
  if (bytes[0] !== 0x22 && (bytes[0] | 0x20) !== 0x73) return undefined;
  const match = /^("?)sep=([^\r\n"\ufffd])\1(?=[\r\n])/iu.exec(decodeUtf8(bytes, 0, Math.min(bytes.length, 12)));
  return match ? { delimiter: match[2], end: encodeUtf8(match[0]).length } : undefined;
}

/** Works out the dialect from the start of a file. Options always win. */
export function detect(bytes: Uint8Array, isWhole: boolean, options: DetectionOptions): Detection {
  const sepLine = options.recordSeparator ? undefined : findSepLine(bytes);
  const sample: Sample = { bytes, isWhole, sepLineEnd: sepLine?.end ?? 0 };
  const { escape, recordSeparator, quote = '"' } = options;
  const isFree = (delimiter: string | undefined): boolean =>
    delimiter !== undefined && canDelimit(delimiter, { quote, escape, recordSeparator });
  const stated = options.delimiter ?? [sepLine?.delimiter].find(isFree);
  const delimiter = stated ?? [delimiterByExtension(options.fileName), ...COMMON_DELIMITERS].find(isFree) ?? ',';

  const base = new Trial(sample, { delimiter, quote, escape, recordSeparator }, options, 1);
  const isExpectedColumn =
    options.expectsOneColumn === true && base.records[0]?.fieldCount === 1 && base.readOn().isRegular;
  const choice = chooseReading(base, stated !== undefined || isExpectedColumn, options.quote === undefined);
  const { trial, lead, singleQuoteAt } = choice;
  const betterDelimiter = options.delimiter === undefined || isExpectedColumn ? undefined : findBetterDelimiter(trial);
  const reading = betterDelimiter ? { ...choice, start: 0, width: 1 } : choice;
  const table = trial.records.slice(reading.start);
  const [first, ...below] = table;
  const isOutvoted = first?.fieldCount > 1 && first.fieldCount !== reading.width && !first.hasQuoteFault;
  const width = isOutvoted && trial.laterHasRunOf(first.fieldCount) ? first.fieldCount : reading.width;
  // A blank line is only a record in a file of one column.
  const endings = (width > 1 ? trial.records : trial.lines)
    .map((record) => record.ending)
    .filter((ending) => ending !== '');
  const layout: Layout = {
    width,
    lineEnding: commonest(endings) ?? recordSeparator ?? '\r\n',
    sepLineEnd: sample.sepLineEnd,
    preambleEnd: reading.start > 0 ? first.start : 0,
  };
  const above = describeAboveTable(reading, options.header !== false);
  if (options.findTable && !above.doubtAbove && above.linesAbove > options.skipLines)
    return detect(bytes, isWhole, {
      ...options,
      delimiter: options.delimiter ?? sepLine?.delimiter,
      skipLines: above.linesAbove,
    });
  const startsWithData = first !== undefined && above.paddedTitleEnd === 0 && plainlyHoldsData(first, below);
  return {
    syntax: trial.syntax,
    layout,
    hasHeader: options.header ?? !startsWithData,
    startsWithData,
    singleQuoteAt,
    betterDelimiter,
    lead,
    enclosedDelimiter: width === 1 ? findEnclosedDelimiter(trial) : undefined,
    spacedColumns: isExpectedColumn || betterDelimiter ? 0 : countSpacedColumns(trial, width, options),
    ...above,
    skipLines: options.skipLines,
    needsLargerSample: trial.lineCount < ENOUGH_LINES || (isOutvoted && width !== first.fieldCount),
    trial,
  };
}
