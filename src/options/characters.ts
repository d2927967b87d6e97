import { editDistance } from '../common/nearest';
import { quoted } from '../common/visible-text';
import { BadValue, type Origin, refuse, type ValueType, wordsSchema } from './values';

// The values that are characters of a dialect. Some are hard to type, so they have names and escapes.

type Names = ReadonlyMap<string, string>;

const NAMES: Names = new Map(
  Object.entries({ tab: '\t', space: ' ', comma: ',', semicolon: ';', colon: ':', pipe: '|' }),
);
const SEPARATOR_NAMES: Names = new Map([...NAMES, ['crlf', '\r\n'], ['lf', '\n'], ['cr', '\r']]);

const ESCAPE = /\\([0-3][0-7]{2}|[tnr0]|[xX][\da-fA-F]{2}|u[\da-fA-F]{4})/g;
const LETTER_ESCAPES: Record<string, string | undefined> = { t: '\t', n: '\n', r: '\r' };

function unescape(_: string, code: string): string {
  return (
    LETTER_ESCAPES[code] ?? String.fromCharCode(/^\d/.test(code) ? parseInt(code, 8) : parseInt(code.slice(1), 16))
  );
}

function decode(text: string, names: Names): string {
  return names.get(text.toLowerCase()) ?? text.replace(ESCAPE, unescape);
}

/** Any text may be a delimiter, so only a slip of one or two letters is taken for a misspelt name. */
function isNearMiss(word: string, name: string): boolean {
  const sorted = (text: string): string => [...text].sort().join('');
  return editDistance(word, name) <= (name.length > 5 ? 2 : 1) || sorted(word) === sorted(name);
}

function refuseNearMiss(text: string, names: Names): void {
  const word = text.toLowerCase();
  if (names.has(word) || !/^[a-z][a-z _-]{1,10}[a-z]$/.test(word)) return;
  const meant = [...names.keys()].find((name) => name.length > 2 && isNearMiss(word, name));
  if (!meant) return;
  const literal = `\\x${text.charCodeAt(0).toString(16)}${text.slice(1)}`;
  throw new BadValue(
    `${quoted(text)} is not the name of a character. Did you mean "${meant}"? For the text itself, write '${literal}'.`,
  );
}

/** A program can write any character itself, so the library takes text as it is. A stored config must still open. */
function readSeparator(text: string, names: Names, origin: Origin): string {
  if (origin === 'flag') refuseNearMiss(text, names);
  return origin === 'library' ? text : decode(text, names);
}

const isLineText = (value: unknown): value is string => typeof value === 'string' && /^[^\r\n]+$/.test(value);

export const LINE_TEXT: ValueType<string> = {
  read: (given) => (isLineText(given) ? given : refuse('one or more characters other than a line break', given)),
  jsonSchema: { type: 'string', pattern: '^[^\\r\\n]+$' },
};

export const DELIMITER: ValueType<string> = {
  read(given, origin) {
    const text = LINE_TEXT.read(given, origin);
    // The library takes these two spellings too.
    if (text === 'tab' || text === '\\t') return '\t';
    const delimiter = readSeparator(text, NAMES, origin);
    // A line break cannot be a delimiter, so in a stored config `\n` stays a backslash and a letter.
    return origin === 'config' && !isLineText(delimiter) ? text : LINE_TEXT.read(delimiter, origin);
  },
  jsonSchema: { ...LINE_TEXT.jsonSchema, examples: [...NAMES.keys()] },
};

/** An export encloses fields in double quotes. */
export const EXPORT_DELIMITER: ValueType<string> = {
  read(given, origin) {
    const delimiter = DELIMITER.read(given, origin);
    return delimiter.includes('"') ? refuse('text without a double quote', given) : delimiter;
  },
  jsonSchema: DELIMITER.jsonSchema,
};

export const RECORD_SEPARATOR: ValueType<string> = {
  read: (given, origin) =>
    typeof given === 'string' && given !== ''
      ? readSeparator(given, SEPARATOR_NAMES, origin)
      : refuse('one or more characters', given),
  jsonSchema: { type: 'string', minLength: 1 },
};

function readCharacter(given: unknown, expected: string): string {
  const character = typeof given === 'string' ? decode(given, NAMES) : '';
  return /^[^\r\n ]$/u.test(character) ? character : refuse(expected, given);
}

export const CHARACTER: ValueType<string> = {
  read: (given) => readCharacter(given, 'one character'),
  jsonSchema: {
    anyOf: [
      { type: 'string', pattern: `^([^\\r\\n ]|${ESCAPE.source})$` },
      wordsSchema([...NAMES.keys()].filter((name) => name !== 'space')),
    ],
  },
};

export const QUOTE: ValueType<string | null> = {
  read: (given) =>
    given === null || (typeof given === 'string' && given.toLowerCase() === 'none')
      ? null
      : readCharacter(given, 'one character, or none'),
  jsonSchema: { anyOf: [CHARACTER.jsonSchema, wordsSchema(['none']), { type: 'null' }] },
};
