import type { Cell, Result } from './programs';

/** `unclear` is a conversion that may or may not be meant, such as `yes` as true. */
export type Verdict = 'same' | 'unclear' | 'changed' | 'refused';

const FOR_MISSING = /^(NA|N\/A|n\/a|NaN|nan|null|NULL|None|#N\/A|\\N)$/;
const isNumber = (text) => text.trim() !== '' && !Number.isNaN(Number(text));

function compareMissing(truth: string, column: string[]): Verdict {
  if (truth.trim() === '') return 'same';
  const others = column.filter((value) => value.trim() !== '' && !FOR_MISSING.test(value));
  if (!FOR_MISSING.test(truth) || others.length === 0) return 'changed';
  if (others.every(isNumber)) return 'same';
  return others.every((value) => /^(\W*\d[\d\W]*|true|false)$/i.test(value) || isNumber(value)) ? 'unclear' : 'changed';
}

function compareCell(truth: string, read: Cell, column: () => string[]): Verdict {
  if (read === null) return compareMissing(truth, column());
  if (typeof read === 'string')
    return read === truth
      ? 'same'
      : read.trim() === truth.trim() && !/[\r\n]/.test(read + truth)
        ? 'unclear'
        : 'changed';
  // The samples write a year of two digits only as 24.
  if (read.kind === 'moment' && /^\d\d\/\d\d\/24$/.test(truth))
    return read.text.startsWith('2024') ? 'same' : 'changed';
  if (read.kind === 'moment')
    return /\d/.test(truth) && !(truth.includes(':') && !read.text.includes(':')) ? 'same' : 'changed';
  if (read.kind === 'boolean') {
    if (/^(true|false)$/i.test(truth)) return 'same';
    return /^([TF]|NO)$/.test(truth) && column().every((value) => value === truth || value === '')
      ? 'changed'
      : 'unclear';
  }
  if (/^(0\d+|\+\d{7,}|0x.*|\d+E)$/.test(truth)) return 'changed';
  if (/^\d+E\d+$/.test(truth)) return column().some((value) => value.includes('.')) ? 'unclear' : 'changed';
  if (/^\d{16,}$/.test(truth)) {
    if (read.kind === 'integer') return read.text === truth ? 'same' : 'changed';
    return Number.isSafeInteger(Number(truth)) || BigInt(Number(truth)) === BigInt(truth) ? 'unclear' : 'changed';
  }
  return Math.abs(Number(read.text) - Number(truth)) <= 1e-12 * Math.abs(Number(truth)) ? 'same' : 'changed';
}

/** Compares what a program has read with the true rows, and says where they first differ. */
export function compare(truth: string[][], { rows, error }: Result): [Verdict, string] {
  if (!rows) return ['refused', error ?? ''];
  if (rows.length !== truth.length || rows[0]?.length !== truth[0]?.length)
    return ['changed', `${rows.length} rows of ${rows[0]?.length}`];
  const columns: string[][] = [];
  let result: [Verdict, string] = ['same', ''];
  for (const [row, values] of truth.entries()) {
    for (const [field, value] of values.entries()) {
      const verdict = compareCell(value, rows[row][field], () => (columns[field] ??= truth.map((each) => each[field])));
      if (verdict !== 'same') result = [verdict, JSON.stringify([value, rows[row][field]]).slice(0, 200)];
      if (verdict === 'changed') return result;
    }
  }
  return result;
}
