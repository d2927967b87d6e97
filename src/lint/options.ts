import { isPlainObject } from '../common/plain-object';
import { quoted } from '../common/visible-text';
import { canonicalEncoding } from '../input/encodings';
import { type PresetName, PRESETS } from '../rules/presets';
import type { Level } from '../rules/rule';
import { checkRuleLevels } from './levels';
import { aBoolean, aWholeNumber, type Check, expecting, oneOf, oneOrMany } from './option-checks';

/** The characters of a dialect. What is left out is detected, or is the spec's. */
export interface SyntaxOptions {
  /** Any string without a line break. */
  delimiter?: string;
  /** One character, or null for a file that never encloses its fields. */
  quote?: string | null;
  /** A character that makes a following quote, delimiter, line break or escape character plain text. */
  escape?: string;
  /** What ends a record, in place of a line break. */
  recordSeparator?: string;
  /** The line break that records end with. For reading, it turns on the rule `line-ending`. */
  lineEnding?: 'crlf' | 'lf';
  /** The prefix of lines that are not records. */
  comment?: string | readonly string[];
}

export interface LintOptions extends SyntaxOptions {
  /** A WHATWG encoding label. A string has been decoded already, so it is ignored for one. */
  encoding?: string;
  /** Whether the first record names the columns. */
  header?: boolean;
  /** How many lines at the top are not part of the table. */
  skipLines?: number;
  skipBlankLines?: boolean;
  /** Lines that match are not records. */
  skipPattern?: string | RegExp | readonly (string | RegExp)[];
  /** In bytes; 64 MiB by default. */
  maxRecordSize?: number;
  preset?: PresetName;
  /** Levels by rule name. A spec number stands for all of its rules. */
  rules?: Record<string, Level>;
  /** A parsed Table Schema. */
  schema?: object;
  /** How many findings each rule lists; 100 by default, 0 for all. */
  maxFindings?: number;
  /** Its extension breaks a tie between delimiters. */
  fileName?: string;
}

/** Field offsets are 32-bit, and the parser's window may be twice a record. */
const LARGEST_RECORD_SIZE = 2 ** 29;

const isLineText = (value: unknown): value is string => typeof value === 'string' && /^[^\r\n]+$/.test(value);
const isCharacter = (value: unknown): boolean => isLineText(value) && [...value].length === 1 && value !== ' ';

function checkPattern(value: unknown): string | undefined {
  if (Object.prototype.toString.call(value) === '[object RegExp]') return undefined;
  if (typeof value !== 'string') return 'must be a regular expression.';
  try {
    new RegExp(value);
    return undefined;
  } catch (error) {
    return `${(error as Error).message}.`;
  }
}

export const SYNTAX_CHECKS: Record<keyof SyntaxOptions, Check> = {
  delimiter: expecting('one or more characters other than a line break', isLineText),
  quote: expecting(
    'one character, or for no quoting null (with the flag, none)',
    (value) => value === null || isCharacter(value),
  ),
  escape: expecting('one character', isCharacter),
  recordSeparator: expecting('one or more characters', (value) => typeof value === 'string' && value !== ''),
  lineEnding: oneOf(['crlf', 'lf']),
  comment: oneOrMany(expecting('one or more characters other than a line break', isLineText)),
};

export const LINT_CHECKS: Record<keyof LintOptions, Check> = {
  ...SYNTAX_CHECKS,
  encoding: (value) =>
    typeof value === 'string' && canonicalEncoding(value)
      ? undefined
      : `${quoted(String(value))} is not a supported encoding. Try utf-8, utf-16le, windows-1252 or shift_jis.`,
  header: aBoolean,
  skipLines: aWholeNumber(0),
  skipBlankLines: aBoolean,
  skipPattern: oneOrMany(checkPattern),
  maxRecordSize: aWholeNumber(1, LARGEST_RECORD_SIZE),
  preset: oneOf(Object.keys(PRESETS)),
  rules: checkRuleLevels,
  schema: expecting('a Table Schema object', isPlainObject),
  maxFindings: aWholeNumber(0),
  fileName: expecting('a string', (value) => typeof value === 'string'),
};
