import type { FieldType } from '../../checks/types/field-type';

export type Conversion = NonNullable<ReturnType<NonNullable<FieldType['conversionOf']>>>;

/** What PostgreSQL makes of a text that it accepts. */
export interface Reading {
  /** The canonical text of the value that is stored. */
  value: string;
  conversion?: Conversion;
}

/** How PostgreSQL reads the values of one type. */
export interface TypeReader extends Omit<FieldType, 'cast' | 'conversionOf'> {
  /** Undefined if PostgreSQL refuses the text. */
  read(text: string): Reading | undefined;
}

export const isSpace = (character: string): boolean => character === ' ' || (character >= '\t' && character <= '\r');

/** PostgreSQL passes over white space around most values, but only that of ASCII. */
export function trimmed(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && isSpace(text[start])) start++;
  while (end > start && isSpace(text[end - 1])) end--;
  return text.slice(start, end);
}

/** A reader whose canonical text comes from one function. */
export function readerOf(expected: string, cast: (text: string) => string | undefined): TypeReader {
  return {
    expected,
    read(text) {
      const value = cast(text);
      return value === undefined ? undefined : { value };
    },
  };
}
