import { dayOfIsoDate } from '../values/calendar';

/** What a converter is told about the field. */
export interface FieldInfo {
  /** From 0. */
  index: number;
  /** The line on which the record starts; when writing, its number. From 1. */
  line: number;
  /** The column's name, with `columns`. */
  header: string | undefined;
}

export type ConverterName = 'integer' | 'float' | 'numeric' | 'date' | 'dateTime' | 'time' | 'all';
export type HeaderConverterName = 'lowercase' | 'identifier';

/** One, or lists of them nested freely. */
export type Nested<Item> = Item | readonly Nested<Item>[];

/** Returns the value, or a string for the next converter. */
export type Converter = (text: string, field: FieldInfo) => unknown;
export type HeaderConverter = (name: string, field: FieldInfo) => string;

export function flatten<Item>(nested: Nested<Item> | undefined): Item[] {
  if (nested === undefined) return [];
  return Array.isArray(nested) ? nested.flatMap((item: Nested<Item>) => flatten(item)) : [nested as Item];
}

/** Text with a leading zero, such as `007`, stays text, because a number would lose the zero. */
function integer(text: string): number | string {
  return /^[+-]?(0|[1-9]\d*)$/.test(text) && Number.isSafeInteger(Number(text)) ? Number(text) : text;
}

function significantDigits(number: string): string {
  const digits = number.replace(/e.*/i, '').replace(/\D/g, '');
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end).replace(/^0+/, '');
}

/** The number for a decimal text, or the text itself if that number would have other digits. */
export function exactNumber(text: string): number | string {
  const number = Number(text);
  const isExact =
    significantDigits(text) === significantDigits(String(number)) &&
    (/[.e]/i.test(text) || Number.isSafeInteger(number));
  return isExact && Number.isFinite(number) ? number : text;
}

function float(text: string): number | string {
  return /^[+-]?((0|[1-9]\d*)(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) ? exactNumber(text) : text;
}

const TIME =
  /^[T ]((?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d{1,3})?)?)(?:(?<=\.\d{3})0+)? ?(Z|UTC|[+-](?:[01]\d|2[0-3]):?[0-5]\d)?$/;

/** The date is taken at midnight UTC, so that the result does not depend on the machine. */
function date(text: string): Date | string {
  return dayOfIsoDate(text) === undefined ? text : new Date(text);
}

/** A time without a zone is taken as UTC. */
function dateTime(text: string): Date | string {
  const [matched, time, zone = 'Z'] = TIME.exec(text.slice(10)) ?? [];
  if (!matched || typeof date(text.slice(0, 10)) === 'string') return text;
  return new Date(`${text.slice(0, 10)}T${time}${zone.replace('UTC', 'Z').replace(/(\d\d)(\d\d)/, '$1:$2')}`);
}

export const CONVERTERS: Record<ConverterName, Converter[]> = {
  integer: [integer],
  float: [float],
  numeric: [integer, float],
  date: [date],
  dateTime: [dateTime],
  // Ruby's CSV has a converter for DateTime and one for Time. JavaScript has one type for both.
  time: [dateTime],
  all: [dateTime, date, integer, float],
};

export const HEADER_CONVERTERS: Record<HeaderConverterName, HeaderConverter[]> = {
  lowercase: [(name) => name.toLowerCase()],
  identifier: [
    (name) =>
      name
        .toLowerCase()
        .replace(/[^\p{L}\p{M}\p{N}_\s]+/gu, '')
        .trim()
        .replace(/\s+/g, '_'),
  ],
};

/** The functions that a list of names and functions stands for. */
export function resolveConverters<Name extends string, Step extends Converter>(
  list: Nested<Name | Step> | undefined,
  builtIn: Record<Name, Step[]>,
): Step[] {
  return flatten(list).flatMap((item) => (typeof item === 'string' ? builtIn[item] : [item]));
}
