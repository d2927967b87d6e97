// The part of the model that says how CSV on the Web metadata has a cell written.

export interface CsvwNumberFormat {
  decimalChar: string;
  groupChar?: string;
  /** The metadata gave the decimal mark as its `groupChar` too, so `1.234` has two readings. */
  hasOneMarkForBoth?: boolean;
  /** In the syntax of Unicode's UAX 35, such as `#,##0.00`. */
  pattern?: string;
}

export interface CsvwDatatypeModel {
  /** The name of a built-in datatype. */
  base: string;
  /** A date pattern, the two spellings of a boolean, or a regular expression. */
  format?: string;
  numberFormat?: CsvwNumberFormat;
}

export interface CsvwCellModel extends CsvwDatatypeModel {
  trim: 'both' | 'start' | 'end' | 'none';
  /** What an empty cell, or an empty item of a list, is read as. */
  default: string;
  nulls: readonly string[];
  separator?: string;
  /** What the header may call the column. If it is absent, the header may call it anything. */
  titles?: readonly string[];
}

const isSpace = (character: string): boolean => ' \t\r\n'.includes(character);

/** The standard's whitespace is that of XML, so a no-break space stays. */
export function trimmed(text: string, trim: CsvwCellModel['trim']): string {
  let [start, end] = [0, text.length];
  if (trim === 'both' || trim === 'start') while (start < end && isSpace(text[start])) start++;
  if (trim === 'both' || trim === 'end') while (end > start && isSpace(text[end - 1])) end--;
  return text.slice(start, end);
}
