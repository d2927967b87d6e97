// The weights by which the readings of a faulty record are compared. A reading's score is the fit of its values, less
// the cost of each slip that it assumes. All are in nats: one more means e times less likely.

/** What each slip costs. A slip is a delimiter, a quote or a line break that was left out, added, mistyped or swapped. */
export const SLIPS = {
  /** The last fields are left out, as many writers do when they are empty. */
  omitted: 2,
  /** A field is left out, with its delimiter. */
  missing: 5,
  /** A delimiter is left out, so that one field holds two values. It can happen at any character. */
  lostDelimiter: 9,
  /** A line break is left out, or a delimiter is typed for it, so that one line holds two records. */
  joined: 6,
  /** A value that holds a delimiter has no quotes. The column's profile adds the cost of such a value. */
  split: 2.5,
  /** The same, for a number with a decimal comma where the others have a point. */
  decimal: 5,
  /** The same, for a number with thousands commas where the others have none. */
  thousands: 4,
  /** A value that holds a line break has no quotes. */
  lineBreak: 4,
  /** A value that holds a quote has no quotes around it. */
  bareQuote: 2,
  /** The quotes inside an enclosed value are not doubled. */
  undoubledQuote: 3,
  /** The quotes inside an enclosed value have a backslash before them. */
  backslashQuote: 2,
  lostOpeningQuote: 4,
  lostClosingQuote: 4,
  /** Delimiters follow the last field, which is where loops that write records go wrong. */
  trailing: 3,
  /** A delimiter is typed twice. */
  doubled: 4.5,
  /** A line break is added before or after a delimiter. */
  addedBreak: 6,
  /** A quote is added at the start or the end of a value. */
  addedQuote: 6,
  /** A quote is added inside a value, where it can happen at any character. */
  addedInnerQuote: 10,
  /** A value that was enclosed already is enclosed again. */
  enclosedTwice: 4,
  /** A mark or white space is added outside the quotes of a value. */
  addedMark: 6,
  /** Another of the common delimiters is typed for the delimiter, or spaces are typed for a tab. */
  otherDelimiter: 4,
  /** A line break or a key beside the comma is typed for the delimiter, or one space for a tab. */
  mistypedDelimiter: 7,
  /** A space is typed for a delimiter that is no tab. Text has many spaces, so each is unlikely to be one. */
  spaceForDelimiter: 12,
  /** An apostrophe or a curly quote is typed for a quote. */
  mistypedQuote: 5,
  /** A quote is swapped with the character beside it. */
  swapped: 7,
  /** A value belongs to no column. This has no fix, and keeps a poor reading from winning for lack of rivals. */
  extra: 8,
  /** The line is no record, but a comment or a heading. This has no fix either. */
  notRecord: 8.5,
  /** The file was cut off in this record. This has no fix either. */
  cutOff: 3,
};

export type SlipKind = keyof typeof SLIPS;

export const WEIGHTS = {
  /** The share of its cost that a slip has if the slip before it is of the same kind, since one cause made both. */
  repeatedSlip: 0.4,
  /** A writer's bug repeats. A slip gains this for each e-fold more records that have it in that column. */
  habit: 1.5,
  /** An accident does not repeat. A quote that was added inside a value costs this for each e-fold more such records. */
  recurringAccident: 8,
  /** A value with a delimiter or line break that is unlike the others of its column. The records with that habit share it. */
  unseenValue: 5,
  /** The most that it costs for one more record to be faulty. It is less where many records are. */
  faultyRecord: 4,
  /** The gain of a line break in a value if it is of another kind than the file's. Then it hardly needs explaining. */
  oddLineBreak: 7,
  /** The further cost of a line break in a column whose values hold no word, such as numbers and codes. */
  breakOutsideText: 6,
  /** The further cost of a value that has a word and a delimiter in such a column. */
  splitOutsideText: 4,
  /** Each further line break in the same value. */
  furtherLineBreak: 0.5,
  /** One record starts with a digit and another does not, where no sound record shows what the first column holds. */
  unlikeStart: 9,
  /** A blank line among the records. */
  blankLine: 4,
  /** The gain of a line that is no record at the end of the file, where notes are common. */
  lastLines: 7,
  /** The gain of a delimiter or line break that is left out beside a quote, which shows its place. */
  besideQuote: 4,
  /** The further cost of a value that belongs to no column, if it is not after the last column. */
  extraInside: 3,
  /** The further cost of a file that was cut off just after a closing quote. */
  cutAtQuote: 4,
  /** The further cost of a lost or added quote in a file that encloses nothing, around a value that needs no quotes. */
  firstQuotes: 2.5,
  /** The most that it costs for a value to hold quotes. It is less in a column where others do. */
  quoteInValue: 3,
  /** The further cost of a value that is one quotation from its start to its end. */
  wholeQuotation: 3,
  /** A quote that is plain text, but has no partner and is no inch mark. */
  strayQuote: 7,
  /** The gain of such a quote if it stands before a word, where a quotation may start that goes on elsewhere. */
  openQuotation: 3,
  /** A quote that is plain text, has no partner and follows a digit. */
  inchMark: 1,
  /** A second stray quote in the same column, which the first has made likelier. */
  secondStrayQuote: 4,
  /** Two quotes that each stand alone in a field, for "the same as above". */
  dittoMarks: 6,
  /** An enclosed value of several lines, in a column that has no other. */
  firstMultilineValue: 4,
  /** Such a value that is a list or a table of its own, whose cells have nothing to do with the file's columns. */
  tableInValue: 8,
  /** The gain of such a value, or of one that lost its quotes, that starts with a bracket and ends with its partner, as JSON and markup do. */
  bracketedValue: 6,
  /** What such a value gains for each e-fold more of them in its column. */
  multilineColumn: 3,
  /** Each cell that does not fit its column, when the lines of an enclosed value are read as records. */
  misfitInEnclosedLine: 2,
  /** Those lines end in another kind of break than their record does, as the lines of a spreadsheet's cell do. */
  oddBreakBetweenRecords: 12,
  /** The most that it costs for a lost field to be in a column that is never empty: its value was lost with it. */
  lostValue: 4.5,
  /** The same for all the fields that a record omits at its end, since one cause lost them all. */
  lostLastValues: 6.5,
  /** A column is seldom empty if an empty value costs more than this in it. */
  seldomEmpty: 3.5,
  /** A value that its field in the schema rejects. */
  againstSchema: 10,
  /** The gain of a value that lost its quotes, if other values of its column are enclosed. */
  enclosedColumn: 1,
  /** A value does not fit its column if it is this much less likely there than in a column of which nothing is known. */
  misfit: 4,
  /** The lead over the second best that a reading needs before it is named or fixed. */
  clearLead: 2,
  /** The further lead that it needs for each of its values that does not fit. */
  misfitLead: 1,
  /** The further lead that it needs if no record is sound. This is divided by the square of one more than their number. */
  fewRecords: 2,
};
