import { isPlainObject } from '../common/plain-object';
import { isSqlText } from '../schema/language';
import { quoted } from '../common/visible-text';
import { listed } from '../common/wording';
import { canonicalEncoding } from '../input/encodings';
import { shown } from './checks';

/** Where a value was written. */
export type Origin = 'flag' | 'config' | 'library';

/** One kind of option value, with every spelling that it has. */
export interface ValueType<Value> {
  /** Returns the value in its standard form, or throws a `BadValue`. */
  read: (given: unknown, origin: Origin) => Value;
  /** What a config may hold. */
  jsonSchema: object;
  /** Its flag may be repeated, and `read` is given the list. */
  isRepeatable?: boolean;
}

/** Says what is wrong with a value. `readOptions` adds the option's name. */
export class BadValue extends Error {}

export function refuse(expected: string, given: unknown): never {
  throw new BadValue(`must be ${expected}, not ${shown(given)}.`);
}

export const BOOLEAN: ValueType<boolean> = {
  read: (given) => (typeof given === 'boolean' ? given : refuse('true or false', given)),
  jsonSchema: { type: 'boolean' },
};

export const TEXT: ValueType<string> = {
  read: (given) => (typeof given === 'string' ? given : refuse('a string', given)),
  jsonSchema: { type: 'string' },
};

/** Null is for no file, and so is the false that a `--no-` flag gives. */
export const PATH: ValueType<string | null> = {
  read(given, origin) {
    if (given === (origin === 'flag' ? false : null)) return null;
    return typeof given === 'string' && given !== '' ? given : refuse("a file's path", given);
  },
  jsonSchema: { type: ['string', 'null'], minLength: 1 },
};

const DIGITS = /^\d{1,15}$/;

export const COUNT: ValueType<number> = {
  read(given) {
    const count = typeof given === 'string' && DIGITS.test(given) ? Number(given) : given;
    return typeof count === 'number' && Number.isSafeInteger(count) && count >= 0
      ? count
      : refuse('a whole number of 0 or more', given);
  },
  jsonSchema: { type: ['integer', 'string'], minimum: 0, pattern: DIGITS.source },
};

const SHARE = /^(\d\d?(\.\d{1,6})?|100)%$/;

/** A share stays a string. */
export const COUNT_OR_SHARE: ValueType<number | string> = {
  read(given, origin) {
    if (typeof given === 'string' && SHARE.test(given)) return given;
    if (DIGITS.test(String(given))) return COUNT.read(given, origin);
    return refuse('a whole number of 0 or more, or a share from 0% to 100%', given);
  },
  jsonSchema: { anyOf: [COUNT.jsonSchema, { type: 'string', pattern: SHARE.source }] },
};

const SIZE = /^(\d{1,15}) ?([kmgKMG]?)(?:[iI]?[bB])?$/;
const SIZE_UNITS = ['', 'k', 'm', 'g'];

export function sizeUpTo(mebibytes: number): ValueType<number> {
  const maximum = mebibytes * 1024 ** 2;
  return {
    read(given) {
      const parts = typeof given === 'string' && SIZE.exec(given);
      const size = parts ? Number(parts[1]) * 1024 ** SIZE_UNITS.indexOf(parts[2].toLowerCase()) : given;
      return typeof size === 'number' && Number.isInteger(size) && size >= 1 && size <= maximum
        ? size
        : refuse(`a number of bytes or a size such as 128KiB, from 1 byte to ${mebibytes}MiB`, given);
    },
    jsonSchema: { type: ['integer', 'string'], minimum: 1, maximum, pattern: SIZE.source },
  };
}

/** The JSON Schema of these words in any case. The `enum` is there for editors to offer. */
export function wordsSchema(words: readonly string[]): object {
  const anyCase = words.join('|').replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);
  return { anyOf: [{ enum: words }, { type: 'string', pattern: `^(${anyCase})$` }] };
}

/** One of these lower-case words, or a synonym of one, in any case. */
export function oneOf<Word extends string>(
  words: readonly Word[],
  synonyms: Record<string, Word> = {},
): ValueType<Word> {
  const meanings = new Map([...words.map((word) => [word, word] as const), ...Object.entries(synonyms)]);
  return {
    read: (given) =>
      (typeof given === 'string' && meanings.get(given.toLowerCase())) || refuse(listed(words, 'or'), given),
    jsonSchema: wordsSchema([...meanings.keys()]),
  };
}

export function oneOrMany<Item>({ read, jsonSchema }: ValueType<Item>): ValueType<Item | readonly Item[]> {
  return {
    read: (given, origin) =>
      Array.isArray(given) ? Array.from(given, (item) => read(item, origin)) : read(given, origin),
    jsonSchema: { anyOf: [jsonSchema, { type: 'array', items: jsonSchema }] },
    isRepeatable: true,
  };
}

/** As `oneOrMany`, but one item becomes a list. */
export function listOf<Item>(item: ValueType<Item>): ValueType<readonly Item[]> {
  return { ...oneOrMany(item), read: (given, origin) => [given].flat().map((each) => item.read(each, origin)) };
}

export const PATTERN: ValueType<string | RegExp> = {
  read(given) {
    // `instanceof` fails for a RegExp from another frame or `vm` context.
    if (Object.prototype.toString.call(given) === '[object RegExp]') return given as RegExp;
    if (typeof given !== 'string') return refuse('a regular expression', given);
    try {
      new RegExp(given);
      return given;
    } catch (error) {
      throw new BadValue(`${(error as Error).message}.`);
    }
  },
  jsonSchema: { type: 'string' },
};

export const ENCODING: ValueType<string> = {
  read(given) {
    if (typeof given === 'string' && canonicalEncoding(given)) return given;
    throw new BadValue(
      `${quoted(String(given))} is not a supported encoding. Try utf-8, utf-16le, windows-1252 or shift_jis.`,
    );
  },
  jsonSchema: { type: 'string', minLength: 1 },
};

/** A flag or a config names a file, which is read before the value gets here. */
export const SCHEMA: ValueType<object | string> = {
  read: (given) =>
    isPlainObject(given) || (typeof given === 'string' && isSqlText(given))
      ? given
      : refuse('a schema as an object, or SQL with a CREATE TABLE', given),
  jsonSchema: { type: ['string', 'object', 'null'] },
};
