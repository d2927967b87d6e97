// Amounts as people write them: with groups of digits, a decimal comma, or a sign of currency or percent.

/** The separators of a number, by their names in Table Schema. */
export interface Notation {
  decimalChar: '.' | ',';
  groupChar?: string;
}

const SPACES = [' ', '\xa0', '\u202f'];

/** The notations with groups of digits, the commonest first. */
export const GROUPED_NOTATIONS: readonly Required<Notation>[] = [
  { decimalChar: '.', groupChar: ',' },
  { decimalChar: ',', groupChar: '.' },
  ...[...SPACES, "'", '’'].map((groupChar) => ({ decimalChar: '.' as const, groupChar })),
  ...SPACES.map((groupChar) => ({ decimalChar: ',' as const, groupChar })),
];

/**
 * The pattern of a number in a notation, without its sign. A number may leave out its groups. `007` and `12e3` do not
 * match, because they may well be codes.
 */
export function digitsPattern({ decimalChar, groupChar }: Notation, isInteger: boolean): string {
  const wholes = ['0', '[1-9]\\d*'];
  if (groupChar) wholes.push(`[1-9]\\d{0,2}([${groupChar}]\\d{3})+`);
  // India writes 12,34,567.
  if (groupChar === ',') wholes.push('[1-9]\\d?(,\\d\\d)+,\\d{3}');
  const whole = `(${wholes.join('|')})`;
  if (isInteger) return whole;
  const withoutWhole = decimalChar === '.' ? '|[.]\\d+' : '';
  return `(${whole}([${decimalChar}]\\d+([eE][+-]?\\d{1,9})?|[eE][+-]\\d{1,9})?${withoutWhole})`;
}

/** A sign of currency, also with the letters of its country as in `US$`, or the code of a common currency. */
const CURRENCY = '[A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|BRL|SEK|NOK|DKK|PLN|CZK|kr|zł|Kč|円';
const GAP = `[${SPACES.join('')}]?`;
const WITH_UNIT = `^(?:(?<sign>[-+]?)(?<before>${CURRENCY})${GAP}(?<signAfter>-?)|(?<signAlone>[-+]?))(?<digits>[\\d.](?:.*\\d)?)(?:${GAP}(?<after>${CURRENCY}|%))?$`;
/** It is made on first use, since that takes long. */
let withUnit: RegExp | undefined;

/** An amount, divided into its parts. */
export interface Amount {
  /** `-`, `+` or nothing. */
  sign: string;
  /** From its first digit to its last. Whether that is a number depends on the notation. */
  digits: string;
  /** A currency, `%` or nothing. */
  unit: string;
  /** Its digits have no separator and no zero in front, so that it is an integer in every notation. */
  isPlain: boolean;
}

/** No amount is longer, unless it is a bare number. */
const LONGEST_AMOUNT = 60;

function amount(sign: string, digits: string, unit: string): Amount {
  return { sign, digits, unit, isPlain: /^(0|[1-9]\d*)$/.test(digits) };
}

/** The parts of a text such as `-$1,646.44` or `12,5 %`. `(12.50)` has none, since a cast would lose its sign. */
export function amountOf(text: string): Amount | undefined {
  if (/^-?\d[\d.,]*$/.test(text)) return text[0] === '-' ? amount('-', text.slice(1), '') : amount('', text, '');
  const parts =
    text.length <= LONGEST_AMOUNT ? (withUnit ??= new RegExp(WITH_UNIT, 'u')).exec(text)?.groups : undefined;
  if (!parts) return undefined;
  const { sign = '', signAfter = '', signAlone = '', digits, before, after } = parts;
  if ((sign && signAfter) || (before && after)) return undefined;
  return amount(sign + signAfter + signAlone, digits, before ?? after ?? '');
}

const GROUPED_NUMBERS = GROUPED_NOTATIONS.map((notation) => new RegExp(`^${digitsPattern(notation, false)}$`));

/** The notations in which the text is an amount with groups of digits. */
export function groupedNotationsOf(text: string): Required<Notation>[] {
  const digits = amountOf(text)?.digits ?? '';
  return GROUPED_NOTATIONS.filter(
    ({ groupChar }, at) => digits.includes(groupChar) && GROUPED_NUMBERS[at].test(digits),
  );
}
