import type { NumberModel } from '../../model';
import { canonicalDecimal, compareDecimals } from './decimal';
import type { FieldType } from './field-type';

export const INTEGER: RegExp = /^[+-]?\d+$/;
export const NUMBER: RegExp = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d{1,9})?$/i;
const SPECIAL = new Map([
  ['nan', 'NaN'],
  ['inf', 'Infinity'],
  ['+inf', 'Infinity'],
  ['-inf', '-Infinity'],
]);

/** A dash before the digits is a minus, as in `-$5` or `EUR - 5`, unless it joins two letters. */
const MINUS_IN_PREFIX = /(?<!\p{L})[-−–]|[-−–](?!\p{L})/u;

/** Removes the unit around a number, as in `€ -12` or `95%`, and keeps its sign, which may also follow it: `5-`. */
export function stripUnits(text: string, decimalChar: string): string {
  let start = text.search(/\d/);
  let end = text.length;
  if (start < 0) return '';
  while (text[end - 1] < '0' || text[end - 1] > '9') end--;
  const before = text.slice(0, start);
  if (before.endsWith(decimalChar) && !/\p{L}/u.test(before.at(-decimalChar.length - 1) ?? ''))
    start -= decimalChar.length;
  const isNegative = MINUS_IN_PREFIX.test(text.slice(0, start)) || /^[-−]( |$)/.test(text.slice(end));
  return (isNegative ? '-' : '') + text.slice(start, end);
}

/** Whether each cut is between two digits of the whole part. Groups may have any size, as in India's `12,34,567`. */
function areDigitGroups(groups: string[]): boolean {
  const last = groups.length - 1;
  return last === 0 || groups.every((group, at) => (at === 0 ? INTEGER : at < last ? /^\d+$/ : /^\d/).test(group));
}

function hint(text: string, isInteger: boolean): string | undefined {
  if (/^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(text))
    return 'If the commas group thousands, set "groupChar": "," for this field.';
  if (isInteger && /^[+-]?\d*[.,]\d+$/.test(text)) return 'If fractions are allowed, use "type": "number".';
  if (/^[+-]?\d+,\d+$/.test(text)) return 'If this is a decimal comma, set "decimalChar": "," for this field.';
  if (/^[+-]?\d{1,3}(\.\d{3})+,\d+$/.test(text))
    return 'If this is a decimal comma, set "decimalChar": "," and "groupChar": "." for this field.';
  if (/^-?\p{Sc} ?-?[\d.]+$|^-?[\d.]+ ?[\p{Sc}%]$/u.test(text))
    return 'If a unit is allowed, set "bareNumber": false for this field.';
  return undefined;
}

export function numberType({ name, decimalChar, groupChar, isBare }: NumberModel): FieldType {
  const isInteger = name === 'integer';
  const isPlain = /^[.,]$/.test(decimalChar) && !/[\deE+-]/.test(groupChar ?? '') && groupChar !== decimalChar;
  const form = isInteger ? INTEGER : NUMBER;
  const castPlain = (text: string): string | undefined => (form.test(text) ? canonicalDecimal(text) : undefined);

  function cast(given: string): string | undefined {
    const special = isInteger || given.length > 4 ? undefined : SPECIAL.get(given.toLowerCase());
    if (special) return special;
    let text = isBare ? given : stripUnits(given, decimalChar);
    if (groupChar) {
      const fractionAt = isInteger ? -1 : text.indexOf(decimalChar);
      const groups = text.split(groupChar);
      if (!areDigitGroups(groups) || (fractionAt >= 0 && text.includes(groupChar, fractionAt))) return undefined;
      text = groups.join('');
    }
    if (decimalChar === '.') return castPlain(text);
    return text.includes('.') ? undefined : castPlain(text.replace(decimalChar, '.'));
  }

  return {
    expected: isInteger
      ? 'an integer'
      : `a number${decimalChar === '.' ? '' : ` with "${decimalChar}" as its decimal mark`}`,
    cast,
    // A bound of 0.5 on an integer is allowed.
    castJson: (value) =>
      typeof value === 'bigint' || Number.isFinite(value) ? canonicalDecimal(String(value)) : undefined,
    compare: compareDecimals,
    hint: (text) => (groupChar || decimalChar !== '.' ? undefined : hint(text, isInteger)),
    ...(isPlain && {
      quickForm: isInteger ? 'integer' : 'number',
      decimalMark: decimalChar,
      usualPattern: isInteger ? '-?\\d+' : `-?\\d+([${decimalChar}]\\d+)?([eE][+-]?\\d{1,3})?`,
    }),
  };
}
