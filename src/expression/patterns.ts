import type { RE2JS } from 're2js';
import { quoted } from '../common/visible-text';
import { unusable } from './errors';

// A pattern may come from a stranger's config, so each kind of pattern here takes time that is linear in the text.

/** A pattern may come from a cell, so only this many are kept compiled. */
const MOST_KEPT = 200;

function remembered<Result>(make: (pattern: string) => Result): (pattern: string) => Result {
  const results = new Map<string, Result>();
  return (pattern) => {
    let result = results.get(pattern);
    if (result === undefined) {
      if (results.size === MOST_KEPT) results.clear();
      results.set(pattern, (result = make(pattern)));
    }
    return result;
  };
}

const hexOf = (character: string): string | undefined => character.codePointAt(0)?.toString(16);

/** Rewrites a LIKE pattern that has its own escape character as one with the usual backslash. */
export function withBackslashEscape(pattern: string, escape: string): string {
  if ([...escape].length > 1) unusable(`the escape ${quoted(escape)} is longer than one character`);
  if (escape === '\\') return pattern;
  const special = new RegExp(escape ? `\\u{${hexOf(escape)}}([^]?)|\\\\` : '\\\\', 'gu');
  return pattern.replace(special, (all) => (all === '\\' ? '\\\\' : `\\${all.slice(escape.length)}`));
}

/** Each part between two `%` has a fixed length, so its first match is as good as any, and nothing is tried twice. */
export const likeTest: (pattern: string) => (text: string) => boolean = remembered((pattern) => {
  const sources = [''];
  for (const token of pattern.match(/\\[^]|[^]/gu) ?? []) {
    if (token === '\\') unusable(`the pattern ${quoted(pattern)} ends with its escape character`);
    if (token === '%') sources.push('');
    else sources[sources.length - 1] += token === '_' ? '[^]' : `\\u{${hexOf(token.replace(/^\\/, ''))}}`;
  }
  sources[sources.length - 1] += sources.length === 1 || sources.at(-1) ? '$' : '';
  const parts = sources.flatMap((source, index) => (source ? new RegExp(source, index === 0 ? 'uy' : 'ug') : []));
  return (text) => {
    let at = 0;
    for (const part of parts) {
      part.lastIndex = at;
      if (!part.test(text)) return false;
      at = part.lastIndex;
    }
    return true;
  };
});

/** The regular expression that a SIMILAR TO pattern stands for. */
export const similarToRegex: (pattern: string) => string = remembered((pattern) => {
  const special: Record<string, string | undefined> = { '%': '.*', _: '.', '.': '\\.', '^': '\\^', $: '\\$' };
  return `^(?:${pattern.replace(/\\[^]|\[(?:\[:\w+:\]|[^\]])*\]?|[^]/g, (token) => special[token] ?? token)})$`;
});

const WORD = '\\p{L}\\p{Nd}_';
/** RE2's classes hold only ASCII. These are the members that PostgreSQL gives them in a UTF-8 database. */
const CLASS_MEMBERS: Record<string, string | undefined> = {
  '\\w': WORD,
  '[:word:]': WORD,
  '[:alpha:]': '\\p{L}',
  '[:alnum:]': '\\p{L}\\p{Nd}',
  '[:upper:]': '\\p{Lu}',
  '[:lower:]': '\\p{Ll}',
};
const RE2_SPELLINGS: Record<string, string | undefined> = {
  '\\w': `[${WORD}]`,
  '\\W': `[^${WORD}]`,
  '\\y': '\\b',
  '\\m': '\\b',
  '\\M': '\\b',
  '\\Y': '\\B',
  '\\Z': '\\z',
};
const REGEX_TOKEN = /\\u[\da-fA-F]{4}|\\U[\da-fA-F]{8}|\\[^]|\[:[a-z]+:\]|\[\^?\]?|\(\?<?[=!]|[^]/gu;

/** Rewrites a regular expression of PostgreSQL for RE2. */
function forRe2(pattern: string): string {
  const refuse = (reason: string): never => unusable(`the pattern ${quoted(pattern)} ${reason}`);
  let isInClass = false;
  return pattern.replace(REGEX_TOKEN, (token) => {
    if (/^\\u./i.test(token)) return `\\x{${token.slice(2)}}`;
    if (/^\\[^\w]/.test(token)) return `\\x{${hexOf(token.slice(1))}}`;
    if (isInClass) {
      isInClass = token.startsWith('[:') || !token.endsWith(']');
      return CLASS_MEMBERS[token] ?? token;
    }
    if (/^(\\[1-9]|\(\?)/.test(token)) refuse('looks ahead or refers back, which cannot be done in linear time');
    if (/^\\b$/i.test(token)) refuse(`has ${token}, which is no word boundary in SQL, where \\y is one`);
    isInClass = token.startsWith('[') && !token.startsWith('[:');
    return RE2_SPELLINGS[token] ?? token;
  });
}

function compileRegex(pattern: string, flags: string): RE2JS {
  const source = flags + forRe2(pattern);
  try {
    return (require('re2js') as { RE2JS: typeof RE2JS }).RE2JS.compile(source);
  } catch (error) {
    const cause = /^(?:error parsing regexp: )?([^:]*)/.exec((error as Error).message)?.[1];
    return unusable(`the pattern ${quoted(pattern)} cannot be read: ${cause}`);
  }
}

// In PostgreSQL a dot matches a line break too.
const exactRegex = remembered((pattern) => compileRegex(pattern, '(?s)'));
const anyCaseRegex = remembered((pattern) => compileRegex(pattern, '(?si)'));

export function regexOf(pattern: string, ignoresCase: boolean = false): RE2JS {
  return ignoresCase ? anyCaseRegex(pattern) : exactRegex(pattern);
}

export interface Match {
  start: number;
  end: number;
  /** The whole match, and then each group. */
  groups: (string | null)[];
}

export function* matchesOf(regex: RE2JS, text: string): Generator<Match> {
  for (const matcher = regex.matcher(text); matcher.find();) {
    const groups = Array.from({ length: regex.groupCount() + 1 }, (_, index) => matcher.group(index));
    yield { start: matcher.start(), end: matcher.end(), groups };
  }
}
