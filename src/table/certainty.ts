import { isUsualInText } from '../dialect/candidates';
import type { Detection, DetectionOptions } from '../dialect/detect';
import { isPlainlyHeader, namesTypedColumn } from '../dialect/header';
import { commonest, share } from '../dialect/trial';
import { fits } from '../dialect/width';
import { findEnclosedLines } from '../parser/guess/enclosed-lines';
import type { RawRecord } from '../parser/record';
import { cellsOf, isTyped } from '../values/cells';

/** How far the way in which a file is read can be trusted. A fix is safe only where what it relies on is certain. */
export interface Certainty {
  /** The file has several columns, and this delimiter separates them. */
  delimiter: boolean;
  /** The quote encloses fields here, and is not plain text as in many TSV files. */
  quote: boolean;
  /** The first record is a header, and the second is data. */
  header: boolean;
  /** No record of data can equal the first record. In one column of text, a value may well equal its name. */
  headerIsUnlikeData: boolean;
  /** Some field of the sample is enclosed. */
  enclosesFields: boolean;
  /** The number of fields that several records below the first have, and more than half of them; or 0. */
  usualFieldCount: number;
}

/** A lead of this size is more than any one doubtful sign, such as a missing header, can give. */
const CERTAIN_LEAD = 4;

function isDelimiterCertain({ syntax, layout, lead }: Detection, records: RawRecord[], showsHeader: boolean): boolean {
  if (lead < CERTAIN_LEAD || isUsualInText(syntax.delimiter) || records.length < 2) return false;
  const agreeing = share(records, (record) => fits(record, layout.width));
  const [first, ...below] = records;
  if (showsHeader || (isPlainlyHeader(first, below) && !hasDelimiterAsText(first))) return agreeing > 0.5;
  // Without a header, the lines may be one column of text that holds the delimiter, which detection does not weigh.
  const couldBeText = share(records, hasDelimiterAsText) > 0.5 && hasDelimiterAsText(first);
  return layout.preambleEnd === 0 && agreeing >= 0.9 && !couldBeText;
}

function enclosedFields(record: RawRecord): number[] {
  return Array.from({ length: record.hasQuoteFault ? 0 : record.fieldCount }, (_, field) => field).filter(
    (field) => record.openingQuote(field) >= 0,
  );
}

/** Whether the line has several words, and a delimiter where text has one: before a space, or inside a number. */
function hasDelimiterAsText(record: RawRecord): boolean {
  const { delimiter } = record.scanner.syntax;
  const text = record.text().replace(/"[^"]*"/g, '');
  return text.includes(`${delimiter} `) || (delimiter === ',' && text.includes(' ') && /\d,\d/.test(text));
}

/**
 * Whether the file uses quotes to enclose fields. A field that needs its quotes proves it, and so does a first record
 * that encloses every field. Quotes around a title, or around lines that may be records, prove nothing.
 */
function showsQuoting(records: RawRecord[], { syntax: { delimiter, quote } }: Detection): boolean {
  const needsQuotes = (record: RawRecord): boolean =>
    enclosedFields(record).some(
      (field) =>
        [delimiter, quote ?? ''].some((token) => record.value(field).includes(token)) &&
        field !== findEnclosedLines(record)?.field,
    );
  const enclosesAll = (record: RawRecord): boolean => enclosedFields(record).length === record.fieldCount;
  return records.some(needsQuotes) || records.slice(0, 1).some(enclosesAll);
}

export function certaintyOf(detection: Detection, options: DetectionOptions): Certainty {
  const { syntax, layout, hasHeader, trial } = detection;
  const records = trial.readOn().records.filter(({ start }) => start >= layout.preambleEnd);
  const [first, ...below] = records;
  const isHeader = hasHeader && below.length > 0 && !first.hasQuoteFault && !cellsOf(first).some(isTyped);
  // Files that were joined repeat the header, and those copies say nothing about the columns.
  const data = isHeader ? below.filter((record) => record.text() !== first.text()) : [];
  const namesColumn = isHeader && namesTypedColumn(first, data);
  const showsHeader = isHeader && namesTypedColumn(first, below) && namesTypedColumn(first, below.slice(0, 1));
  // The only numbers that a plain header has are years or dates in order.
  const namesPeriods = hasHeader && below.length > 1 && cellsOf(first).some(isTyped) && isPlainlyHeader(first, below);
  const isGiven = options.delimiter !== undefined || layout.sepLineEnd > 0;
  const fieldCount = commonest(below.map((record) => record.fieldCount)) ?? 0;
  const isUsual = below.length > 1 && share(below, (record) => record.fieldCount === fieldCount) > 0.5;
  return {
    delimiter: layout.width > 1 && (isGiven || isDelimiterCertain(detection, records, showsHeader)),
    quote: options.quote !== undefined || [',', ';'].includes(syntax.delimiter) || showsQuoting(records, detection),
    header: options.header ?? (showsHeader || namesPeriods),
    headerIsUnlikeData: namesColumn || (options.header === true && layout.width > 1),
    enclosesFields: records.some((record) => enclosedFields(record).length > 0),
    usualFieldCount: isUsual ? fieldCount : 0,
  };
}
