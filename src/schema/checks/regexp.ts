// A regular expression of JavaScript's kind, as JSON Schema and CSVW have them. It may match any part of a value.
// It comes from a schema, so it runs on RE2, whose time is linear in the text whatever the pattern.

import type { RE2JS } from 're2js';
import { partsOfRegExp, re2PartsOf } from '../../common/linear-regexp';
import type { Pattern } from '../../parser/simd/pattern-automaton';
import { joinWithSmallRepeats } from './large-repeats';

type Test = (text: string) => boolean;

/** Needs the flag `u` to mean what it says. */
const NEEDS_UNICODE = /\\[pPu]\{|[\ud800-\udfff]|\\u[dD][89a-fA-F]/;
const ANCHORS: Record<string, string | undefined> = { A: '^', Z: '$', z: '$' };
/** A value with a line break is left to the full check. */
const ANY_TEXT = ['[^\\n]', '*'];
const MOST_KEPT = 500;

/** Compiling is slow, and a front end compiles a pattern once to find its faults and once to use it. */
const compiled = new Map<string, Test>();

/** Schemas that were written for Python or Rust tools have `(?i)`, `(?P<name>`, `\Z`, and a backslash before any punctuation. */
function nativeOf(pattern: string): RegExp {
  const flags = pattern.startsWith('(?i)') ? 'i' : '';
  const source = pattern.replace(/^\(\?i\)/, '').replace(/\\([^])|\(\?P</g, (part, escaped?: string) => {
    if (escaped === undefined) return '(?<';
    return ANCHORS[escaped] ?? (/[ -/:-@[-`{-~]/.test(escaped) ? `\\x${escaped.charCodeAt(0).toString(16)}` : part);
  });
  try {
    return new RegExp(source, `${flags}u`);
  } catch (error) {
    if (NEEDS_UNICODE.test(source)) throw error;
    return new RegExp(source, flags);
  }
}

/** How deep each part is in groups. A group's own brackets are outside it. */
function depthsOf(parts: readonly string[]): number[] {
  let depth = 0;
  return parts.map((part) => (part.startsWith('(') ? depth++ : part === ')' ? --depth : depth));
}

function alternativesOf(parts: readonly string[]): string[][] {
  const depths = depthsOf(parts);
  const alternatives: string[][] = [[]];
  parts.forEach((part, at) =>
    part === '|' && depths[at] === 0 ? alternatives.push([]) : alternatives.at(-1)?.push(part),
  );
  return alternatives;
}

/** RE2 has no look-ahead. One at the very start, as in `^(?!tmp).+`, is the same as a second pattern, so it can be run. */
function testOf(parts: readonly string[], flags: string): Test {
  if (parts[0] === '^' && parts[1] === '(?' && /^[=!]$/.test(parts[2]) && alternativesOf(parts).length === 1) {
    const end = depthsOf(parts).indexOf(0, 2);
    const ahead = testOf(['^', '(', ...parts.slice(3, end + 1)], flags);
    const rest = testOf(['^', ...parts.slice(end + 1)], flags);
    return (text) => ahead(text) === (parts[2] === '=') && rest(text);
  }
  const engine = (require('re2js') as { RE2JS: typeof RE2JS }).RE2JS;
  const expression = engine.compile(joinWithSmallRepeats(re2PartsOf(parts, flags)));
  return (text) => expression.test(text);
}

function compile(pattern: string): Test {
  const native = nativeOf(pattern);
  const parts = partsOfRegExp(native);
  if (NEEDS_UNICODE.test(native.source)) return testOf(parts, native.flags);
  // Classes are much quicker to translate for the first 65,536 characters, which are all that most values have.
  const usual = testOf(parts, native.flags.replace('u', ''));
  let full: Test | undefined;
  return (text) =>
    (native.unicode && /[\ud800-\udfff]/.test(text) ? (full ??= testOf(parts, native.flags)) : usual)(text);
}

/** Throws for a pattern that `regExpFault` names. */
export function compileRegExp(pattern: string): Test {
  const test = compiled.get(pattern) ?? compile(pattern);
  if (compiled.size >= MOST_KEPT) compiled.clear();
  compiled.set(pattern, test);
  return test;
}

/** Why a pattern cannot be used, if it cannot. `reason` has no full stop. */
export function regExpFault(pattern: string): { reason: string; isMalformed: boolean } | undefined {
  try {
    nativeOf(pattern);
  } catch (error) {
    const cause = (error as Error).message.replace(/^.*: /s, '').toLowerCase();
    return { reason: `it is not a regular expression (${cause})`, isMalformed: true };
  }
  try {
    compileRegExp(pattern);
    return undefined;
  } catch {
    const reason =
      'it has a back-reference, a look-around after its start or very large repeats, and could run for too long';
    return { reason, isMalformed: false };
  }
}

/** The same pattern for the kernel, which matches whole values. */
export function regExpInParts(pattern: string): Pattern {
  const native = nativeOf(pattern);
  const all = partsOfRegExp(native).map((part) => (/^\(\?./.test(part) ? '(' : part));
  const parts = alternativesOf(all).flatMap((own, at) => {
    const [hasStart, hasEnd] = [own[0] === '^', own.at(-1) === '$'];
    const inner = own.slice(Number(hasStart), hasEnd ? -1 : undefined);
    return [...(at > 0 ? ['|'] : []), ...(hasStart ? [] : ANY_TEXT), ...inner, ...(hasEnd ? [] : ANY_TEXT)];
  });
  return {
    parts,
    testOf(atom) {
      if (native.flags !== 'u' || /^([$^*+?]|\(\?|\\[bBkc1-9]|\{.+)$/.test(atom)) return undefined;
      const expression = new RegExp(`^${atom}$`, native.flags);
      return (character) => expression.test(character);
    },
  };
}
