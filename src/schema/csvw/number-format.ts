import { canonicalDecimal } from '../checks/types/decimal';
import type { CsvwNumberFormat } from '../csvw-model';
import type { NumberDatatype } from './datatypes';

/** A number as it is written, without its group marks. */
interface Parts {
  sign?: string;
  whole: string;
  fraction?: string;
  exponent?: string;
  /** `%` or `‰`. */
  scale?: string;
}

type Reader = (text: string) => Parts | undefined;

/** What a pattern asks of the digits on one side of the decimal mark. */
interface Digits {
  least: number;
  most: number;
  /** The size of the group at the decimal mark, and that of the others. Empty if digits are not grouped. */
  groupSizes: number[];
}

const SPECIAL = new Map(Object.entries({ NaN: 'NaN', INF: 'Infinity', '+INF': 'Infinity', '-INF': '-Infinity' }));
const PLACES: Record<string, number> = { '': 0, '%': 2, '‰': 3 };
const XSD_NUMBER = /^(?<sign>[+-])?(?=\.?\d)(?<whole>\d*)(?:\.(?<fraction>\d*))?(?:[eE](?<exponent>[+-]?\d{1,9}))?$/;

/** With `.` and `,` as its marks. A sign, a percent sign, a currency symbol or quoted text may stand around the digits. */
const PATTERN =
  /^(?<prefix>(?:[-+%‰\s\p{Sc}]|'[^']*')*)(?<whole>[#,]*[0,]*)(?:\.(?<fraction>[0,]*[#,]*))?(?:E(?<exponent>\+?#*0*))?(?<suffix>(?:[%‰\s\p{Sc}]|'[^']*')*)$/u;

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
const zerosIn = (text: string): number => text.split('0').length - 1;

const readXsd: Reader = (text) => XSD_NUMBER.exec(text)?.groups as Parts | undefined;

/** For a format that has marks but no pattern. */
function markedReader({ decimalChar, groupChar }: CsvwNumberFormat): Reader {
  const ending = new RegExp(
    `^(?:${escaped(decimalChar)}(?<fraction>\\d+))?(?:[eE](?<exponent>[+-]?\\d{1,9})|(?<scale>[%‰]))?$`,
  );
  return (text) => {
    const sign = /^[+-]?/.exec(text)?.[0] ?? '';
    const groups = groupChar ? text.slice(sign.length).split(groupChar) : [text.slice(sign.length)];
    const last = groups.pop() ?? '';
    const [digits] = /^\d+/.exec(last) ?? [];
    const rest = digits && groups.every((group) => /^\d+$/.test(group)) && ending.exec(last.slice(digits.length));
    return rest ? { ...rest.groups, sign, whole: groups.join('') + digits } : undefined;
  };
}

/** `groups` start at the decimal mark. Returns whether they are as the pattern asks. */
function fits(groups: string[], { least, most, groupSizes }: Digits): boolean {
  const count = groups.reduce((sum, { length }) => sum + length, 0);
  if (count < least || count > most) return false;
  if (groupSizes.length === 0 || count === 0) return groups.length === 1;
  return groups.every(({ length }, at) => {
    const size = groupSizes[Math.min(at, groupSizes.length - 1)];
    return at < groups.length - 1 ? length === size : length > 0 && length <= size;
  });
}

function sizesOf(groups: string[]): number[] {
  return groups.slice(0, Math.min(2, groups.length - 1)).map(({ length }) => length);
}

function affixSource(affix: string): string {
  return affix.replace(/'([^']*)'|[^]/gu, (part, text?: string) =>
    part === '+' || part === '-' ? '' : escaped(text === '' ? "'" : (text ?? part)),
  );
}

