// The weights by which the readings of a faulty record are compared. A reading's score is the fit of its cells, less
// the cost of each fault that it assumes. All are in nats: one more means e times less likely.

/** What makes a record too wide or too narrow. */
export const WIDTH_FAULT = {
  /** A delimiter inside a value. The column's profile adds the cost of such a value, so this itself is cheap. */
  split: 2.5,
  /** A number with a decimal comma, where the others have a point. It is rarer than a comma in text. */
  decimal: 5,
  /** A number with thousands commas, where the others have none. Three digits after the comma are good evidence. */
  thousands: 4,
  /** A delimiter typed twice. It can happen anywhere in the record, so each place is unlikely. */
  doubled: 4.5,
  /** Delimiters after the last field, which is where loops that write records go wrong. */
  trailing: 3,
  /** A value that belongs to no column. It has no fix, and keeps a poor reading from winning for lack of rivals. */
  extra: 7,
  /** A field that was left out, with its delimiter. */
  missing: 4.5,
  /** The last fields left out, as many writers do when they are empty. */
  omitted: 2,
  /** A lost delimiter, so that one field holds two values. */
  glued: 9,
  /** A lost line break, so that one line holds two records. */
  joined: 6,
};

export type WidthFault = keyof typeof WIDTH_FAULT;

export const WEIGHTS = {
  /** A line break inside a value that is not enclosed. */
  lineBreak: 4,
  /** The same, if the break is of another kind than the file's. Then it hardly needs explaining. */
  oddLineBreak: -3,
  /** Each further line break in the same value. */
  furtherLineBreak: 0.5,
  /** The most that it costs to read two short lines as two faulty records. It is less where many records are faulty. */
  secondFaultyRecord: 4,
  /** The further lead that joining two short lines needs if they start alike and have one width. Both may omit the same fields. */
  sameOmission: 3.5,
  /** The further lead that short lines need before they are padded, if together they could be one record. */
  paddingDoubt: 3,
  /** A line among the records that is no record, such as a comment or a heading. */
  notRecord: 8,
  /** The same at the end of the file, where notes are common. */
  footer: 1,
  /** What one point of the quote recovery's rough costs is worth. A misplaced quote has ten. */
  quoteFault: 0.7,
  /** A quote that is plain text, but has no partner and is no inch mark. */
  strayQuote: 7,
  /** An inch mark at the end of a value. */
  inchMark: 1,
  /** A second stray quote in the same column, which the first has made likelier. */
  secondStrayQuote: 4,
  /** Two quotes that each stand alone in a field, for "the same as above". */
  dittoMarks: 6,
  /** An enclosed value of several lines, in a column that has no other. */
  firstMultilineValue: 4,
  /** Such a value that is a list or a table of its own, whose cells have nothing to do with the file's columns. */
  tableInValue: 8,
  /** The gain of such a value that starts with a bracket and ends with its partner, as JSON and markup do. */
  bracketedValue: 6,
  /** What such a value gains for each e-fold more of them in its column. */
  multilineColumn: 3,
  /** Each cell that does not fit its column, when the lines of an enclosed value are read as records. */
  misfitInEnclosedLine: 2,
  /** Those lines end in another kind of break than their record does, as the lines of a spreadsheet's cell do. */
  oddBreakBetweenRecords: 12,
  /** A lost opening quote. The column adds how likely the value was to be enclosed at all. */
  lostOpeningQuote: 2,
  /** A blank line among the records. */
  blankLine: 4,
  /** The most that it costs for a lost field to be in a column that is never empty: its value was lost with it. */
  lostValue: 3.5,
  /** The same for all the fields that a record omits at its end, since one cause lost them all. */
  lostLastValues: 5.5,
  /** A column counts as never empty if an empty value costs more than this in it. */
  neverEmpty: 5,
  /** A value that its field in the schema rejects. */
  againstSchema: 10,
  /** The gain of a value that lost its quotes, if other values of its column are enclosed. */
  enclosedColumn: 1,
  /** A writer's bug repeats. A fault gains this for each e-fold more records that clearly have it in that column. */
  repetition: 1.5,
  /** A cell does not fit its column if it is this much less likely there than in a column of which nothing is known. */
  misfit: 4,
  /** The lead over the second best that a reading needs before it is named or fixed. */
  clearLead: 2,
};
