import { isDigit, SPACE } from '../common/bytes';
import { decodeUtf8 } from '../common/utf8';
import { CellShape } from '../parser/simd/cell-shapes';
import { dateFormOf, isLetter } from './date-form';
import { isEmailAt } from './email';
import { dateForm, DateLayout, DateReading, Form, HAS_NON_ASCII, MOST_DIGITS, MOST_WORDS_IN_NAME } from './forms';
import { isMissingWordAt } from './missing';
import { amountFormOf, hasLetterForDigit, numberFormOf } from './number-form';
import { decodeUtf7, mayBeUtf7 } from './utf7';

/** No number, date or error value is longer. */
const LONGEST_FORMED = 40;

const [PLUS, AT_SIGN] = [0x2b, 0x40];

/**
 * Adding up the weights of a short value's bytes counts four things, in eight bits each: digits, letters, bytes outside
 * ASCII, and the signs that mark an address or UTF-7.
 */
const [LETTER, NON_ASCII, SIGN] = [1 << 8, 1 << 16, 1 << 24];
const WEIGHTS = Int32Array.from({ length: 256 }, (_, byte) => {
  if (byte === PLUS || byte === AT_SIGN) return SIGN;
  return isDigit(byte) ? 1 : isLetter(byte) ? LETTER : byte >= 0x80 ? NON_ASCII : 0;
});

/** The error values of Excel, Google Sheets and LibreOffice, in English, German, French, Spanish, Italian and Dutch. */
const ERROR_VALUE =
  /^(#¡?(REF|RIF|BEZUG|VERW|VALUE|VALEUR|VALORE?|WERT|WAARDE|DIV\/0|DEEL\/0|NUM|NOMBRE|ZAHL|GETAL|NULL?|SPILL|CALC|ERROR)!|#¿?(NAME|NOM|NOME|NOMBRE|NAAM)\?|Err:5\d\d|#{5,})$/;
const NOT_AVAILABLE = /^#(N\/[ABD]|NV)$/;

function errorFormOf(bytes: Uint8Array, start: number, end: number): Form | undefined {
  // This test on the bytes avoids making a string of each colour, such as #CB9978.
  const last = bytes[end - 1];
  const mayBeError =
    bytes[start] === 0x23
      ? last === 0x21 || last === 0x3f || last === 0x23 || bytes[start + 1] === 0x4e
      : end - start === 7 && bytes[start + 3] === 0x3a;
  if (!mayBeError) return undefined;
  const text = decodeUtf8(bytes, start, end);
  return ERROR_VALUE.test(text) ? Form.ErrorValue : NOT_AVAILABLE.test(text) ? Form.NotAvailable : undefined;
}

/** For a value with `@` or `+`. */
function formWithSign(bytes: Uint8Array, start: number, end: number, isAscii: boolean): Form | undefined {
  if (isEmailAt(bytes, start, end)) return Form.Email;
  const isUtf7 = isAscii && mayBeUtf7(bytes, start, end) && decodeUtf7(decodeUtf8(bytes, start, end)) !== undefined;
  return isUtf7 ? Form.Utf7 : undefined;
}

function formOfLong(bytes: Uint8Array, start: number, end: number): number {
  let all = 0;
  for (let at = start; at < end; at++) all |= WEIGHTS[bytes[at]];
  let words = 1;
  for (let at = start; at < end && words <= MOST_WORDS_IN_NAME; at++)
    if (bytes[at] === SPACE && bytes[at - 1] !== SPACE) words++;
  const isAscii = (all & NON_ASCII) === 0;
  const special = all & SIGN ? formWithSign(bytes, start, end, isAscii) : undefined;
  return (special ?? (words > MOST_WORDS_IN_NAME ? Form.Prose : Form.Text)) | (isAscii ? 0 : HAS_NON_ASCII);
}

/** The form of a value that is not empty and has no space around it, and perhaps `HAS_NON_ASCII`. */
export function formOf(bytes: Uint8Array, start: number, end: number): number {
  const length = end - start;
  if (length > LONGEST_FORMED) return formOfLong(bytes, start, end);
  let sum = 0;
  for (let at = start; at < end; at++) sum += WEIGHTS[bytes[at]];
  const first = bytes[start];
  if (sum === length)
    return (first === 0x30 && length > 1 ? Form.ZeroAndDigits : Form.Digits) + Math.min(length, MOST_DIGITS) - 1;
  const plain = isDigit(first) ? Form.DigitsAndText : Form.Text;
  const error = first === 0x23 || first === 0x45 ? errorFormOf(bytes, start, end) : undefined;
  if (error !== undefined) return error;
  const digits = sum & 0xff;
  const letters = (sum >> 8) & 0xff;
  const isAscii = ((sum >> 16) & 0xff) === 0;
  const special = sum >= SIGN && letters > 1 ? formWithSign(bytes, start, end, isAscii) : undefined;
  if (!isAscii)
    return (
      (special ?? (digits > 0 && letters === 0 ? amountFormOf(bytes, start, end) : undefined) ?? plain) | HAS_NON_ASCII
    );
  if (special !== undefined) return special;
  if (digits === 0) return isMissingWordAt(bytes, start, end) ? Form.Missing : Form.Text;
  return (
    (letters <= 1 ? numberFormOf(bytes, start, end) : undefined) ??
    dateFormOf(bytes, start, end) ??
    (letters === 0 ? amountFormOf(bytes, start, end) : undefined) ??
    (letters === 1 && hasLetterForDigit(bytes, start, end) ? Form.LetterInNumber : plain)
  );
}

const FORMS_BY_SHAPE: Partial<Record<CellShape, Form>> = {
  [CellShape.Empty]: Form.Empty,
  [CellShape.Words]: Form.Text,
  [CellShape.IsoDate]: dateForm(DateLayout.YearFirst, DateReading.Any),
  [CellShape.Negative]: Form.OtherNumber,
  [CellShape.Point]: Form.Point,
  [CellShape.Comma]: Form.Comma,
  [CellShape.PointOrThousands]: Form.PointOrThousands,
  [CellShape.CommaOrThousands]: Form.CommaOrThousands,
};

/** For each shape that the kernel names, what `formOf` would return. -1 for the others. */
export const FORM_OF_SHAPE: Int16Array = Int16Array.from({ length: CellShape.Count }, (_, shape: CellShape) => {
  if (shape >= CellShape.LongText) return shape - CellShape.LongText > MOST_WORDS_IN_NAME ? Form.Prose : Form.Text;
  if (shape < CellShape.Digits) return FORMS_BY_SHAPE[shape] ?? -1;
  const digits = (shape - CellShape.Digits) % (CellShape.ZeroAndDigits - CellShape.Digits);
  return (shape > CellShape.ZeroAndDigits && digits > 1 ? Form.ZeroAndDigits : Form.Digits) + digits - 1;
});
