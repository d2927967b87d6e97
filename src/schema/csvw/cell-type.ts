import { quoted, visible } from '../../common/visible-text';
import { listed } from '../../common/wording';
import { dateExists } from '../../values/calendar';
import type { Moment } from '../../values/moment';
import { compareDecimals } from '../checks/types/decimal';
import { durationType } from '../checks/types/duration';
import type { FieldType } from '../checks/types/field-type';
import { sizeOfJson } from '../checks/types/json';
import { canonicalMoment, NO_SUCH_DAY } from '../checks/types/temporal';
import { anyType, booleanType } from '../checks/types/text';
import { usualIsoPatternOf, usualPatternOf } from '../checks/types/usual-moments';
import { compileRegExp } from '../checks/regexp';
import { listForm } from '../convert/forms';
import { type CsvwCellModel, type CsvwDatatypeModel, trimmed } from '../csvw-model';
import { PLAIN_NUMBER, type TypeModel } from '../model';
import {
  datatypeNamed,
  type DurationDatatype,
  type MomentDatatype,
  type MomentKind,
  type NumberDatatype,
  type TextDatatype,
  type Whitespace,
} from './datatypes';
import { momentReader, patternReader, xsdFormOf } from './date-format';
import { numberCast } from './number-format';
import { valueForm } from './standard-form';

const MOMENT_TYPES: Partial<Record<MomentKind, TypeModel>> = {
  date: { name: 'date', format: 'default' },
  time: { name: 'time', format: 'default' },
  dateTime: { name: 'datetime', format: 'default' },
  gYear: { name: 'year', format: 'default' },
  gYearMonth: { name: 'yearmonth', format: 'default' },
};
const STRING: TypeModel = { name: 'string', format: 'default' };
const STRPTIME: Record<string, string | undefined> = {
  yyyy: '%Y',
  MM: '%m',
  dd: '%d',
  HH: '%H',
  mm: '%M',
  ss: '%S',
  T: 'T',
};
const COMMON_DATES = ['d/M/yyyy', 'M/d/yyyy', 'd.M.yyyy', 'd-M-yyyy', 'M-d-yyyy', 'yyyy-MM-dd', 'yyyyMMdd'];
const COMMON_TIMES = ['HH:mm:ss', 'HH:mm'];
const COMMON_PATTERNS: Partial<Record<MomentKind, string[]>> = {
  date: COMMON_DATES,
  time: COMMON_TIMES,
  dateTime: ['yyyy-MM-ddTHH:mm', ...COMMON_DATES.flatMap((date) => COMMON_TIMES.map((time) => `${date} ${time}`))],
};

function textType({ expected, accepts, byteCount }: TextDatatype): FieldType {
  if (!accepts) return anyType;
  const length = byteCount ? { of: byteCount, unit: 'byte' } : anyType.length;
  return { expected, cast: (text) => (accepts(text) ? text : undefined), length };
}

function booleanValues(format: string | undefined): { trueValues: string[]; falseValues: string[] } {
  const [yes, no] = format?.split('|') ?? [];
  return format ? { trueValues: [yes], falseValues: [no] } : { trueValues: ['true', '1'], falseValues: ['false', '0'] };
}

function truthType(format: string | undefined): FieldType {
  const values = booleanValues(format);
  const spellings = listed([...values.trueValues, ...values.falseValues].map(quoted), 'or');
  return {
    ...booleanType({ name: 'boolean', ...values }),
    hint: () => `Use ${spellings}; or give the two spellings as the datatype's "format", as in "Y|N".`,
  };
}

function numberType({ kind }: NumberDatatype, { numberFormat }: CsvwDatatypeModel): FieldType {
  const noun = { integer: 'an integer', decimal: 'a decimal number', double: 'a number' }[kind];
  const { pattern, decimalChar = '.', groupChar } = numberFormat ?? {};
  const mark = decimalChar === '.' || kind === 'integer' ? '' : ` with ${quoted(decimalChar)} as its decimal mark`;
  function hint(text: string): string | undefined {
    if (/^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(text))
      return 'If the commas group thousands, give the datatype "format": { "groupChar": "," }.';
    if (kind === 'integer' && /^[+-]?\d*[.,]\d+$/.test(text))
      return 'If fractions are allowed, use the datatype "decimal".';
    return /^[+-]?\d+,\d+$/.test(text)
      ? 'If this is a decimal comma, give the datatype "format": { "decimalChar": "," }.'
      : undefined;
  }
  return {
    expected: noun + (pattern ? ` of the form ${visible(pattern)}` : mark),
    cast: numberCast(kind, numberFormat),
    compare: compareDecimals,
    ...(!numberFormat && { hint }),
    ...(!pattern &&
      /^[.,]$/.test(decimalChar) &&
      !/[\d-]/.test(groupChar ?? '') && {
        quickForm: kind === 'integer' ? 'integer' : 'number',
        decimalMark: decimalChar,
      }),
  };
}

/** As the type of the same name in the model has it. A day or month of no year is written as in XML Schema. */
function canonicalOf(kind: MomentKind, moment: Moment | undefined): string | undefined {
  if (!moment || !dateExists(moment.year, moment.month, moment.day)) return undefined;
  const [month, day] = [moment.month, moment.day].map((part) => String(part).padStart(2, '0'));
  switch (kind) {
    case 'gYear':
      return String(moment.year);
    case 'gYearMonth':
      return String(12 * moment.year + moment.month);
    case 'gMonth':
      return `--${month}`;
    case 'gMonthDay':
      return `--${month}-${day}`;
    case 'gDay':
      return `---${day}`;
    default:
      return canonicalMoment(kind === 'dateTime' ? 'datetime' : kind, moment);
  }
}

