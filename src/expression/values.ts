import { quoted } from '../common/visible-text';
import { Decimal } from './decimal';
import { UnusableValue } from './errors';
import { Interval } from './intervals';
import { Moment } from './moments';

/** A cell that no schema describes, or a constant in single quotes. What it is used with decides its type. */
export class Untyped {
  // As in `Decimal`, declared fields make it quicker to construct.
  declare readonly isConstant: boolean;
  declare private knownText: string | undefined;
  declare private knownMeaning: Decimal | Moment | string | undefined;

  /** A number stands for the text that its `toString` gives, which is then made only if it is needed. */
  constructor(text: string | Decimal, isConstant: boolean = false) {
    this.isConstant = isConstant;
    this.knownText = typeof text === 'string' ? text : undefined;
    this.knownMeaning = typeof text === 'string' ? undefined : text;
  }

  get text(): string {
    return (this.knownText ??= String(this.knownMeaning));
  }

  /** The number or the date that it spells, or else its text. */
  get meaning(): Decimal | Moment | string {
    return (this.knownMeaning ??= Decimal.parse(this.text) ?? Moment.parse(this.text) ?? this.text);
  }
}

/** A value that is not NULL. A list stands for an array, and for a row such as `(a, b)`. */
export type Present = boolean | string | Untyped | Decimal | Moment | Interval | Value[];
export type Value = Present | null;

export type Kind = 'boolean' | 'text' | 'untyped' | 'number' | Moment['kind'] | 'interval' | 'list';

const TRUE_WORD = /^(t|true|y|yes|on|1)$/i;
const FALSE_WORD = /^(f|false|n|no|off|0)$/i;
const LIST_ITEM = /\s*(?:"((?:[^"\\]|\\[^])*)"\s*|([^,{}"\s][^,{}"]*))[,}]/gy;

export function kindOf(value: Present): Kind {
  if (value instanceof Untyped) return 'untyped';
  if (value instanceof Decimal) return 'number';
  if (value instanceof Moment) return value.kind;
  if (value instanceof Interval) return 'interval';
  return typeof value === 'string' ? 'text' : typeof value === 'boolean' ? 'boolean' : 'list';
}

export function isText(value: Value): value is string | Untyped {
  return value instanceof Untyped || typeof value === 'string';
}

/** A value from a cell gives its text as it is written there. */
export function textOf(value: Present): string {
  if (typeof value === 'string') return value;
  if (value instanceof Untyped) return value.text;
  if (Array.isArray(value)) return `{${value.map((item) => (item === null ? 'NULL' : textOf(item))).join(',')}}`;
  return ((value instanceof Decimal || value instanceof Moment) && value.written) || String(value);
}

/** An untyped value as the number or the date that it spells, or else as text. Other values stay as they are. */
export function guessed(value: Present): Exclude<Present, Untyped> {
  return value instanceof Untyped ? value.meaning : value;
}

/** A value as a message shows it. */
export function shown(value: Value): string {
  if (value === null) return 'empty';
  if (Array.isArray(value)) return `(${value.slice(0, 10).map(shown).join(', ')}${value.length > 10 ? ', …' : ''})`;
  const text = quoted(textOf(value));
  return typeof guessed(value) === 'string' ? text : text.slice(1, -1);
}

export function notA(expected: string, value: Present): never {
  throw new UnusableValue(`${shown(value)} is not ${expected}`, isText(value) ? textOf(value) : undefined);
}

export function numberOf(value: Present): Decimal {
  const number = typeof value === 'string' ? Decimal.parse(value) : guessed(value);
  return number instanceof Decimal ? number : notA('a number', value);
}

/** For a position, a length or a number of days. */
export function countOf(value: Present): number {
  const count = numberOf(value).toNumber();
  return Number.isSafeInteger(count) ? count : notA('a whole number', value);
}

export function truthOf(value: Value): boolean | null {
  if (value === null || typeof value === 'boolean') return value;
  const word = isText(value) ? textOf(value) : '';
  return TRUE_WORD.test(word) || (FALSE_WORD.test(word) ? false : notA('true or false', value));
}

/** A date, with or without a time. */
export function dateOf(value: Present): Moment {
  const date = typeof value === 'string' ? Moment.parse(value) : guessed(value);
  return date instanceof Moment && date.kind !== 'time' ? date : notA('a date', value);
}

export function timeOf(value: Present): Moment {
  if (value instanceof Moment && value.kind === 'time') return value;
  return (isText(value) && Moment.parseTime(textOf(value))) || notA('a time of day', value);
}

export function intervalOf(value: Present): Interval {
  if (value instanceof Interval) return value;
  return (isText(value) && Interval.parse(textOf(value))) || notA('an interval', value);
}

/** Text is read as PostgreSQL writes an array: `{ash,"elm tree"}`. */
export function listOf(value: Present): Value[] {
  if (Array.isArray(value)) return value;
  const text = isText(value) ? textOf(value) : '';
  if (text === '{}') return [];
  const items = text.startsWith('{') && text.endsWith('}') ? [...text.slice(1).matchAll(LIST_ITEM)] : [];
  if (items.reduce((length, [item]) => length + item.length, 1) !== text.length || items.length === 0)
    notA('a list', value);
  return items.map(([, enclosed, plain]) => {
    if (plain === undefined) return new Untyped(enclosed.replace(/\\([^])/g, '$1'), true);
    return /^null\s*$/i.test(plain) ? null : new Untyped(plain.trimEnd(), true);
  });
}

/** Each function reads a value as one kind, or throws an `UnusableValue`. */
export const CONVERSIONS: Record<Kind, (value: Present) => Value> = {
  boolean: truthOf,
  text: textOf,
  untyped: (value) => new Untyped(textOf(value)),
  number: numberOf,
  date: dateOf,
  timestamp: dateOf,
  time: timeOf,
  interval: intervalOf,
  list: listOf,
};
