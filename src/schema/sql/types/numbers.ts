import { Decimal } from '../../../expression/decimal';
import { canonicalDecimal, compareDecimals } from '../../checks/types/decimal';
import { type Reading, readerOf, trimmed, type TypeReader } from './reading';

const INTEGER = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(\d+(?:\.\d*)?|\.\d+)(?:e([+-]?\d+))?$/i;
/** Most numbers are written just as their canonical text is. */
const CANONICAL = /^[1-9]\d{0,14}(\.\d{0,14}[1-9])?$/;
const HEXADECIMAL = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([+-]?\d+))?$/i;
/** The most digits that a `numeric` has before its point, and after it. */
const [MOST_WHOLE_DIGITS, MOST_PLACES] = [131_072, 16_383];
/** A `real` and a `double precision` keep any number of this many digits. */
const [SINGLE_DIGITS, DOUBLE_DIGITS] = [6, 15];

/** As in PostgreSQL, NaN is above all other numbers, and equals itself. */
export function compareNumbers(a: string, b: string): number {
  return a === 'NaN' || b === 'NaN' ? Number(a === 'NaN') - Number(b === 'NaN') : compareDecimals(a, b);
}

function specialValue(text: string): string | undefined {
  if (/^nan$/i.test(text)) return 'NaN';
  return /^[+-]?inf(inity)?$/i.test(text) ? `${text[0] === '-' ? '-' : ''}Infinity` : undefined;
}

