import type { Wording } from '../../../common/wording';
import type { DateOrder } from '../../../values/moment';

/** One value as `cast` reads it and `normalize` writes it. */
export interface StandardValue {
  /** An ISO 8601 date, a number with a decimal point and all its digits, `true` or `false`, or else the text as it was. */
  text: string;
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
  /** False if no value has a unit, a doubt or an assumption, so that none must be looked at before it is converted. */
  needsCheck: boolean;
}
