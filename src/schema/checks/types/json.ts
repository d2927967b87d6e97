import { isPlainObject } from '../../../common/plain-object';
import type { FieldType } from './field-type';

/** With keys in order, so that equal values have equal text. */
function canonicalJson(value: unknown): string {
  const sortKeys = (_: string, item: unknown): unknown =>
    isPlainObject(item) ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1))) : item;
  return JSON.stringify(value, sortKeys);
}

/** A type whose cells are JSON. `accept` returns the logical value, or undefined. */
export function jsonType(expected: string, accept: (value: unknown) => unknown): FieldType {
  function castJson(value: unknown): string | undefined {
    const accepted = accept(value);
    return accepted === undefined ? undefined : canonicalJson(accepted);
  }
  return {
    expected,
    castJson,
    cast(text) {
      try {
        return castJson(JSON.parse(text));
      } catch {
        // Malformed, or nested too deeply to walk.
        return undefined;
      }
    },
  };
}

/** `String` alone throws on an object that has a key "toString". */
export function textOfJson(value: unknown): string {
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

export function sizeOfJson(value: string): number {
  return Object.keys(JSON.parse(value) as object).length;
}

export const objectType: FieldType = {
  ...jsonType('a JSON object', (value) => (isPlainObject(value) ? value : undefined)),
  length: { of: sizeOfJson, unit: 'key' },
};

export const arrayType: FieldType = {
  ...jsonType('a JSON array', (value) => (Array.isArray(value) ? value : undefined)),
  length: { of: sizeOfJson, unit: 'item' },
};
