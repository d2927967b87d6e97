import type { Wording } from '../../../common/wording';
import type { DateOrder } from '../../../values/moment';
import type { TypeModel } from '../../model';

/** A standard text with its type, or a list of such. A missing item is null. */
export type TypedText = { type: TypeModel['name']; text: string } | null | TypedText[];

/** One value as `cast` reads it and `normalize` writes it. */
export interface StandardValue {
  /** An ISO 8601 date, a number with a decimal point and all its digits, `true` or `false`, or else the text as it was. */
  text: string;
  /** What `cast` makes of it, if that is not simply `text` with the column's type. */
  typed?: TypedText;
  /** What stood around a number, such as `€`, and is not in `text`. */
  unit?: string;
  /** Why `text` may not be what the writer meant. Such a value is an error. The message completes "The value ...". */
  doubt?: Wording;
  /** What the schema's language supplies and the value does not say. The message completes "The value ...". */
  assumption?: Wording;
}

/** How the values of one type are converted. */
export interface StandardForm {
  /** Undefined if the text is not of the type. `order` is for a type that has `castInOrder`. */
  of(text: string, order: DateOrder): StandardValue | undefined;
  /**
   * For a type that always reads the month first, although the file may not: the canonical text of a date in either
   * order. It is undefined for a date that has no such order.
   */
  readInOrder?(text: string, order: DateOrder): string | undefined;
  /** False if no value has a unit, a doubt or an assumption, so that none must be looked at before it is converted. */
  needsCheck: boolean;
}
