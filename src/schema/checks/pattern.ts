import type { RE2JS } from 're2js';
import type { Pattern } from '../../parser/simd/pattern-automaton';
import { joinWithSmallRepeats } from './large-repeats';
import { blockRange } from './unicode-blocks';

// Patterns come from a schema, so they run on RE2, whose time is linear in the text whatever the pattern.

/** XML Schema's `\w`, and also `_`, which every schema that was tested with Python or JavaScript counts on. */
const WORD = '\\p{L}\\p{M}\\p{N}\\p{S}_';
const NAME_START = '\\p{L}_:';

/** XML Schema's shorthands, as the inside of a character class. Each has a capital that is its complement. */
const SHORTHANDS: Record<string, string | undefined> = {
  d: '\\p{Nd}',
  w: WORD,
  s: ' \\t\\n\\r',
  i: NAME_START,
  c: `${NAME_START}\\p{M}\\p{N}.\\-`,
};

const TOKEN = /\\[pP]\{[^}]*\}|\\u[\da-fA-F]{4}|\\x(?:\{[\da-fA-F]+\}|[\da-fA-F]{2})|\\[^]|\{(?:\d+,?\d*|,\d+)\}|[^]/gu;

/** A part that stands for exactly one character. */
const ATOM = /^(\[.+\]|\\[pPx]\{.+\}|\\x..|\\[nrt]|[^\\^$*+?{}()[\]|])$/su;

/** The characters that a shorthand or block stands for, and whether it means all others. */
function setOf(token: string): { members: string; isNegated: boolean } | undefined {
  if (!token.startsWith('\\')) return undefined;
  const block = /^\\p\{I[sn](.+)\}$/i.exec(token)?.[1];
  const members = token.length === 2 ? SHORTHANDS[token[1].toLowerCase()] : block && blockRange(block);
  return members === undefined ? undefined : { members, isNegated: token[1] !== token[1].toLowerCase() };
}

/** Schemas that were written for Python tools use `\u00e9` and `\Z`, and put a backslash before any punctuation. */
function withRe2Escape(token: string): string {
  if (/^\\u..../.test(token)) return `\\x{${token.slice(2)}}`;
  if (token === '\\Z') return '\\z';
  return /^\\[^a-zA-Z\d]/.test(token) ? `\\x{${token.codePointAt(1)?.toString(16)}}` : token;
}

function engine(): typeof RE2JS {
  return (require('re2js') as { RE2JS: typeof RE2JS }).RE2JS;
}

/** Takes the tokens of one class, after its `[`, and returns an RE2 expression for one character. */
function translateClass(tokens: string[]): string {
  const isNegated = tokens[0] === '^' && tokens.shift() !== undefined;
  let members = '';
  let subtracted: string | undefined;
  const complements: string[] = [];
  for (let token = tokens.shift(); token !== ']' || members + complements.join('') === ''; token = tokens.shift()) {
    if (token === undefined) throw new Error('a character class is not closed');
    const set = setOf(token);
    if (token === '-' && tokens[0] === '[') {
      tokens.shift();
      subtracted = translateClass(tokens);
    } else if (set?.isNegated) complements.push(`[^${set.members}]`);
    // After a shorthand, a dash does not make a range.
    else if (set && tokens[0] === '-' && tokens[1] !== '[') members += `${set.members}\\${tokens.shift()}`;
    else members += set?.members ?? (token === '[' || token === ']' ? `\\${token}` : token);
  }
  if (complements.length === 0 && subtracted === undefined) return `[${isNegated ? '^' : ''}${members}]`;
  const union = `(?:${[...(members ? [`[${members}]`] : []), ...complements].join('|')})`;
  return listAsRanges(union, isNegated, subtracted);
}

/** RE2 cannot subtract one class from another, so the result is listed as ranges. */
function listAsRanges(union: string, isNegated: boolean, subtracted: string | undefined): string {
  const toNative = (source: string): RegExp =>
    new RegExp(source.replace(/\\x\{/g, '\\u{').replace(/\\([^\w\\^$.*+?()[\]{}|/-])/g, '$1'), 'u');
  const [included, excluded] = [toNative(union), toNative(subtracted ?? '[]')];
  let ranges = '';
  let start = -1;
  for (let code = 0; code <= 0x110000; code++) {
    const character = code < 0x110000 ? String.fromCodePoint(code) : undefined;
    const isMember = character !== undefined && included.test(character) !== isNegated && !excluded.test(character);
    if (isMember && start < 0) start = code;
    if (isMember || start < 0) continue;
    ranges += `\\x{${start.toString(16)}}-\\x{${(code - 1).toString(16)}}`;
    start = -1;
  }
  return ranges ? `[${ranges}]` : '[^\\x00-\\x{10ffff}]';
}

/** The classes, characters and operators of an XML Schema pattern, as RE2 writes them. */
function partsOf(pattern: string): string[] {
  const tokens = (pattern.match(TOKEN) ?? []).map(withRe2Escape);
  const parts: string[] = [];
  for (let token = tokens.shift(); token !== undefined; token = tokens.shift()) {
    const set = setOf(token);
    if (set) parts.push(`[${set.isNegated ? '^' : ''}${set.members}]`);
    else parts.push(token === '[' ? translateClass(tokens) : token === '.' ? '[^\\n\\r]' : token);
  }
  return parts;
}

/** A test for an XML Schema pattern, which must match the whole text. Throws for one that RE2 cannot run. */
export function compileXsdPattern(pattern: string): (text: string) => boolean {
  const expression = engine().compile(joinWithSmallRepeats(partsOf(pattern)));
  return (text) => expression.testExact(text);
}

/** The same pattern for the kernel. RE2 says which characters each of its atoms stands for. */
export function xsdPatternInParts(pattern: string): Pattern {
  const parts = partsOf(pattern);
  // The whole value must match, so these anchors change nothing.
  if (parts[0] === '^') parts.shift();
  if (parts.at(-1) === '$') parts.pop();
  return {
    parts,
    testOf(atom) {
      if (!ATOM.test(atom)) return undefined;
      const expression = engine().compile(atom);
      return (character) => expression.testExact(character);
    },
  };
}

/** A JavaScript pattern as JSON Schema uses it, for ajv. */
export function compileSearchPattern(pattern: string): { test(text: string): boolean; toString(): string } {
  const expression = engine().compile(engine().translateRegExp(pattern));
  return { test: (text) => expression.test(text), toString: () => pattern };
}