function hint(text: string): string | undefined {
  if (/^[+-]?[1-9]\d{0,2}([, '’_]\d{3})+(\.\d+)?$/.test(text)) return 'Write it without grouping the digits.';
  if (/^[+-]?[\d.]+,\d+$/.test(text)) return 'Write it with a decimal point, and without grouping the digits.';
  if (/^-?\p{Sc} ?-?[\d.,]+$|^-?[\d.,]+ ?[\p{Sc}%]$/u.test(text)) return 'Remove the unit.';
  return undefined;
}

const NUMBER = { compare: compareNumbers, hint, quickForm: 'number', decimalMark: '.' } as const;

export function integerReader(least: string, most: string): TypeReader {
  const [leastNumber, mostNumber] = [Number(least), Number(most)];
  function cast(given: string): string | undefined {
    if (/^[1-9]\d{0,14}$/.test(given)) return +given >= leastNumber && +given <= mostNumber ? given : undefined;
    const text = trimmed(given);
    const value = INTEGER.test(text) ? canonicalDecimal(text) : undefined;
    return value && compareDecimals(value, least) >= 0 && compareDecimals(value, most) <= 0 ? value : undefined;
  }
  return {
    ...readerOf(`an integer from ${least} to ${most}`, cast),
    compare: compareNumbers,
    hint(text) {
      if (INTEGER.test(text)) return 'Correct the value, or give the column a wider type.';
      if (/^[+-]?\d+\.0*$/.test(text)) return 'Write it without the point.';
      return /^[+-]?\d*\.\d+$/.test(text) ? 'If fractions are allowed, give the column the type numeric.' : hint(text);
    },
    quickForm: 'integer',
    quickRange: { least: leastNumber, most: mostNumber },
    // The kernel's own test of the range takes only short numbers.
    ...(most.length > DOUBLE_DIGITS && { usualPattern: `\\d{1,${most.length - 1}}` }),
  };
}

function readUnlimited(given: string): Reading | undefined {
  if (CANONICAL.test(given)) return { value: given };
  const text = trimmed(given);
  const [, digits, exponent = '0'] = DECIMAL.exec(text) ?? [];
  if (digits === undefined) return specialValue(text) ? { value: specialValue(text) as string } : undefined;
  const [whole, fraction = ''] = digits.split('.');
  const zeros = (whole + fraction).search(/[1-9]/);
  const isTooLarge = zeros >= 0 && whole.length - zeros + Number(exponent) > MOST_WHOLE_DIGITS;
  return isTooLarge || fraction.length - Number(exponent) > MOST_PLACES ? undefined : { value: canonicalDecimal(text) };
}

export function numericReader(precision: number | undefined, scale: number): TypeReader {
  if (precision === undefined)
    return { ...NUMBER, expected: 'a number', read: readUnlimited, usualPattern: '-?\\d{1,40}(\\.\\d{1,40})?' };
  const wholeDigits = precision - scale;
  const limit = canonicalDecimal(`1e${wholeDigits}`);
  const most = (Decimal.parseScientific(`${'9'.repeat(precision)}e${-scale}`) as Decimal).toString();
  const help = `Write it with at most ${Math.max(0, scale)} decimal places, or give the column a larger scale.`;
  const usual =
    wholeDigits > 0 && scale > 0 && new RegExp(`^[1-9]\\d{0,${wholeDigits - 1}}\\.\\d{0,${scale - 1}}[1-9]$`);
  function read(given: string): Reading | undefined {
    if (usual && usual.test(given)) return { value: given };
    const text = trimmed(given);
    if (/^nan$/i.test(text)) return { value: 'NaN' };
    if (!DECIMAL.test(text)) return undefined;
    const exact = canonicalDecimal(text);
    const isInRange = (value: string): boolean => compareDecimals(value.replace(/^-/, ''), limit) < 0;
    if (!isInRange(exact)) return undefined;
    // A number in the range that `Decimal` cannot hold is too small to have a digit here.
    const stored = (Decimal.parseScientific(exact) ?? Decimal.whole(0)).rounded(scale).toString();
    const value = canonicalDecimal(stored);
    if (value === exact) return { value };
    return isInRange(value) ? { value, conversion: { fault: `will be rounded to ${stored}`, help } } : undefined;
  }
  return {
    ...NUMBER,
    expected: precision > 20 ? `a numeric(${precision}, ${scale})` : `a number from -${most} to ${most}`,
    read,
    hint: (text) => (DECIMAL.test(text) ? 'Correct the value, or give the column a larger precision.' : hint(text)),
    quickRange: { least: -Number(limit) * (1 - 1e-15), most: Number(limit) * (1 - 1e-15) },
    unusualPattern: scale < 0 ? '[-\\d.]+' : `-?\\d+\\.\\d{${Math.min(scale, DOUBLE_DIGITS)}}0*[1-9]\\d*`,
    mergesValues: scale < 0,
  };
}

function hexadecimalValue(text: string): number | undefined {
  const [, sign, whole, fraction = '', exponent = '0'] = HEXADECIMAL.exec(text) ?? [];
  if (whole === undefined) return undefined;
  return parseInt(`${sign}0${whole}${fraction}`, 16) * 2 ** (Number(exponent) - 4 * fraction.length);
}

/** The fewest digits that give this `real` back. */
function shortestSingle(stored: number): number {
  let digits = SINGLE_DIGITS;
  while (Math.fround(Number(stored.toPrecision(digits))) !== stored) digits++;
  return Number(stored.toPrecision(digits));
}

export function floatReader(isSingle: boolean): TypeReader {
  const help = `Write fewer digits, or give the column the type ${isSingle ? 'double precision or ' : ''}numeric.`;
  function read(given: string): Reading | undefined {
    const text = trimmed(given);
    const digits = DECIMAL.exec(text)?.[1];
    const number = digits === undefined ? hexadecimalValue(text) : Number(text);
    const special = number === undefined ? specialValue(text.replace(/^[+-](?=nan)/i, '')) : undefined;
    if (number === undefined) return special ? { value: special } : undefined;
    const stored = isSingle ? Math.fround(number) : number;
    const significant = digits?.replace('.', '').match(/[1-9](\d*[1-9])?/)?.[0].length ?? 0;
    if (!Number.isFinite(stored) || (stored === 0 && significant > 0)) return undefined;
    const shown = isSingle ? shortestSingle(stored) : stored;
    const value = canonicalDecimal(String(shown));
    // A program may print a float with more digits than are needed. None is lost if the float has those very digits.
    const isKept =
      significant === 0 ||
      value === canonicalDecimal(text) ||
      canonicalDecimal(stored.toPrecision(Math.min(significant, 100))) === canonicalDecimal(text);
    return isKept ? { value } : { value, conversion: { fault: `will be rounded to ${shown}`, help } };
  }
  return {
    ...NUMBER,
    expected: isSingle ? 'a number that a real can hold' : 'a number that a double can hold',
    read,
    ...(isSingle
      ? { unusualPattern: `-?(\\d{${SINGLE_DIGITS + 1},}|[\\d.]{${SINGLE_DIGITS + 2},})` }
      : { usualPattern: '-?\\d(\\.\\d{1,14})?[eE][+-]?\\d\\d?' }),
    mergesValues: true,
  };
}
