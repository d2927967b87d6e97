import { isDigit, SPACE } from '../common/bytes';
import { dateExists, MONTHS } from './calendar';
import { dateForm, DateLayout, DateReading, Form } from './forms';

const [COMMA, HYPHEN, POINT, SLASH, CAPITAL_T] = [0x2c, 0x2d, 0x2e, 0x2f, 0x54];
const MONTH_BY_START = new Map(
  MONTHS.map((name, index) => [(name.charCodeAt(0) << 16) | (name.charCodeAt(1) << 8) | name.charCodeAt(2), index + 1]),
);
/** Outside these years, three groups of digits are more likely a code or a telephone number. */
const [FIRST_YEAR, LAST_YEAR] = [1000, 2999];

export function isLetter(byte: number): boolean {
  return (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;
}

/** The first three parts of the value that is being read. The arrays are reused, so a cell allocates nothing. */
const values = new Int32Array(3);
/** How many digits each part has, or 0 for the name of a month. */
const lengths = new Int32Array(3);
const separators = new Int32Array(3);

/** The month that these letters name, in full or cut short; or 0. */
function monthOf(bytes: Uint8Array, start: number, end: number): number {
  if (end - start < 3) return 0;
  const month = MONTH_BY_START.get((bytes[start] << 16) | (bytes[start + 1] << 8) | bytes[start + 2] | 0x202020) ?? 0;
  for (let at = start + 3; month > 0 && at < end; at++)
    if ((bytes[at] | 0x20) !== MONTHS[month - 1].charCodeAt(at - start)) return 0;
  return month;
}

/** Returns how many parts the value has, or 0 if it is not made of parts. A time may follow the third. */
function readParts(bytes: Uint8Array, start: number, end: number): number {
  for (let part = 0, at = start; ; part++) {
    const from = at;
    let value = 0;
    while (at < end && at - from < 4 && isDigit(bytes[at])) value = 10 * value + bytes[at++] - 0x30;
    lengths[part] = at - from;
    if (at === from) {
      while (at < end && isLetter(bytes[at])) at++;
      value = monthOf(bytes, from, at);
      if (value === 0) return 0;
    }
    values[part] = value;
    if (at === end) return part + 1;
    const separator = (separators[part] = bytes[at++]);
    if (part === 2) return (separator === SPACE || separator === CAPITAL_T) && at < end && bytes[at] <= 0x39 ? 3 : 0;
    if (separator !== SPACE && (separator < COMMA || separator > SLASH)) return 0;
    if ((separator === COMMA || separator === POINT) && at < end && bytes[at] === SPACE) at++;
  }
}

const isShort = (part: number): boolean => lengths[part] === 1 || lengths[part] === 2;

const isYear = (part: number): boolean => values[part] >= FIRST_YEAR && values[part] <= LAST_YEAR;

function withOneOrder(layout: DateLayout, year: number, month: number, day: number): Form {
  return dateForm(layout, dateExists(year, month, day) ? DateReading.Any : DateReading.None);
}

function formOfNumbers(): Form | undefined {
  const separator = separators[0] === HYPHEN ? 0 : separators[0] === SLASH ? 1 : separators[0] === POINT ? 2 : -1;
  if (separator < 0 || separators[1] !== separators[0] || !isShort(1)) return undefined;
  const first = values[0];
  const second = values[1];
  const third = values[2];
  // Databases write 0000-00-00 for no date, and catalogues write 1950-00-00 for a year alone.
  if (second === 0 && (first === 0 || third === 0) && lengths[0] + lengths[2] === 6) return Form.Missing;
  if (isYear(0) && isShort(2)) return withOneOrder(DateLayout.YearFirst + separator, first, second, third);
  // 1.2.10 is more often a version than a date.
  const hasShortYear = lengths[2] === 2 && first <= 31 && (separators[0] !== POINT || lengths[0] + lengths[1] === 4);
  if (!isShort(0) || !(isYear(2) || hasShortYear)) return undefined;
  const layout = (isYear(2) ? DateLayout.YearLast : DateLayout.ShortYearLast) + separator;
  const isMonthFirst = dateExists(third, first, second);
  if (dateExists(third, second, first)) return dateForm(layout, isMonthFirst ? DateReading.Any : DateReading.DayFirst);
  return dateForm(layout, isMonthFirst ? DateReading.MonthFirst : DateReading.None);
}

/** The form of a value that is written as a date, whether or not that date exists. */
export function dateFormOf(bytes: Uint8Array, start: number, end: number): Form | undefined {
  const count = readParts(bytes, start, end);
  if (count < 2) return undefined;
  const name = lengths[0] === 0 ? 0 : lengths[1] === 0 ? 1 : -1;
  if (name < 0) return count === 3 ? formOfNumbers() : undefined;
  if (!isShort(1 - name)) return undefined;
  if (count === 2) return separators[0] === HYPHEN ? Form.DayAndMonth : undefined;
  if (!isYear(2) && lengths[2] !== 2) return undefined;
  const layout = name === 0 ? DateLayout.MonthNameAndDay : DateLayout.DayAndMonthName;
  return withOneOrder(layout, values[2], values[name], values[1 - name]);
}
