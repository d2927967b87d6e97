import type { RE2JS } from 're2js';

// RE2's time is linear in the text whatever the pattern, but its classes, escapes and case folding are not quite
// JavaScript's. So each single-character part of a pattern is given to RE2 as the ranges that JavaScript matches with it.

const QUANTIFIER = String.raw`[*+?]|\{\d+(?:,\d*)?\}`;
const GROUP_START = String.raw`\((?:\?(?::|<[^=!>\]][^>\]]*>|))?`;
const ESCAPE = String.raw`\\(?:c[A-Za-z]|x[\dA-Fa-f]{2}|u[\dA-Fa-f]{4}|0[0-7]{0,2}|[^])`;
const UNICODE_ESCAPE = String.raw`\\[pPu]\{[^}]*\}|\\u[dD][89abAB][\dA-Fa-f]{2}\\u[dD][c-fC-F][\dA-Fa-f]{2}`;
const TOKEN = `${QUANTIFIER}|${GROUP_START}|${ESCAPE}|[^]`;

const IS_QUANTIFIER = new RegExp(`^(?:${QUANTIFIER})$`);
const SAME_IN_RE2 = new Set(['|', ')', '^', '$', '\\b', '\\B']);
/** Look-arounds, inline flags, back-references, and a `\c` that has no letter. */
const NOT_IN_RE2 = /^(?:\(\?|\\[1-9kc])$/;
const SURROGATES = /[\ud800-\udfff]/g;

const alphabets = new Map<boolean, string>();

/** Without the flag `u`, a surrogate is a character. RE2 would join a pair, so each is replaced by a spare code point. */
function withoutSurrogates(text: string): string {
  return text.replace(SURROGATES, (unit) => String.fromCodePoint(0x10000 + unit.charCodeAt(0)));
}

/** Every character, in order: code points if `isUnicode`, else UTF-16 code units. */
function alphabet(isUnicode: boolean): string {
  let text = alphabets.get(isUnicode) ?? '';
  if (text) return text;
  for (let start = 0; start < (isUnicode ? 0x110000 : 0x10000); start += 0x800) {
    if (isUnicode && start === 0xd800) continue;
    const codes: number[] = [];
    for (let code = start; code < start + 0x800; code++) codes.push(code);
    text += String.fromCodePoint(...codes);
  }
  alphabets.set(isUnicode, text);
  return text;
}

/** An RE2 class of the characters that `atom` matches. */
function classOf(atom: string, flags: string, isUnicode: boolean): string {
  // With the flag `v` a class may hold strings, which have no ranges. Such a class throws when it is negated.
  if (flags.includes('v') && atom.length > 2) new RegExp(`[^${atom}]`, 'v');
  const escaped = (character: string): string => `\\x{${character.codePointAt(0)?.toString(16)}}`;
  let ranges = '';
  for (const [run] of alphabet(isUnicode).matchAll(new RegExp(`(?:${atom}){1,4096}`, `${flags}g`))) {
    const parts = isUnicode ? [run] : (run.match(/[\ud800-\udfff]+|[^\ud800-\udfff]+/g) ?? []).map(withoutSurrogates);
    for (const part of parts) ranges += `${escaped(part)}-${escaped([...part.slice(-2)].at(-1) ?? part)}`;
  }
  return ranges ? `[${ranges}]` : '[^\\x00-\\x{10ffff}]';
}

/** Takes the tokens of a class up to its closing bracket. Classes nest only with the flag `v`. */
function takeClass(tokens: string[], canNest: boolean): string {
  let source = '[';
  for (let token = tokens.shift(); token !== undefined && token !== ']'; token = tokens.shift())
    source += token === '[' && canNest ? takeClass(tokens, canNest) : token;
  return `${source}]`;
}

/** A pattern's operators, and its atoms, each of which stands for one character. A look-ahead starts with `(?` alone. */
export function partsOfRegExp({ source, flags }: RegExp): string[] {
  const token = /[uv]/.test(flags) ? new RegExp(`${UNICODE_ESCAPE}|${TOKEN}`, 'gu') : new RegExp(TOKEN, 'g');
  const tokens: string[] = source.match(token) ?? [];
  const parts: string[] = [];
  for (let part = tokens.shift(); part !== undefined; part = tokens.shift())
    parts.push(part === '[' ? takeClass(tokens, flags.includes('v')) : part);
  return parts;
}

/** The same parts as RE2 writes them. Throws for a pattern that RE2 cannot express. */
export function re2PartsOf(parts: readonly string[], flags: string): string[] {
  const classes = new Map<string, string>();
  return parts.flatMap((part) => {
    if (NOT_IN_RE2.test(part)) throw new SyntaxError(`RE2 has no ${part}`);
    if (part.startsWith('(')) return ['(', '?:'];
    if (SAME_IN_RE2.has(part) || (/^\w$/.test(part) && !flags.includes('i'))) return part;
    // RE2 takes a count with a leading zero for plain text.
    if (IS_QUANTIFIER.test(part)) return part.replace(/\b0+(?=\d)/g, '');
    if (!classes.has(part)) classes.set(part, classOf(part, flags, /[uv]/.test(flags)));
    return classes.get(part) as string;
  });
}

function compile(pattern: RegExp): (text: string) => boolean {
  const isUnicode = /[uv]/.test(pattern.flags);
  const engine = (require('re2js') as { RE2JS: typeof RE2JS }).RE2JS;
  let expression: RE2JS;
  try {
    const parts = re2PartsOf(partsOfRegExp(pattern), pattern.flags);
    expression = engine.compile((pattern.multiline ? '(?m)' : '') + parts.join(''));
  } catch {
    return (text) => pattern.test(text);
  }
  // RE2 ends a line only at LF, and its `\b` does not know the two letters that fold to ASCII ones.
  const differs = (text: string): boolean =>
    (pattern.multiline && /[\r\u2028\u2029]/.test(text)) ||
    (pattern.ignoreCase && isUnicode && /[\u017f\u212a]/.test(text));
  return (text) => (differs(text) ? pattern.test(text) : expression.test(isUnicode ? text : withoutSurrogates(text)));
}

/** As `pattern.test`, but on RE2 if it can run the pattern. RE2 is loaded at the first test. */
export function linearTest(pattern: string | RegExp): (text: string) => boolean {
  // The flags g and y would make each test start where the last one ended.
  const native =
    typeof pattern === 'string' ? new RegExp(pattern) : new RegExp(pattern.source, pattern.flags.replace(/[gy]/g, ''));
  let test: ((text: string) => boolean) | undefined;
  return (text) => (test ??= compile(native))(text);
}
