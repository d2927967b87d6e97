import { type Amount, digitsPattern, GROUPED_NOTATIONS, type Notation } from '../../values/amount';
import { compileType } from '../checks/types';
import { COMMON_FORMATS } from '../checks/types/temporal';
import type { InferredField } from '../inferred-schema';
import { PLAIN_BOOLEAN, type TypeModel } from '../model';

/** The properties of a Table Schema field that give its type, without those that have their default. */
export type Guess = Pick<InferredField, 'type' | 'format' | 'decimalChar' | 'groupChar'>;

/** A type that a column may have. */
export interface Candidate {
  guess: Guess;
  /** `amount` is the text divided into its parts, if it has them. */
  fits(text: string, amount: Amount | undefined): boolean;
  /** Every value that this matches fits. For a number it is the pattern of the digits, without a sign or a unit. */
  usualPattern?: string;
}

export const isNumeric = ({ type }: Guess): boolean => type === 'integer' || type === 'number';

export const isInfinity = (text: string): boolean => text.length <= 4 && /^[-+]?inf$/i.test(text);

function numberCandidate(type: 'integer' | 'number', notation: Notation): Candidate {
  const { decimalChar, groupChar } = notation;
  const isInteger = type === 'integer';
  const usualPattern = digitsPattern(notation, isInteger);
  const spelling = new RegExp(`^${usualPattern}$`);
  return {
    guess: { type, ...(!isInteger && decimalChar !== '.' && { decimalChar }), ...(groupChar && { groupChar }) },
    usualPattern,
    fits(text, amount) {
      if (!amount) return !isInteger && isInfinity(text);
      const { sign, digits, unit } = amount;
      // `+4930123` is a telephone number, which would lose its plus.
      if (sign === '+' && unit === '' && !digits.includes(decimalChar)) return false;
      // A cast takes the point of `kr.5` for a part of the unit.
      return spelling.test(digits) && !(digits.startsWith('.') && /\p{L}/u.test(unit));
    },
  };
}

/** The default format takes `+0100` and `+01` here, but the standard does not, so an inferred schema must not rely on that. */
const STANDARD_ZONE = /^(?!.*:\d\d(\.\d+)?[+-]\d+$)/;

function candidate(model: TypeModel, looksRight: RegExp = /./): Candidate {
  const type = compileType(model);
  // None of these types takes a plain integer, and to cast one takes long.
  const fits = (text: string, amount?: Amount): boolean =>
    !amount?.isPlain && looksRight.test(text) && type.cast(text) !== undefined;
  const usualPattern =
    typeof type.quickForm === 'object' ? type.quickForm.filter((text) => fits(text)).join('|') : type.usualPattern;
  const format = 'format' in model && model.format !== 'default' ? { format: model.format } : {};
  return { guess: { type: model.name, ...format }, fits, usualPattern };
}

/** One notation for each separator, since an integer has no decimal sign. */
const INTEGER_NOTATIONS = GROUPED_NOTATIONS.filter(
  ({ groupChar }, index) => GROUPED_NOTATIONS.findIndex((each) => each.groupChar === groupChar) === index,
);

/** The narrowest first, and the numbers before all others. */
export const CANDIDATES: readonly Candidate[] = [
  numberCandidate('integer', { decimalChar: '.' }),
  numberCandidate('number', { decimalChar: '.' }),
  numberCandidate('number', { decimalChar: ',' }),
  ...INTEGER_NOTATIONS.map((notation) => numberCandidate('integer', notation)),
  ...GROUPED_NOTATIONS.map((notation) => numberCandidate('number', notation)),
  candidate(PLAIN_BOOLEAN, /^\D/),
  ...(['date', 'datetime', 'time'] as const).flatMap((name) =>
    ['default', ...COMMON_FORMATS[name]].map((format) =>
      candidate({ name, format }, format === 'default' ? STANDARD_ZONE : undefined),
    ),
  ),
  candidate({ name: 'yearmonth', format: 'default' }),
  ...(['duration', 'object', 'array'] as const).map((name) => candidate({ name })),
  ...(['uuid', 'email'] as const).map((format) => candidate({ name: 'string', format })),
  candidate({ name: 'string', format: 'uri' }, /^https?:\/\//),
];

/** Takes a date, with or without a time, in either order of day and month. */
export const ANY_DATE: Candidate = candidate({ name: 'datetime', format: 'any' });
