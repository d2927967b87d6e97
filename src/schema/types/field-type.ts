/**
 * One of Table Schema's types, with its format and options applied. A logical value is held as its canonical text:
 * two cells are equal if their canonical texts are, and no number is ever rounded.
 */
export interface FieldType {
  /** Completes "This is not ...". */
  expected: string;
  /** The canonical text, or undefined if the text is not of this type. */
  cast(text: string): string | undefined;
  /** Casts a constraint that is given as a JSON value other than a string. */
  castJson?(value: unknown): string | undefined;
  /** For the types that take bounds. NaN if the two have no order. */
  compare?(a: string, b: string): number;
  /** For the types that take lengths. */
  length?: { of(value: string): number; unit: string };
  /** Help for a text that does not cast, if its cause is plain. */
  hint?(text: string): string | undefined;
  /** The plain form in which its values can be checked on the bytes, if it has one. */
  quickForm?: 'text' | 'integer' | 'number' | 'date' | readonly string[];
}
