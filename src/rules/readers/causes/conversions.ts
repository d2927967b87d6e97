import type { ColumnType } from '../reader';

/** A kind of value that means something else once a program has converted it. */
export interface Conversion {
  /** Baselines store it, so it must never change. */
  name: string;
  pattern: RegExp;
  /** The types that change such a value. A spreadsheet has no types of columns, and always converts. */
  under: readonly ColumnType['kind'][];
  /** What the value is read as. */
  result(value: string, shownDigits?: number): string;
}

const NUMBERS = ['integer', 'float'] as const;

function asNumber(value: string): string {
  if (/^\+?\d+$/.test(value)) return String(BigInt(value));
  return value.endsWith('i') ? 'a complex number' : String(Number(value.replace(/e$/i, '')));
}

function asFloat(value: string, shownDigits?: number): string {
  const float = Number(value);
  if (!Number.isFinite(float)) return 'infinity';
  return shownDigits ? float.toExponential(shownDigits - 1) : String(BigInt(float));
}

export const LONG_NUMBER: Conversion = {
  name: 'long-number',
  pattern: /^-?[1-9]\d{15,}$/,
  under: ['float', 'overflow'],
  result: asFloat,
};

/** Among decimal numbers, a value of this form is one of them. */
export const CODE_WITH_E: Conversion = { name: 'exponent', pattern: /^\d+E\d+$/, under: NUMBERS, result: asNumber };

/** A column that also has the opposite truth value does mean true and false. */
export const LETTER: Conversion = {
  name: 'boolean',
  pattern: /^([TFtf]|NO)$/,
  under: ['boolean'],
  result: (value) => String(/t/i.test(value)),
};

/** `31/12/24` can be read as 2031-12-24. */
export const SHORT_DATE: Conversion = {
  name: 'year-first',
  pattern: /^\d\d([-/.])\d\d?\1\d\d( |$)/,
  under: ['year-first'],
  result: (value) => `a date with ${value.slice(0, 2)} for the year`,
};

const COMMON: Conversion[] = [
  { name: 'leading-zero', pattern: /^0\d+$/, under: NUMBERS, result: asNumber },
  { name: 'plus', pattern: /^\+\d{7,}$/, under: NUMBERS, result: asNumber },
  LONG_NUMBER,
  CODE_WITH_E,
];

export const COLUMN_CONVERSIONS: Conversion[] = [
  ...COMMON,
  { name: 'code', pattern: /^(0[xX][\da-fA-F]+|0[bB][01]+|\d+[eEi])$/, under: NUMBERS, result: asNumber },
  LETTER,
  SHORT_DATE,
];

const MONTH = 'jan|feb|mar|march|apr|april|may|jun|june|jul|july|aug|sep|sept|oct|nov|dec';
const [MONTH_NUMBER, DAY_NUMBER] = ['(0?[1-9]|1[0-2])', '(0?[1-9]|[12]\\d|3[01])'];

export const SPREADSHEET_CONVERSIONS: Conversion[] = [
  ...COMMON,
  {
    name: 'date',
    pattern: new RegExp(
      `^((${MONTH})${DAY_NUMBER}|${MONTH_NUMBER}[-/]${DAY_NUMBER}|${DAY_NUMBER}[-/]${MONTH_NUMBER})$`,
      'i',
    ),
    under: [],
    result: () => 'a date',
  },
  {
    name: 'formula',
    pattern: /^(=.|[+-] ?[a-z(]|[+-]\d+([-+*/]\d+)+$|@\w+\()/is,
    under: [],
    result: () => 'a formula',
  },
];