function usualMomentsOf(datatype: MomentDatatype, format: string | undefined): string | undefined {
  const { kind, needsZone } = datatype;
  if (!format && !needsZone && (kind === 'time' || kind === 'dateTime'))
    return usualIsoPatternOf(kind === 'time' ? kind : 'datetime');
  // An unknown symbol stays a letter, which `usualPatternOf` refuses.
  const pattern = format ?? xsdFormOf(datatype);
  return /%|^ | $/.test(pattern)
    ? undefined
    : usualPatternOf(pattern.replace(/([a-z])\1*/gi, (part) => STRPTIME[part] ?? part));
}

function momentType(datatype: MomentDatatype, format: string | undefined): FieldType {
  const { kind } = datatype;
  const read = momentReader(datatype, format);
  const noun = { time: 'time', dateTime: 'date and time', gYear: 'year', gYearMonth: 'month', gMonth: 'month' }[
    kind as string
  ];
  function hint(text: string): string | undefined {
    if (read(text)) return NO_SUCH_DAY;
    const fitting = (COMMON_PATTERNS[kind] ?? []).filter((each) =>
      canonicalOf(kind, patternReader(each, datatype)?.(text)),
    );
    return fitting.length > 0
      ? `If the whole column is like this, give the datatype "format": ${listed(fitting.map(quoted), 'or')}.`
      : undefined;
  }
  return {
    expected: `a ${noun ?? 'date'} of the form ${visible(format ?? xsdFormOf(datatype))}`,
    cast: (text) => canonicalOf(kind, read(text)),
    compare: MOMENT_TYPES[kind] ? compareDecimals : (a, b) => Number(a > b) - Number(a < b),
    hint,
    quickForm: kind === 'date' && (format ?? 'yyyy-MM-dd') === 'yyyy-MM-dd' ? 'date' : undefined,
    usualPattern: usualMomentsOf(datatype, format),
  };
}

function periodType({ form, forbidden }: DurationDatatype, format: string | undefined): FieldType {
  const matches = format === undefined ? undefined : compileRegExp(format);
  return {
    ...durationType,
    expected: `a duration of the form ${form}${format === undefined ? '' : ` that matches ${visible(format)}`}`,
    cast: (text) => (forbidden?.test(text) || matches?.(text) === false ? undefined : durationType.cast(text)),
  };
}

/** The type of one value, which is a whole cell or an item of a list. */
export function valueType(model: CsvwDatatypeModel): FieldType {
  const datatype = datatypeNamed(model.base);
  switch (datatype.family) {
    case 'text':
      return textType(datatype);
    case 'boolean':
      return truthType(model.format);
    case 'number':
      return numberType(datatype, model);
    case 'moment':
      return momentType(datatype, model.format);
    case 'duration':
      return periodType(datatype, model.format);
  }
}

/** The type of the model whose canonical values `valueType` gives. */
export function typeModelOf({ base, format }: CsvwDatatypeModel): TypeModel {
  const datatype = datatypeNamed(base);
  switch (datatype.family) {
    case 'text':
      return STRING;
    case 'boolean':
      return { name: 'boolean', ...booleanValues(format) };
    case 'number':
      return { ...PLAIN_NUMBER, name: datatype.kind === 'integer' ? 'integer' : 'number' };
    case 'moment':
      return MOMENT_TYPES[datatype.kind] ?? STRING;
    case 'duration':
      return { name: 'duration' };
  }
}

function normalized(text: string, whitespace: Whitespace): string {
  if (whitespace === 'kept' || !/[ \t\r\n]/.test(text)) return text;
  return whitespace === 'replaced' ? text.replace(/[\t\r\n]/g, ' ') : trimmed(text.replace(/[ \t\r\n]+/g, ' '), 'both');
}

function listType(item: FieldType, separator: string, cell: CsvwCellModel): FieldType {
  const trim = ['string', 'any', 'anyAtomicType'].includes(cell.base) ? 'none' : 'both';
  const itemsOf = (text: string): string[] => text.split(separator).map((each) => trimmed(each, trim) || cell.default);
  const castItem = (text: string): string | null | undefined => (cell.nulls.includes(text) ? null : item.cast(text));
  return {
    expected: `a list, separated by ${quoted(separator)}, in which each item is ${item.expected}`,
    cast(text) {
      const items = itemsOf(text).map(castItem);
      return items.includes(undefined) ? undefined : JSON.stringify(items);
    },
    length: { of: sizeOfJson, unit: 'item' },
    hint: (text) => `Correct the item ${quoted(itemsOf(text).find((each) => castItem(each) === undefined) ?? '')}.`,
    item,
    standardForm: () =>
      listForm({ name: 'list', delimiter: separator, item: typeModelOf(cell) }, valueForm(cell, item), (text) =>
        itemsOf(text).map((each) => (cell.nulls.includes(each) ? null : each)),
      ),
  };
}

/** How the standard reads a cell: it trims it, tidies its whitespace, fills in the default, and splits a list. */
export function cellType(cell: CsvwCellModel): FieldType {
  const datatype = datatypeNamed(cell.base);
  const whitespace = datatype.family === 'text' ? datatype.whitespace : 'collapsed';
  const item: FieldType = { ...valueType(cell), standardForm: () => valueForm(cell, item) };
  const type = cell.separator === undefined ? item : listType(item, cell.separator, cell);
  if (cell.trim === 'none' && whitespace === 'kept' && cell.default === '') return type;
  return { ...type, prepare: (text) => normalized(trimmed(text, cell.trim), whitespace) || cell.default };
}
