import { DAYS, MONTHS } from '../../../values/calendar';

/** A run of characters in a date or a time. A `date` has several parts with marks between them, as a zone's name has too. */
export interface Part {
  kind: 'number' | 'clock' | 'date' | 'word' | 'offset';
  /** In small letters. */
  text: string;
}

export const MONTH_NUMBERS: ReadonlyMap<string, number> = new Map([
  ...MONTHS.flatMap((name, index) => [name, name.slice(0, 3)].map((each) => [each, index + 1] as const)),
  ['sept', 9],
]);
export const WEEKDAYS: ReadonlySet<string> = new Set([
  ...DAYS.flatMap((name) => [name, name.slice(0, 3)]),
  ...['tues', 'weds', 'thur', 'thurs'],
]);

const KEYWORD = /^(t|j|jd|julian|at|on|am|pm|ad|bc|now|today|tomorrow|yesterday|epoch|infinity|allballs|[ymdhs]|mm)$/;
const MOST_PARTS = 25;
const SKIPPED = /[\t-\r !-*,/:-@[-`{-~]*/y;
const WORD = /[a-z]+/y;
const PATTERNS: [Part['kind'], RegExp][] = [
  ['clock', /\d+:[\d:.]*/y],
  ['date', /\d+([-/.])(?:\d+\1(?:\d|\1)*|(?!\d)(?:[a-z\d]|\1)*)|\d+[-/]\d+/y],
  ['number', /\d+(?:\.\d+)?|\.\d*/y],
  ['offset', /[+-][\t-\r ]*\d[\d:.-]*/y],
  ['word', /[+-][\t-\r ]*[a-z]+/y],
  ['date', /[a-z]+[-/.+\d][-+/_.:a-z\d]*/y],
  ['word', WORD],
];

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

function partAt(text: string, at: number): Part | undefined {
  // A known word may have a number right after it, as the T in 2031-01-31T09:00 has.
  const word = matchAt(WORD, text, at) ?? '';
  const isKnown = KEYWORD.test(word) || MONTH_NUMBERS.has(word) || WEEKDAYS.has(word);
  if (isKnown && /[+\d]/.test(text[at + word.length] ?? '')) return { kind: 'word', text: word };
  for (const [kind, pattern] of PATTERNS) {
    const match = matchAt(pattern, text, at);
    if (match) return { kind, text: match };
  }
  return undefined;
}

/** Cuts a date, a time or an interval into parts as PostgreSQL does. Undefined if it has a character that none may have. */
export function partsOf(given: string): Part[] | undefined {
  if (given.length > 250 || /[^\t-\r -~]/.test(given)) return undefined;
  const text = given.toLowerCase();
  const parts: Part[] = [];
  for (let at = 0; (at += matchAt(SKIPPED, text, at)?.length ?? 0) < text.length;) {
    const part = partAt(text, at);
    if (!part || parts.length === MOST_PARTS) return undefined;
    at += part.text.length;
    parts.push({ kind: part.kind, text: part.text.replace(/\s/g, '') });
  }
  return parts;
}
