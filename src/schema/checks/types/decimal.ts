/** Beyond this many zeros a number is written with an exponent. */
const MOST_ZEROS = 1000;

interface Decimal {
  sign: number;
  /** With no zero at either end. */
  digits: string;
  /** The number is 0.digits times ten to this power. */
  magnitude: number;
}

function decompose(text: string): Decimal {
  const [mantissa, exponent = '0'] = text.toLowerCase().split('e');
  const [whole, fraction = ''] = mantissa.replace(/^[+-]/, '').split('.');
  const all = whole + fraction;
  let [start, end] = [0, all.length];
  while (all[start] === '0') start++;
  while (end > start && all[end - 1] === '0') end--;
  const sign = start === end ? 0 : text.startsWith('-') ? -1 : 1;
  return { sign, digits: all.slice(start, end), magnitude: whole.length - start + Number(exponent) };
}

/** The canonical text of a decimal number: `+01.50` and `15e-1` are both `1.5`. */
export function canonicalDecimal(text: string): string {
  if (/^[1-9]\d{0,17}$/.test(text)) return text;
  const { sign, digits, magnitude } = decompose(text);
  if (sign === 0) return '0';
  const minus = sign < 0 ? '-' : '';
  if (magnitude - digits.length > MOST_ZEROS || -magnitude > MOST_ZEROS) return `${minus}0.${digits}e${magnitude}`;
  if (magnitude <= 0) return `${minus}0.${'0'.repeat(-magnitude)}${digits}`;
  return (
    minus +
    (magnitude >= digits.length
      ? digits.padEnd(magnitude, '0')
      : `${digits.slice(0, magnitude)}.${digits.slice(magnitude)}`)
  );
}

/** Compares canonical decimals exactly. They may also be NaN, Infinity or -Infinity. */
export function compareDecimals(a: string, b: string): number {
  if (a === 'NaN' || b === 'NaN') return NaN;
  if (a === b) return 0;
  if (Number(a) !== Number(b)) return Number(a) - Number(b);
  if (a.endsWith('y') || b.endsWith('y')) return a.endsWith('y') ? Number(a) : -Number(b);
  const [x, y] = [decompose(a), decompose(b)];
  return x.sign - y.sign || x.sign * (x.magnitude - y.magnitude || (x.digits < y.digits ? -1 : 1));
}
