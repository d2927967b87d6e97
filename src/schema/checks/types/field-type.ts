import type { DateOrder } from '../../../values/moment';
import type { StandardForm } from './standard-form';

/**
 * The functions for one type of the model. A logical value is held as its canonical text:
 * two cells are equal if their canonical texts are, and no number is ever rounded.
 */
export interface FieldType {
  /** Completes "This is not ...". */
  expected: string;
  /** Gives the text that a cell stands for, if that may differ from the cell in its whitespace or by a default. */
  prepare?(text: string): string;
  /** For a list whose constraints are about each item. */
  item?: FieldType;
  /** The canonical text, or undefined if the text is not of this type. */
  cast(text: string): string | undefined;
  /** For a type that takes dates in either order. `cast` tries the day first, and then the month. */
  castInOrder?(text: string, order: DateOrder): string | undefined;
  /** For `cast` and `normalize`. A front end must give it for a type that reads values otherwise than Table Schema does. */
  standardForm?(): StandardForm;
  /** Casts a constraint that is given as a JSON value other than a string. */
  castJson?(value: unknown): string | undefined;
  /** For the types that take bounds. NaN if the two have no order. */
  compare?(a: string, b: string): number;
  /** For the types that take lengths. */
  length?: { of(value: string): number; unit: string };
  /** Help for a text that does not cast, if the cause is obvious. */
  hint?(text: string): string | undefined;
  /**
   * For a text that casts: what a database would round, drop or guess in it. `fault` completes "The value ...". `doubt`
   * is set if no standard text could be written for the value without that guess or loss.
   */
  conversionOf?(text: string): { fault: string; help: string; doubt?: 'order' | 'other' } | undefined;
  /** How the kernel can check its values on their bytes, if it can. A list holds every valid spelling. */
  quickForm?: 'text' | 'integer' | 'number' | 'date' | readonly string[];
  /** The inclusive range of the numbers, days or lengths for which `quickForm` holds. By default it holds for all. */
  quickRange?: { least: number; most: number };
  /** A regular expression for the values of `quickForm` that need the full check all the same. */
  unusualPattern?: string;
  /** Different digits or letters may be cast to one value, so keys cannot be compared as they are written. */
  mergesValues?: boolean;
  /** The decimal mark of the form `number`. */
  decimalMark?: string;
  /** A regular expression for the usual values. It need not match all valid ones, but must match no other. */
  usualPattern?: string;
}
