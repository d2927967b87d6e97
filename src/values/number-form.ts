import { isDigit, SPACE } from '../common/bytes';
import { decodeUtf8, encodeUtf8 } from '../common/utf8';
import { amountOf, groupedNotationsOf } from './amount';
import { isLetter } from './date-form';
import { Form } from './forms';

const [APOSTROPHE, COLON] = [0x27, 0x3a];
const [DOLLAR, PERCENT, PLUS, COMMA, MINUS, POINT, ZERO, CAPITAL_E, SMALL_E] = [
  0x24, 0x25, 0x2b, 0x2c, 0x2d, 0x2e, 0x30, 0x45, 0x65,
];
/** O, o, I and l, which look like 0 and 1. */
const LOOKALIKES = [0x4f, 0x6f, 0x49, 0x6c];
/** A spreadsheet shows at most this many digits after the point when it switches to scientific notation. */
const MOST_SHOWN_DECIMALS = 5;

/** Reads an exponent such as `e-12`, and returns it without its sign. Returns -1 for any other bytes. */
function exponentOf(bytes: Uint8Array, start: number, end: number): number {
  if ((bytes[start] | 0x20) !== SMALL_E) return -1;
  let at = start + (bytes[start + 1] === PLUS || bytes[start + 1] === MINUS ? 2 : 1);
  if (at >= end) return -1;
  let exponent = 0;
  for (; at < end && isDigit(bytes[at]); at++) exponent = 10 * exponent + bytes[at] - ZERO;
  return at === end ? exponent : -1;
}

/** The form of a value that is written as a number, with a sign, a decimal part or anything else but bare digits. */
export function numberFormOf(bytes: Uint8Array, start: number, end: number): Form | undefined {
  let at = bytes[start] === MINUS || bytes[start] === PLUS ? start + 1 : start;
  if (bytes[at] === DOLLAR) at++;
  const last = bytes[end - 1] === PERCENT ? end - 1 : end;
  const first = at;
  while (at < last && isDigit(bytes[at])) at++;
  const wholeDigits = at - first;
  const mayGroup = wholeDigits >= 1 && wholeDigits <= 3 && bytes[first] !== ZERO;
  const firstMark = bytes[at];
  let marks = 0;
  let mark = 0;
  let digits = 0;
  while (at < last && (bytes[at] === POINT || bytes[at] === COMMA)) {
    // Every mark but the last divides thousands.
    if (marks++ > 0 && !(mayGroup && digits === 3 && mark === firstMark)) return undefined;
    mark = bytes[at++];
    for (digits = 0; at < last && isDigit(bytes[at]); at++) digits++;
    if (digits === 0) return undefined;
  }
  if (at === first) return undefined;
  if (at < last) {
    const exponent = exponentOf(bytes, at, last);
    if (exponent < 0) return undefined;
    const isAsShown = bytes[at] === CAPITAL_E && bytes[at + 1] === PLUS && wholeDigits === 1;
    if (isAsShown && digits <= MOST_SHOWN_DECIMALS && exponent > digits) return Form.RoundedInteger;
  }
  if (marks === 0) return Form.OtherNumber;
  if (marks > 1) {
    if (mark === firstMark && digits !== 3) return undefined;
    return firstMark === COMMA ? Form.GroupedWithPoint : Form.GroupedWithComma;
  }
  if (mayGroup && digits === 3 && at === last) return mark === POINT ? Form.PointOrThousands : Form.CommaOrThousands;
  return mark === POINT ? Form.Point : Form.Comma;
}

/** The form of an amount that `numberFormOf` does not know, such as `€12.50`, `5 %` or `1 234,5`. */
export function amountFormOf(bytes: Uint8Array, start: number, end: number): Form | undefined {
  // This test on the bytes avoids making a string of each time of day or telephone number.
  let mayBeAmount = false;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (byte === COLON || (byte === MINUS && at > start && isDigit(bytes[at - 1]))) return undefined;
    mayBeAmount ||= byte >= 0x80 || byte === SPACE || byte === APOSTROPHE || byte === DOLLAR;
  }
  const amount = mayBeAmount ? amountOf(decodeUtf8(bytes, start, end)) : undefined;
  if (!amount) return undefined;
  const digits = encodeUtf8(amount.digits);
  const form = numberFormOf(digits, 0, digits.length);
  return form ?? (groupedNotationsOf(amount.digits).length > 0 ? Form.GroupedWithSpace : undefined);
}

/** Whether a value with one letter is otherwise a number. At either end, as in 12b or A4, a letter is mostly meant. */
export function hasLetterForDigit(bytes: Uint8Array, start: number, end: number): boolean {
  const first = bytes[start] === MINUS ? start + 1 : start;
  let marks = 0;
  for (let at = first; at < end; at++) {
    const byte = bytes[at];
    if (isLetter(byte)) {
      if ((at === first || at === end - 1) && !LOOKALIKES.includes(byte)) return false;
    } else if (!isDigit(byte) && ((byte !== POINT && byte !== COMMA) || ++marks > 1)) {
      return false;
    }
  }
  return true;
}
