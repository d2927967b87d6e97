import { encodeUtf8 } from '../common/utf8';
import { COMMON_DELIMITERS } from '../parser/syntax';
import { plainlyHoldsData } from './header';
import { cheapest, listReadings } from './readings';
import { Trial } from './trial';

/** If each record is one enclosed field, and their values are the lines of a table with a header, its delimiter. */
export function findEnclosedDelimiter({ records, syntax, options }: Trial): string | undefined {
  const isEnclosed = records.every(
    (record) => record.fieldCount === 1 && record.openingQuote(0) >= 0 && !record.hasQuoteFault,
  );
  if (!isEnclosed || records.length < 2 || syntax.recordSeparator) return undefined;
  const bytes = encodeUtf8(records.map((record) => record.value(0)).join('\n'));
  // No line has a NUL, so with that delimiter the values are one column, and any table has to be better than that.
  const oneColumn = new Trial(
    { bytes, isWhole: true, sepLineEnd: 0 },
    { ...syntax, delimiter: '\0' },
    { ...options, skipLines: 0, skippedRows: undefined },
  );
  const { trial } = cheapest(listReadings(oneColumn, { isDelimiterGiven: true, triesSingleQuotes: false }));
  const [first, ...below] = trial.records;
  const isTable = trial.isRegularTable && trial.records.length === records.length && !plainlyHoldsData(first, below);
  return isTable && COMMON_DELIMITERS.includes(trial.syntax.delimiter) ? trial.syntax.delimiter : undefined;
}
