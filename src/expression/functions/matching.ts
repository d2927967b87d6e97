import type { RE2JS } from 're2js';
import { quoted } from '../../common/visible-text';
import { Decimal } from '../decimal';
import { unusable } from '../errors';
import { likeTest, matchesOf, regexOf, similarToRegex, withBackslashEscape } from '../patterns';
import { type Present, textOf, Untyped } from '../values';
import { type Definition, type Definitions, strict } from './definition';
import { checkLength, lower, substring } from './text';

const SAMPLES = ['', '', '', ''];

function like(ignoresCase: boolean, isNegated: boolean): Definition {
  function apply(value: Present, given: Present, escape: Present = '\\'): boolean {
    const pattern = escape === '\\' ? textOf(given) : withBackslashEscape(textOf(given), textOf(escape));
    const matches = ignoresCase ? likeTest(lower(pattern))(lower(textOf(value))) : likeTest(pattern)(textOf(value));
    return matches !== isNegated;
  }
  return strict(2, 3, apply, SAMPLES);
}

function search(ignoresCase: boolean, isNegated: boolean): Definition {
  const apply = (value: Present, pattern: Present): boolean =>
    regexOf(textOf(pattern), ignoresCase).test(textOf(value)) !== isNegated;
  return strict(2, 2, apply, SAMPLES);
}

function withFlags(pattern: Present, given: Present = ''): RE2JS {
  const flags = textOf(given);
  if (/[^gi]/.test(flags)) unusable(`the flags ${quoted(flags)} are not g or i`);
  return regexOf(textOf(pattern), flags.includes('i'));
}

function replace(value: Present, pattern: Present, replacement: Present, flags: Present = ''): string {
  const text = textOf(value);
  let [result, at] = ['', 0];
  for (const { start, end, groups } of matchesOf(withFlags(pattern, flags), text)) {
    const expand = (_: string, mark: string): string =>
      mark === '\\' ? mark : (groups[mark === '&' ? 0 : Number(mark)] ?? '');
    result += text.slice(at, start) + textOf(replacement).replace(/\\([1-9&\\])/g, expand);
    checkLength(result.length, text);
    at = end;
    if (!textOf(flags).includes('g')) break;
  }
  return result + text.slice(at);
}

function splitAtMatches(value: Present, pattern: Present, flags?: Present): string[] {
  const text = textOf(value);
  const parts: string[] = [];
  let at = 0;
  for (const { start, end } of matchesOf(withFlags(pattern, flags), text)) {
    // An empty match does not split at either end of the text, or right after another match.
    if (end === at || start === text.length) continue;
    parts.push(text.slice(at, start));
    at = end;
  }
  return [...parts, text.slice(at)];
}

/** With a text in place of the position, it gives the first group of that pattern, or else the whole match. */
function substringOrMatch(value: Present, from: Present, count?: Present): string | null {
  const isPattern = count === undefined && (typeof from === 'string' || (from instanceof Untyped && from.isConstant));
  if (!isPattern) return substring(textOf(value), from, count);
  const [match] = matchesOf(regexOf(textOf(from)), textOf(value));
  return match ? match.groups[Math.min(1, match.groups.length - 1)] : null;
}

/** The operators with two tildes are LIKE and ILIKE, as PostgreSQL writes them in a dump. */
export const MATCHING: Definitions = {
  '~~': like(false, false),
  '!~~': like(false, true),
  '~~*': like(true, false),
  '!~~*': like(true, true),
  '~': search(false, false),
  '!~': search(false, true),
  '~*': search(true, false),
  '!~*': search(true, true),
  similar_to_escape: strict(1, 2, (pattern, escape = '\\') =>
    similarToRegex(withBackslashEscape(textOf(pattern), textOf(escape))),
  ),
  substring: strict(2, 3, substringOrMatch, ['', Decimal.whole(1), Decimal.whole(1)]),
  regexp_like: strict(2, 3, (value, pattern, flags) => withFlags(pattern, flags).test(textOf(value)), SAMPLES),
  regexp_count: strict(
    2,
    2,
    (value, pattern) => Decimal.whole([...matchesOf(withFlags(pattern), textOf(value))].length),
    SAMPLES,
  ),
  regexp_replace: strict(3, 4, replace, SAMPLES),
  regexp_split_to_array: strict(2, 3, splitAtMatches, SAMPLES),
};
