import { encodeUtf8 } from '../../../common/utf8';
import { quoted } from '../../../common/visible-text';
import { counted, listed } from '../../../common/wording';
import { stringType } from '../../checks/types/text';
import type { SqlText } from '../../sql-model';
import { readerOf, trimmed, type TypeReader } from './reading';

const PLAIN_TEXT = stringType({ name: 'string', format: 'default' });
const MOST_BYTES_OF_CHARACTER = 4;
const MOST_LISTED = 8;

/** The length is a constraint of the column, so this reader takes a text of any length. */
export function textReader({ length = Infinity, mostBytes, isPadded, ignoresCase }: SqlText): TypeReader {
  function cast(text: string): string | undefined {
    if (mostBytes !== undefined && text.length * 3 > mostBytes && encodeUtf8(text).length > mostBytes) return undefined;
    let end = text.length;
    if (text[end - 1] === ' ') {
      // Spaces beyond the length are dropped without an error.
      const leastEnd = isPadded ? 0 : end - ((PLAIN_TEXT.length?.of(text) ?? 0) - length);
      while (end > leastEnd && text[end - 1] === ' ') end--;
    }
    return ignoresCase ? text.slice(0, end).toLowerCase() : text.slice(0, end);
  }
  return {
    ...readerOf(mostBytes === undefined ? 'text' : `a text of at most ${counted(mostBytes, 'byte')}`, cast),
    length: PLAIN_TEXT.length,
    quickForm: 'text',
    ...(mostBytes !== undefined && { quickRange: { least: 0, most: Math.floor(mostBytes / MOST_BYTES_OF_CHARACTER) } }),
    mergesValues: ignoresCase,
  };
}

/** MySQL's `SET`. */
export function setReader(labels: readonly string[]): TypeReader {
  const shown = [...labels.slice(0, MOST_LISTED).map(quoted), ...(labels.length > MOST_LISTED ? ['more'] : [])];
  return readerOf(`a list, separated by commas, of ${listed(shown, 'and')}`, (text) => {
    const items = text === '' ? [] : text.split(',');
    return items.every((item) => labels.includes(item))
      ? labels.filter((label) => items.includes(label)).join()
      : undefined;
  });
}

/** The start of a word is enough, if only one word has it. */
function castBoolean(given: string): string | undefined {
  const text = trimmed(given);
  if (/^(t|tr|tru|true|y|ye|yes|on|1)$/i.test(text)) return 'true';
  return /^(f|fa|fal|fals|false|n|no|of|off|0)$/i.test(text) ? 'false' : undefined;
}

export const BOOLEAN_READER: TypeReader = {
  ...readerOf('a boolean', castBoolean),
  hint: () => 'Use true or false, t or f, yes or no, on or off, or 1 or 0.',
  quickForm: 'true false t f yes no y n on off 1 0'
    .split(' ')
    .flatMap((word) => [word, word.toUpperCase(), word[0].toUpperCase() + word.slice(1)]),
};

export const UUID_READER: TypeReader = {
  ...readerOf('a UUID', (text) => {
    const inner = text.startsWith('{') && text.endsWith('}') ? text.slice(1, -1) : text;
    if (!/^([\da-f]{4}-?){7}[\da-f]{4}$/i.test(inner)) return undefined;
    return inner
      .replaceAll('-', '')
      .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')
      .toLowerCase();
  }),
  usualPattern: stringType({ name: 'string', format: 'uuid' }).usualPattern,
};

/** `jsonb` stores the text of each string, so it refuses an escape that stands for no character. */
function hasOnlyCharacters(json: string): boolean {
  const escapes = json.match(/\\ud[89ab]..\\ud[c-f]..|\\u....|\\./gi) ?? [];
  return !escapes.some((escape) => /^\\u(0000|d[89a-f]..)$/i.test(escape));
}

export function jsonReader(isBinary: boolean): TypeReader {
  return {
    ...readerOf('JSON', (text) => {
      try {
        JSON.parse(text);
      } catch {
        return undefined;
      }
      return !isBinary || hasOnlyCharacters(text) ? text : undefined;
    }),
    hint: (text) => (text.includes("'") ? 'JSON has its strings and its keys in double quotes.' : undefined),
  };
}

export const BYTEA_READER: TypeReader = readerOf('binary data, such as \\x0a1b', (text) => {
  if (text.startsWith('\\x')) {
    const pairs = text.slice(2).split(/[ \t\n\r]+/);
    const isHex = pairs.every((each) => each.length % 2 === 0 && !/[^\da-f]/i.test(each));
    return isHex ? pairs.join('').toLowerCase() : undefined;
  }
  const parts = text.split(/(\\\\|\\[0-3][0-7]{2})/);
  if (parts.some((part, at) => at % 2 === 0 && part.includes('\\'))) return undefined;
  const bytes = parts.flatMap((part, at) =>
    at % 2 === 0 ? [...encodeUtf8(part)] : parseInt(part === '\\\\' ? '134' : part.slice(1), 8),
  );
  return bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('');
});

export function bitsReader(length: number | undefined, isVarying: boolean): TypeReader {
  const size = length === undefined ? 'bits' : `${isVarying ? 'at most ' : ''}${counted(length, 'bit')}`;
  return readerOf(`a row of ${size}`, (text) => {
    const bits = /^x[\da-f]*$/i.test(text)
      ? text.slice(1).replace(/./g, (digit) => parseInt(digit, 16).toString(2).padStart(4, '0'))
      : text.replace(/^b/i, '');
    const fits = length === undefined || (isVarying ? bits.length <= length : bits.length === length);
    return fits && !/[^01]/.test(bits) ? bits : undefined;
  });
}
