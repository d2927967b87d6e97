import { Form, formsFrom, MOST_DIGITS } from '../../../values/forms';
import type { Column, KeptCell } from './column';

const CODES_OF_THREE_DIGITS = /^\d{3}(,\d{3})+$/;
/** Beside a number with this many digits, one with six is no surprise. */
const DIGITS_OF_LARGE_NUMBER = 5;
/** If more of a column's values have a comma that cannot divide thousands, that is a decimal comma. */
const MOST_LIST_SHARE = 0.1;

/**
 * Whether a value such as `101,102` is a list of whole numbers rather than one amount. The column must have no
 * fractions, and either has other lists such as `7,12` or has no number that is nearly so large.
 */
export function isNumberList({ text }: KeptCell, column: Column): boolean {
  if (!CODES_OF_THREE_DIGITS.test(text.trim()) || column.count([Form.Point, Form.PointOrThousands]) > 0) return false;
  const otherLists = column.count([Form.Comma]);
  if (otherLists > 0) return otherLists <= MOST_LIST_SHARE * column.size;
  const shorterLengths = DIGITS_OF_LARGE_NUMBER - 1;
  return column.count(formsFrom(Form.Digits + shorterLengths, MOST_DIGITS - shorterLengths)) === 0;
}
