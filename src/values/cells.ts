import type { RawRecord } from '../parser/record';

const JUDGED_FIELDS = 64;
const JUDGED_BYTES = 200;

/** The start of each of a record's first values, which is enough to judge it by. */
export function cellsOf(record: RawRecord): string[] {
  const cells: string[] = [];
  for (let field = 0; field < Math.min(record.fieldCount, JUDGED_FIELDS); field++) {
    const start = record.contentStart(field);
    cells.push(record.text(start, Math.min(record.contentEnd(field), start + JUDGED_BYTES)));
  }
  return cells;
}

const NUMBER = /^[-+(]?[$€£¥]? ?[-+]?(\d+|\d{1,3}([,. ]\d{3})+|(?=[.,]\d))([.,]\d+)?([eE][-+]?\d+)? ?[%$€£)]?$/;
const DATE_OR_TIME =
  /^(\d{1,4}[-/.]\d{1,2}[-/.]\d{0,4}[ T]?)?(\d{1,2}:\d\d(:\d\d([.,]\d+)?)? ?([ap]m|Z|[-+]\d\d:?\d\d)?)?$/i;

/** Whether a cell is a number, a date or a time: something that is plainly a value and not a name. */
export function isTyped(cell: string): boolean {
  const text = cell.trim();
  return /\d/.test(text) && (NUMBER.test(text) || DATE_OR_TIME.test(text));
}

export const isFilled = (cell: string): boolean => cell.trim() !== '';
