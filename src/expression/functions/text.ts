import { utf8LengthOf } from '../../common/utf8';
import { withSeparators } from '../../common/wording';
import { Decimal } from '../decimal';
import { unusable } from '../errors';
import { countOf, type Present, textOf, type Value } from '../values';
import { type Definition, type Definitions, strict, takingNull } from './definition';

/** A function may make a text this long, or as long as the text that it was given. */
const LONGEST_MADE = 10_000_000;

export function checkLength(length: number, given: string): void {
  if (length > Math.max(LONGEST_MADE, given.length))
    unusable(`a text would have more than ${withSeparators(LONGEST_MADE)} characters`);
}

/** SQL counts code points. A text without surrogates is returned as it is, which is quicker. */
const charactersOf = (text: string): string | string[] => (/[\ud800-\udfff]/.test(text) ? [...text] : text);

function sliced(text: string, start: number, end?: number): string {
  const part = charactersOf(text).slice(start, end);
  return typeof part === 'string' ? part : part.join('');
}

/** As in PostgreSQL, each character is changed alone and stays one character, so `ß` has no capital. */
function inCase(text: string, change: (text: string) => string): string {
  if (/^[\0-\x7f]*$/.test(text)) return change(text);
  const changeOne = (character: string): string =>
    change(character).length === character.length ? change(character) : character;
  return Array.from(text, changeOne).join('');
}

export const lower = (text: string): string => inCase(text, (part) => part.replace('İ', 'i').toLowerCase());
const upper = (text: string): string => inCase(text, (part) => part.toUpperCase());

/** A function whose first argument is text. */
function ofText(least: number, most: number, apply: (text: string, ...others: Present[]) => Value): Definition {
  return strict(least, most, (value, ...others) => apply(textOf(value), ...others));
}

function trimming(trimsStart: boolean, trimsEnd: boolean): Definition {
  return ofText(1, 2, (text, unwanted = ' ') => {
    const [characters, set] = [charactersOf(text), textOf(unwanted)];
    let [start, end] = [0, characters.length];
    while (trimsStart && start < end && set.includes(characters[start])) start++;
    while (trimsEnd && end > start && set.includes(characters[end - 1])) end--;
    return sliced(text, start, end);
  });
}

function padding(isAtStart: boolean): Definition {
  return ofText(2, 3, (text, wanted, given = ' ') => {
    const [length, filler] = [Math.max(0, countOf(wanted)), textOf(given)];
    checkLength(length, text);
    const missing = length - charactersOf(text).length;
    if (missing <= 0 || filler === '') return sliced(text, 0, length);
    const pad = sliced(filler.repeat(Math.ceil(missing / charactersOf(filler).length)), 0, missing);
    return isAtStart ? pad + text : text + pad;
  });
}

export function substring(text: string, from: Present, count?: Present): string {
  const [start, length] = [countOf(from) - 1, count === undefined ? Infinity : countOf(count)];
  if (length < 0) unusable('the length of a substring is negative');
  return sliced(text, Math.max(0, start), Math.max(0, start + length));
}

export const split = (text: string, separator: string): string[] => (separator ? text.split(separator) : [text]);

export const joined = (values: Value[], separator: string): string =>
  values.flatMap((value) => (value === null ? [] : textOf(value))).join(separator);

const LENGTH = ofText(1, 1, (text) => Decimal.whole(charactersOf(text).length));

export const TEXT: Definitions = {
  '||': strict(2, 2, (a, b) => textOf(a) + textOf(b)),
  concat: takingNull(1, Infinity, (...values) => joined(values, '')),
  concat_ws: takingNull(2, Infinity, (separator, ...values) =>
    separator === null ? null : joined(values, textOf(separator)),
  ),
  length: LENGTH,
  char_length: LENGTH,
  character_length: LENGTH,
  octet_length: ofText(1, 1, (text) => Decimal.whole(utf8LengthOf(text))),
  lower: ofText(1, 1, lower),
  upper: ofText(1, 1, upper),
  initcap: ofText(1, 1, (text) => lower(text).replace(/(?<![\p{L}\p{Nd}])\p{L}/gu, upper)),
  btrim: trimming(true, true),
  ltrim: trimming(true, false),
  rtrim: trimming(false, true),
  lpad: padding(true),
  rpad: padding(false),
  substr: ofText(2, 3, substring),
  left: ofText(2, 2, (text, count) => sliced(text, 0, countOf(count))),
  right: ofText(2, 2, (text, count) => (countOf(count) === 0 ? '' : sliced(text, -countOf(count)))),
  starts_with: ofText(2, 2, (text, start) => text.startsWith(textOf(start))),
  strpos: ofText(2, 2, (text, sought) => {
    const at = text.indexOf(textOf(sought));
    return Decimal.whole(at < 0 ? 0 : charactersOf(text.slice(0, at)).length + 1);
  }),
  split_part: ofText(3, 3, (text, separator, place) => {
    const number = countOf(place) || unusable('the parts of a text are counted from 1');
    return split(text, textOf(separator)).at(number > 0 ? number - 1 : number) ?? '';
  }),
  replace: ofText(3, 3, (text, from, to) => {
    const parts = split(text, textOf(from));
    checkLength(text.length + (parts.length - 1) * (textOf(to).length - textOf(from).length), text);
    return parts.join(textOf(to));
  }),
  translate: ofText(3, 3, (text, from, to) => {
    const [sources, targets] = [[...textOf(from)], [...textOf(to)]];
    return Array.from(text, (each) => (sources.includes(each) ? targets[sources.indexOf(each)] : each)).join('');
  }),
  repeat: ofText(2, 2, (text, count) => {
    checkLength(text.length * countOf(count), text);
    return text.repeat(Math.max(0, countOf(count)));
  }),
  reverse: ofText(1, 1, (text) => [...text].reverse().join('')),
  ascii: ofText(1, 1, (text) => Decimal.whole(text.codePointAt(0) ?? 0)),
  chr: strict(1, 1, (value) => {
    const code = countOf(value);
    return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : unusable(`no character has the code ${code}`);
  }),
};
