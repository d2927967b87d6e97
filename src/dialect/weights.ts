/**
 * What each sign costs a reading. A sign is 0 or 1, or a share from 0 to 1, unless its comment says otherwise.
 * The weights were fitted together, so after changing one, run all of tests/dialect.
 */
export const WEIGHTS = {
  // The delimiter, before any text is seen.
  /** It is not the one that the file's name suggests. */
  unexpected: 1,
  /** It is not the one that was given. The user may have given it to overrule a guess. */
  notGiven: 2,
  /** Pipes often join the items of one value. */
  pipe: 4,
  /** It has several characters, as names such as `std::map` do. */
  long: 2.5,
  /** `^`, `~`, `#`, `¦` and `§` are seldom delimiters. */
  symbol: 4,
  /** Colons are common in times, addresses and labels. */
  colon: 3.5,
  /** Most text has spaces. */
  space: 5.5,
  /** Most files have several columns. */
  oneColumn: 4,
  /** 1 / (usual width − 1). Two fields agree by chance more often than many do. */
  narrow: 4,

  // The values.
  /** The log of their description length. A log, because like records repeat the same evidence. */
  misfit: 3.5,
  /** Values that are not enclosed, numbers, dates, times or addresses. A wrong split seldom gives those. */
  text: 1.5,
  /** Records with a tab or another control character inside a value, where they are very rare. */
  tabInValue: 18.5,
  /** Records with another delimiter inside a value, and not as punctuation. */
  delimiterInValue: 6.5,
  /** The first record has a comma, semicolon or pipe inside a value. Names have fewer than data does. */
  delimiterInName: 6,
  /** Splits between a letter and a space, as in `Lee, Ann`. */
  punctuation: 5,
  /** Texts with half a pair of brackets, as when `[1,2]` is split. */
  cutBrackets: 11,
  /** Every second column is empty, so the delimiter is half of a longer one. */
  doubled: 4.5,
  /** Only the first column has values, as when `&amp;` is split. */
  separatesNothing: 11.5,

  // The records.
  /** It has a fault, and another reading is a valid table. The strict reading comes first. */
  fault: 2,
  /** Records with a quote fault. Enclosed fields are sound only under the right delimiter. */
  quoteFaults: 8,
  /** Records of one field in a table, or of several in a single column. */
  unsplit: 7,
  /** Records of several fields, but not as many as the table has. */
  otherWidth: 6.5,
  /** Every record ends in the delimiter, as every line of code may end in a semicolon. */
  endsInDelimiter: 4,

  // The first record of the table.
  /** It is not plainly a header. Most tables have one. */
  noHeader: 3.5,
  /** It has the wrong width, and no other delimiter explains that. */
  headerWidth: 8.5,
  /** Besides, it has one field, so it is a title or the name of a single column. */
  unsplitHeader: 8,

  // What is outside the table. Comments cost nothing.
  /** Lines above the table, and unsplit lines below it. A table is most of its file. */
  outside: 2.5,
  /** Neither a blank line nor a plain header shows where the title ends. */
  titleNotSetApart: 4.5,
  /** Besides, the title is one or two words, which may name a column of lists. Twice, if data follows it. */
  nameAsTitle: 4.5,
  /** The log of 1 + the lines above that have two values or more. A few are keys and values; many are a table. */
  pairsAbove: 1,
  /** The same for three values or more, which a title seldom has. */
  recordsAbove: 4.5,
  /** A line above is about as wide as the table, which has no plain header, so that line may be its header. */
  wideAbove: 4.5,
  /** The width − 1 of a table with a header that stands above. The first table is the one to check. */
  tableAbove: 5.5,
};

/** How much of each sign a reading shows. */
export type Evidence = Partial<Record<keyof typeof WEIGHTS, number>>;

export function costOf(evidence: Evidence): number {
  return Object.entries(evidence).reduce((sum, [name, amount]) => sum + WEIGHTS[name as keyof Evidence] * amount, 0);
}
