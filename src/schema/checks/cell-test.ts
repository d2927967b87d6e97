import { cached } from '../../common/cached';
import { encodeUtf8 } from '../../common/utf8';
import { automatonOfTexts } from '../../parser/simd/automaton';
import { CellForm, type CellTest } from '../../parser/simd/cell-screen';
import { automatonOfPatterns, type Pattern, plainPattern } from '../../parser/simd/pattern-automaton';
import { dateOfDayNumber } from '../../values/moment';
import type { Field } from './compile';
import type { Limit } from './constraints';
import { xsdPatternInParts } from './pattern';
import { regExpInParts } from './regexp';

type ValueTest = Pick<CellTest, 'form' | 'least' | 'most' | 'mark' | 'automaton'>;

const ANY = { least: -Infinity, most: Infinity };
const NO_VALUE: ValueTest = { form: CellForm.None, ...ANY };
/** Decimals of up to this many digits keep their order, and stay distinct, as doubles. */
const EXACT_DIGITS = 15;
/** Text that no `prepare` changes. */
const TIDY_TEXT = '[^ \\t\\r\\n]+( [^ \\t\\r\\n]+)*';

/** The inclusive range that all the bounds leave. A value at an exclusive or inexact bound is left to the full check. */
function rangeOf(limits: readonly Limit[], widest: typeof ANY = ANY): typeof ANY {
  const range = { ...widest };
  for (const limit of limits) {
    if (limit.on !== 'value' && limit.on !== 'length') continue;
    const number = Number(limit.bound);
    const isExact = limit.isInclusive && limit.bound.length <= EXACT_DIGITS;
    const margin = isExact ? 0 : Math.max(Math.abs(number) * 1e-12, Number.MIN_VALUE);
    if (limit.side === 'least') range.least = Math.max(range.least, number + margin);
    else range.most = Math.min(range.most, number - margin);
  }
  return range;
}

/** The number YYYYMMDD of a day that is counted from 1970. */
function dateNumberOf(day: number): number {
  if (!Number.isFinite(day)) return day;
  const date = dateOfDayNumber(day);
  return 10_000 * date.year + 100 * date.month + date.day;
}

/** No file holds half a surrogate pair, and encoding would turn it into U+FFFD. */
const bytesOf = (texts: readonly string[]): Uint8Array[] =>
  texts.filter((text) => !/\p{Cs}/u.test(text)).map(encodeUtf8);

function acceptedBy(automaton: CellTest['automaton'], range: typeof ANY = ANY): ValueTest {
  return automaton ? { form: CellForm.Text, ...range, automaton } : NO_VALUE;
}

function patternsOf(limit: Limit): Pattern[] {
  if (limit.on === 'regexp') return [regExpInParts(limit.pattern)];
  return limit.on === 'pattern' ? [xsdPatternInParts(limit.pattern)] : [];
}

function isClean({ type, constraints }: Field, text: string): boolean {
  const value = type.cast(text);
  return value !== undefined && !type.conversionOf?.(text) && constraints.every(({ isMet }) => isMet(value));
}

function valueTestOf(field: Field): ValueTest {
  const { type, constraints, isRequired } = field;
  const { quickForm, usualPattern } = type;
  // Each such date is evidence for the order of day and month in its column.
  if (type.castInOrder) return NO_VALUE;
  const limits = constraints.flatMap(({ limit }) => limit ?? []);
  const listed = limits.find((limit) => limit.on === 'spelling')?.allowed ?? quickForm;
  if (typeof listed === 'object') {
    return acceptedBy(automatonOfTexts(bytesOf(listed.filter((text) => isClean(field, text)))));
  }
  if (limits.length < constraints.length) return NO_VALUE;
  const range = rangeOf(limits, type.quickRange);
  const usual = usualPattern === undefined ? [] : [plainPattern(usualPattern)];
  const patterns = limits.flatMap(patternsOf);
  // Whitespace that the type removes changes a length, and may leave a missing value.
  if (type.prepare && quickForm === 'text' && (isRequired || limits.length > 0)) patterns.push(plainPattern(TIDY_TEXT));
  // A string's length and pattern can be tested on its bytes. Lists and objects have a length too, but no form here.
  if (type.length && quickForm === 'text' && patterns.length === 0) return { form: CellForm.Text, ...range };
  if (type.length && (quickForm || usualPattern))
    return acceptedBy(automatonOfPatterns([...usual, ...patterns]), range);
  if (patterns.length > 0) return NO_VALUE;
  if (quickForm === 'date')
    return {
      form: CellForm.Date,
      least: dateNumberOf(Math.ceil(range.least)),
      most: dateNumberOf(Math.floor(range.most)),
    };
  const automaton = limits.length === 0 && usualPattern ? automatonOfPatterns(usual) : undefined;
  if (!quickForm) return acceptedBy(automaton);
  const mark = quickForm === 'number' ? type.decimalMark?.charCodeAt(0) : undefined;
  return { form: CellForm.Number, ...range, mark, automaton };
}

/** What the kernel can prove valid in a field's column. The full check decides on all other values. */
export const cellTestOf = cached((field: Field): CellTest | undefined => {
  const { missingValues, isRequired } = field;
  const others = bytesOf(missingValues.filter((text) => text !== ''));
  const exceptions = others.length > 0 ? automatonOfTexts(others) : undefined;
  const { prepare = (text) => text, quickForm } = field.type;
  const spellings = [...missingValues, ...(typeof quickForm === 'object' ? quickForm : [])];
  if (spellings.some((text) => text !== '' && prepare(text) !== text)) return undefined;
  const emptyPasses = missingValues.includes(prepare('')) && !isRequired;
  if (others.length > 0 && !exceptions) return undefined;
  const enclosedEmptyPasses = field.sql && isClean(field, '');
  const test = { ...valueTestOf(field), exceptions, exceptionsPass: !isRequired, emptyPasses, enclosedEmptyPasses };
  const { unusualPattern } = field.type;
  if (unusualPattern === undefined) return test;
  const unusual = exceptions ? undefined : automatonOfPatterns([plainPattern(unusualPattern)]);
  return unusual && { ...test, exceptions: unusual, exceptionsPass: false };
});