/** `pattern` has `.` and `,` as its marks. Undefined if it is not a number pattern that is supported. */
function patternReader(pattern: string, decimalChar: string, groupChar: string): Reader | undefined {
  const groups = PATTERN.exec(pattern)?.groups;
  if (!groups || pattern.includes('¤')) return undefined;
  const { prefix, whole, fraction = '', exponent, suffix } = groups;
  const symbols = (prefix + suffix).replace(/'[^']*'/g, '');
  const [scale, ...otherScales] = symbols.match(/[%‰]/g) ?? [];
  const wholeDigits = { least: zerosIn(whole), most: Infinity, groupSizes: sizesOf(whole.split(',').reverse()) };
  const fractionDigits = {
    least: zerosIn(fraction),
    most: fraction.replaceAll(',', '').length,
    groupSizes: sizesOf(fraction.split(',')).slice(0, 1),
  };
  const hasEmptyGroup = [...wholeDigits.groupSizes, ...fractionDigits.groupSizes].includes(0);
  if (!/[#0]/.test(whole + fraction) || hasEmptyGroup || otherScales.length > 0 || /^\+?$/.test(exponent ?? '0'))
    return undefined;

  // Marks are replaced by single characters first, since a mark may be long or may be part of the other.
  const marks = new RegExp([decimalChar, groupChar].filter(Boolean).map(escaped).join('|'), 'g');
  const [start, end] = [new RegExp(`^([+-]?)${affixSource(prefix)}([+-]?)`), new RegExp(`${affixSource(suffix)}$`)];
  const exponentSource =
    exponent === undefined
      ? ''
      : `E(${exponent.startsWith('+') ? '[+-]' : '[+-]?'}\\d{${Math.min(9, zerosIn(exponent) || 1)},9})`;
  const body = new RegExp(`^([\\d\\x01]*)(?:\\0([\\d\\x01]+))?${exponentSource}$`);
  return (text) => {
    const [before, after] = [start.exec(text), end.exec(text)];
    if (!before || !after || /[\0\x01]/.test(text)) return undefined;
    const sign = before[1] + before[2];
    const digits = text
      .slice(before[0].length, after.index)
      .replace(marks, (mark) => (mark === decimalChar ? '\0' : '\x01'));
    const match = body.exec(digits);
    if (!match || sign.length > 1 || (symbols.includes('+') && !sign)) return undefined;
    const [wholeGroups, fractionGroups] = [match[1].split('\x01'), (match[2] ?? '').split('\x01')];
    const parts = {
      sign,
      whole: wholeGroups.join(''),
      fraction: match[2] && fractionGroups.join(''),
      exponent: match[3],
      scale,
    };
    const isValid = fits(wholeGroups.reverse(), wholeDigits) && fits(fractionGroups, fractionDigits);
    return isValid && (parts.whole || parts.fraction) ? parts : undefined;
  };
}

/** The standard has a pattern written with the format's own marks. People also write it with `.` and `,`. */
function readerOfPattern(pattern: string, { decimalChar, groupChar }: CsvwNumberFormat): Reader | undefined {
  const group = groupChar ?? (decimalChar === ',' ? '' : ',');
  const inUsualMarks = pattern
    .split(decimalChar)
    .map((side) => (group ? side.replaceAll(group, ',') : side))
    .join('.');
  return patternReader(inUsualMarks, decimalChar, group) ?? patternReader(pattern, decimalChar, group);
}

export function isNumberPattern(pattern: string, format: CsvwNumberFormat): boolean {
  return readerOfPattern(pattern, format) !== undefined;
}

/** Without a format, numbers are written as in XML Schema. */
export function numberReader(format: CsvwNumberFormat | undefined): Reader {
  return format ? (format.pattern && readerOfPattern(format.pattern, format)) || markedReader(format) : readXsd;
}

/** Gives a number's canonical text. */
export function numberCast(
  kind: NumberDatatype['kind'],
  format?: CsvwNumberFormat,
): (text: string) => string | undefined {
  const read = numberReader(format);
  return (text) => {
    const parts = read(text);
    if (!parts) return kind === 'double' ? SPECIAL.get(text) : undefined;
    const { sign = '', whole, fraction, exponent, scale = '' } = parts;
    if ((kind !== 'double' && exponent !== undefined) || (kind === 'integer' && fraction !== undefined))
      return undefined;
    const power = Number(exponent ?? 0) - PLACES[scale];
    const value = canonicalDecimal(`${sign}${whole}${fraction ? `.${fraction}` : ''}${power ? `e${power}` : ''}`);
    return kind === 'integer' && scale && value.includes('.') ? undefined : value;
  };
}
