/** A rule of csv-spec.org 0.9.0-draft.2, in our words. */
export interface SpecRule {
  statement: string;
  /** How the reader or the writer serves it, or how we read it where the text leaves room. */
  note?: string;
}

/** Rule `n` is at index `n - 1`. */
export const SPEC_RULES: readonly SpecRule[] = [
  {
    statement: 'Each record has a line of its own, which a line break ends.',
    note: 'The parser splits records this way.',
  },
  { statement: 'The line break after the last record is recommended, not required.' },
  { statement: 'If there is a header, it comes first, is written like any record, and is as wide as the records.' },
  {
    statement: 'A delimiter separates the fields, and all records have equally many.',
    note: 'A blank line is a record of one empty field, so only a file of one column may have any.',
  },
  {
    statement: 'The last field has no delimiter after it.',
    note: 'Rule 12 writes null as an empty field, which may come last. So this is checked only where the delimiter adds a field.',
  },
  { statement: 'Spaces are part of the field that they are in.', note: 'parse keeps them, unless trim is set.' },
  {
    statement: 'Double quotes enclose any field with a delimiter, a double quote or a line break in it.',
    note: 'stringify encloses such fields.',
  },
  { statement: 'Within a field, a double quote is written twice.', note: 'stringify doubles them.' },
  {
    statement: 'Spaces outside the quotes of an enclosed field are not allowed; a reader drops them and warns.',
    note: 'It is a warning by default, and an error in the csv-spec and rfc4180 presets.',
  },
  {
    statement: 'Enclosing a field that has no need of it is allowed, but discouraged.',
    note: 'stringify encloses only where needed.',
  },
  {
    statement: 'A field is text. Its type is for the program that reads it to decide.',
    note: 'parse returns strings unless converters are given, and no type is checked without --schema.',
  },
  {
    statement: 'A writer turns a number into its digits, a boolean into true or false, and null into an empty field.',
    note: 'stringify does so. A file cannot break this rule.',
  },
  { statement: 'A reader takes CRLF, LF and CR alike as line breaks.', note: 'The parser does.' },
  {
    statement: 'A writer ends each record with CRLF.',
    note: 'stringify does. Since rule 13 makes LF valid input, files are checked for it only on request.',
  },
];
