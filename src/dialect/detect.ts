import { decodeUtf8, encodeUtf8 } from '../common/utf8';
import type { RawRecord } from '../parser/record';
import { canDelimit, COMMON_DELIMITERS, type Layout, type LineOptions, type Syntax } from '../parser/syntax';
import { chooseDelimiter, delimiterByExtension } from './delimiter';
import { namesTypedColumn, plainlyHoldsData } from './header';
import { findSingleQuoted } from './single-quotes';
import { commonest, isCommentLike, type Sample, Trial } from './trial';
import { findSecondTable, findTable } from './width';

export interface DetectionOptions extends Partial<Syntax>, LineOptions {
  header?: boolean;
  /** A schema has just one field. */
  expectsOneColumn?: boolean;
  fileName?: string;
}

/** How a file is to be read, and what was noticed on the way. */
export interface Detection {
  syntax: Syntax;
  layout: Layout;
  hasHeader: boolean;
  /** Where `'` first encloses a field, if it is the quote because the sample fails with `"`; else Infinity. */
  singleQuoteAt: number;
  /** The delimiter that yields a table, where the given one yields one column. */
  betterDelimiter?: string;
  /** What every line of the preamble starts with, if it is made of comments. */
  commentPrefix?: string;
  /** Where a second table starts, or -1. */
  secondTableAt: number;
  /** Many records are short, and none is long. */
  omitsEmptyFields: boolean;
  /** The reading of the sample that all this came from. */
  trial: Trial;
}

/** This many regular records, with no rival delimiter in the first, settle the matter. */
const QUICK_LOOK = 24;

function findSepLine(bytes: Uint8Array): { delimiter: string; end: number } | undefined {
  if (bytes[0] !== 0x22 && (bytes[0] | 0x20) !== 0x73) return undefined;
  const match = /^("?)sep=([^\r\n"\ufffd])\1(?=[\r\n])/iu.exec(decodeUtf8(bytes, 0, Math.min(bytes.length, 12)));
  return match ? { delimiter: match[2], end: encodeUtf8(match[0]).length } : undefined;
}

function isPlainlySettled(trial: Trial): boolean {
  if (!trial.isRegularTable) return false;
  const [first] = trial.records;
  const line = first.bytes.subarray(first.start, first.end);
  const hasRival = COMMON_DELIMITERS.some(
    (other) => other !== trial.syntax.delimiter && line.includes(other.charCodeAt(0)),
  );
  return !hasRival && trial.lines.every((record) => record.kind === 'fields' && record.ending === first.ending);
}

/** The delimiter under which a single column is a table, sound or not. */
function findBetterDelimiter(trial: Trial): string | undefined {
  if (trial.records.length === 0 || trial.records[0].fieldCount > 1 || findTable(trial).firstRecord > 0)
    return undefined;
  const other = chooseDelimiter(trial, false);
  const { delimiter } = other.syntax;
  const table = other.records.slice(findTable(other).firstRecord);
  if (other === trial || table.length < 2 || table[0].fieldCount === 1) return undefined;
  const isPunctuation = table.every((record) => record.text().includes(`${delimiter} `));
  return isPunctuation && !namesTypedColumn(table[0], table.slice(1)) ? undefined : delimiter;
}

function commentPrefixOf(preamble: RawRecord[], table: RawRecord[], width: number): string | undefined {
  const [first] = preamble;
  const wouldSkipData = table.some((record) => isCommentLike(record) && record.fieldCount === width);
  if (!first || !preamble.every(isCommentLike) || wouldSkipData) return undefined;
  return first.text().startsWith('#') ? '#' : '//';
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

  let trial = new Trial(sample, { delimiter, quote, escape, recordSeparator }, options, QUICK_LOOK);
  let singleQuoteAt = Infinity;
  let betterDelimiter: string | undefined;
  const isExpectedColumn =
    options.expectsOneColumn && trial.isRegular && !trial.isRegularTable && trial.records.length > 0;
  if (!isExpectedColumn && !isPlainlySettled(trial)) {
    trial.readOn();
    if (stated === undefined) trial = chooseDelimiter(trial, options.quote === undefined);
    else if (options.delimiter !== undefined) betterDelimiter = findBetterDelimiter(trial);
    const singleQuoted = options.quote === undefined && !trial.isRegular && findSingleQuoted(trial);
    if (singleQuoted && singleQuoted.trial.isRegular) ({ trial, firstQuote: singleQuoteAt } = singleQuoted);
  }

  const { width, firstRecord } = betterDelimiter ? { width: 1, firstRecord: 0 } : findTable(trial);
  const table = trial.records.slice(firstRecord);
  const [first, ...below] = table;
  // A blank line is only a record in a file of one column.
  const endings = (width > 1 ? trial.records : trial.lines)
    .map((record) => record.ending)
    .filter((ending) => ending !== '');
  const layout: Layout = {
    width,
    lineEnding: commonest(endings) ?? recordSeparator ?? '\r\n',
    sepLineEnd: sample.sepLineEnd,
    preambleEnd: firstRecord > 0 ? first.start : 0,
  };
  const secondTableAt = findSecondTable(table, width);
  const shortCount = below.filter((record) => record.fieldCount < width && record.fieldCount > 1).length;
  return {
    syntax: trial.syntax,
    layout,
    hasHeader: options.header ?? (first === undefined || !plainlyHoldsData(first, below)),
    singleQuoteAt,
    betterDelimiter,
    commentPrefix: commentPrefixOf(trial.records.slice(0, firstRecord), table, width),
    secondTableAt,
    omitsEmptyFields:
      secondTableAt < 0 &&
      shortCount >= Math.max(2, below.length / 5) &&
      below.every((record) => record.fieldCount <= width),
    trial,
  };
}
