import { ColumnProfile } from '../columns/column-profile';
import { shapeOf, type ValueShape } from '../columns/value-shape';
import { encodeUtf8 } from '../common/utf8';
import type { RawRecord } from '../parser/record';
import { isTyped } from '../values/cells';
import { share, type Trial } from './trial';
import type { Evidence } from './weights';

const JUDGED_RECORDS = 24;
const JUDGED_BYTES = 400;

/** A web address, or a MAC or IPv6 address. */
const ADDRESS = /^([a-z]+:\/\/([^\s,;|^]|;(?=\w+=))+|[\da-f]{0,4}(:[\da-f]{0,4}){5,7})$/i;

/** A phone, card or account number in groups of digits. Numbers that are values of their own do not start so. */
const GROUPED_NUMBER = /^(\+\d+|\(\d+\)|0\d+|[A-Z]{2}\d\d|\d{4}(?=( \d{4}){3}$))( [\dA-Z()-]+)+$/;

/** Not punctuation or a thousands comma. A space counts only between numbers, and only if one has decimals. */
const DELIMITER_IN_VALUE = /,(?! |\d{3}\b)|;(?! )|[|^~¦§]|::.+::|^(?=.*\.)-?\d+(\.\d+)?( -?\d+(\.\d+)?)+$/;

interface JudgedCell {
  column: number;
  text: string;
  /** It is enclosed, a number, a date, a time, an address or a grouped number, so the marks in it are no sign of a wrong reading. */
  isWhole: boolean;
}

/** Where the records that are judged start. They are spread over the sample, and every reading is judged at the same. */
export function judgedOffsets({ voters }: Trial): number[] {
  const step = Math.ceil(voters.length / JUDGED_RECORDS);
  return voters.filter((_, index) => index % step === 0).map(({ start }) => start);
}

export function judgedRecords({ records }: Trial, offsets: readonly number[]): RawRecord[] {
  return records.filter(({ start, next }) => offsets.some((offset) => offset >= start && offset < next));
}

export function judgedText(record: RawRecord): string {
  return record.text(record.start, Math.min(record.end, record.start + JUDGED_BYTES));
}

function judgedCells(record: RawRecord): JudgedCell[] {
  const cells: JudgedCell[] = [];
  const limit = record.start + JUDGED_BYTES;
  for (let column = 0; column < record.fieldCount && record.fieldStart(column) < limit; column++) {
    const text = record.text(record.fieldStart(column), Math.min(record.fieldEnd(column), limit));
    const isEnclosed = record.openingQuote(column) >= 0 && !record.hasQuoteFault;
    cells.push({
      column,
      text,
      isWhole: isEnclosed || isTyped(text) || ADDRESS.test(text) || GROUPED_NUMBER.test(text),
    });
  }
  return cells;
}

/** Only the pattern counts. Parts of values repeat more than values do, which would favour any split, even of a date. */
function patternOf({ text, isWhole }: JudgedCell): ValueShape {
  const bytes = encodeUtf8(isWhole ? '0' : text.trim());
  const shape = shapeOf(bytes, 0, bytes.length);
  return { ...shape, sized: 0, sizedCost: 0, prefixed: 0, prefixedCost: 0, exact: 0, exactCost: 0, textCost: 0 };
}

/** The nats that it takes to describe the cells, each by what its column held before it. */
function descriptionLength(cells: readonly JudgedCell[]): number {
  const profiles: ColumnProfile[] = [];
  let length = 0;
  for (const cell of cells) {
    const profile = (profiles[cell.column] ??= new ColumnProfile());
    const pattern = patternOf(cell);
    length -= profile.fit(pattern);
    profile.add(pattern);
  }
  return length;
}

function cutsBrackets(text: string): boolean {
  return text.split(/[([{]/).length !== text.split(/[)\]}]/).length;
}

/** What the values say against a delimiter and a quote, wherever the table starts. */
export function valueEvidence(trial: Trial, offsets: readonly number[]): Evidence {
  const rows = judgedRecords(trial, offsets).map(judgedCells);
  const cells = rows.flat();
  const filled = cells.filter(({ text }) => text.trim() !== '');
  const texts = filled.filter(({ isWhole }) => !isWhole).map(({ text }) => text);
  const rowsWith = (pattern: RegExp): number =>
    share(rows, (row) => row.some(({ text, isWhole }) => !isWhole && pattern.test(text.trim())));
  const afterDelimiter = filled.filter(({ column }) => column > 0);
  const splits = rows.flatMap((row) => row.slice(1).map((cell, before) => [row[before], cell]));
  return {
    misfit: Math.log(1 + descriptionLength(cells)),
    text: texts.length / Math.max(1, filled.length),
    tabInValue: rowsWith(/[\t\x01-\x03\x07\x1c-\x1f]/),
    delimiterInValue: rowsWith(DELIMITER_IN_VALUE),
    delimiterInName: Number(rows[0]?.some(({ text, isWhole }) => !isWhole && /[,;|]/.test(text)) ?? false),
    separatesNothing: Number(afterDelimiter.length === 0 && cells.length > rows.length),
    punctuation: ',;:'.includes(trial.syntax.delimiter)
      ? share(splits, ([before, after]) => /\p{L}$/u.test(before.text) && /^ [^\s"]/.test(after.text))
      : 0,
    cutBrackets: share(texts, cutsBrackets),
    doubled: Number(afterDelimiter.length > 0 && afterDelimiter.every(({ column }) => column % 2 === 0)),
  };
}
