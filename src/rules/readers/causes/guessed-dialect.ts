// DuckDB guesses its dialect from the first records. This follows what it was seen to guess, not its code.
import { delimiterName } from '../../../common/wording';
import type { RawRecord } from '../../../parser/record';
import { COMMON_DELIMITERS } from '../../../parser/syntax';
import type { Listener } from '../../rule';
import type { Cause, Load, Occurrences } from '../load';
import { type Guessing, STOP } from '../reader';
import { judgedValue, narrowed } from './column';
import { searchFor, searchWhile, watchFields, watchFirstRecords } from './watch';

/** The delimiter and the quote are chosen from this many records. */
const DIALECT_RECORDS = 2048;
/** In the order in which they are tried. */
const DELIMITERS = [',', '|', ';', '\t'];

/** The table that a delimiter gives. Narrower lines at the top are dropped, and any other makes it invalid. */
interface Split {
  delimiter: string;
  width: number;
  rows: number;
  isValid: boolean;
}

function isBetter(split: Split, best: Split): boolean {
  if (split.width > best.width) return best.width < 2 || split.rows >= best.rows;
  return split.width === best.width && split.rows > best.rows;
}

function guessDelimiter(load: Load): Listener[] {
  const { table, settings } = load.context;
  const { delimiter } = table.syntax;
  if (!COMMON_DELIMITERS.includes(delimiter)) return [];
  const splits = DELIMITERS.map((each): Split => ({ delimiter: each, width: 0, rows: 0, isValid: true }));
  let isEnclosed = false;

  function visit(record: RawRecord): void {
    const text = record.text();
    for (let field = 0; field < record.fieldCount; field++) isEnclosed ||= record.isEnclosed(field);
    for (const split of splits) {
      const width = split.delimiter === delimiter ? table.layout.width : text.split(split.delimiter).length;
      if (width > split.width) Object.assign(split, { width, rows: 0 });
      split.isValid &&= width === split.width || text === '';
      split.rows++;
    }
  }

  function end(): void {
    const best = splits.filter(({ isValid }) => isValid).reduce((a, b) => (isBetter(b, a) ? b : a));
    if (best.delimiter === delimiter || best.width < 2) return;
    // Quotes that fit the true delimiter usually decide for it.
    if (isEnclosed) return load.need({ delimiter });
    load.add({
      cause: 'delimiter',
      effect: best.rows < splits[0].rows ? 'split values and drop rows' : 'split the records in the wrong places',
      reason: `it guesses that the delimiter is ${delimiterName(best.delimiter)}`,
      needs: { delimiter },
      isStated: settings.delimiter !== undefined,
    });
  }

  return [{ ...watchFirstRecords(DIALECT_RECORDS, visit), end }];
}

function guessQuote(load: Load, lastOfSample: number): Listener[] {
  const { table, settings } = load.context;
  if (table.syntax.quote !== '"') return [];
  const common = { cause: 'quote', needs: { quote: '"' }, isStated: settings.quote !== undefined, unit: 'values' };
  let hasQuoteInSample = false;
  let hasQuoteInData = false;
  let single: Occurrences | undefined;
  let areSinglesPaired = true;

  function visitDouble(record: RawRecord, field: number): void {
    if (!record.isEnclosed(field)) return;
    const value = record.value(field);
    load.facts.hasQuotes = true;
    if (record.offset + field === 0 && table.encoding.hasBom && value.includes(table.syntax.delimiter)) {
      const misreading = {
        effect: 'read each record as one value',
        reason: 'it overlooks a quote after a byte-order mark',
      };
      load.note({ cause: 'quote-after-bom', ...misreading }, record, record.fieldSpan(field));
    }
    hasQuoteInData ||= record.number > 1;
    hasQuoteInSample ||= record.number <= lastOfSample;
    if (hasQuoteInSample) return;
    const effect = /[\r\n]/.test(value) || value.includes(table.syntax.delimiter) ? STOP : 'keep these quotes as text';
    const reason = 'it guesses from the first records that no value is enclosed';
    load.note({ ...common, cause: `late-quote ${effect === STOP}`, effect, reason }, record, record.fieldSpan(field));
  }

  /** It may take a backslash before a quote for the escape. */
  function visitBackslash(record: RawRecord, field: number): void {
    if (record.isEnclosed(field) && /\\("|$)/.test(record.value(field))) load.need({ escape: '"' });
  }

  function visitSingle(record: RawRecord, field: number): void {
    const value = record.value(field);
    if (record.number > lastOfSample || !/^ ?'/.test(value)) return;
    areSinglesPaired &&= /^ ?'[^']*(''[^']*)*' *$/.test(value);
    if (single) single.count++;
    else single = load.first(record, record.fieldSpan(field));
  }

  function end(): void {
    if (!single || (hasQuoteInSample && hasQuoteInData)) return;
    if (hasQuoteInSample || !areSinglesPaired) return load.need({ quote: '"' });
    load.add({ ...common, effect: 'drop these apostrophes', reason: 'it guesses that they enclose values' }, single);
  }

  return [
    watchFields(
      searchWhile(() => !hasQuoteInSample || !hasQuoteInData, '"'),
      visitDouble,
    ),
    watchFields(searchFor('\\'), visitBackslash),
    { ...watchFields(searchFor("'"), visitSingle), end },
  ];
}

/** The first record is taken for data if some column is not text, and the record fits the type of each such column. */
function guessHeader(load: Load, { types }: Guessing, lastOfSample: number): Listener {
  const { table, settings } = load.context;
  /** For each column, the types that fit its values so far. It is undefined while the column is empty. */
  const fitting: (Guessing['types'] | undefined)[] = [];

  function visit(record: RawRecord): void {
    if (record.number === 1 || record.fieldCount < table.layout.width) return;
    for (let field = 0; field < table.layout.width; field++) {
      if (fitting[field]?.length === 0) continue;
      const value = judgedValue(record, field);
      if (value !== '') fitting[field] = narrowed(fitting[field] ?? types, value);
    }
  }

  function end(): void {
    const { first } = table;
    const { hasHeader } = load.facts;
    if (!first) return;
    const typed = first.values().flatMap((name, field) => {
      const [type] = fitting[field] ?? [undefined];
      return fitting[field]?.length === 0 ? [] : [name === '' || !!type?.fits(judgedValue(first, field))];
    });
    const isTakenForData = typed.length > 0 && typed.every(Boolean);
    if (isTakenForData !== hasHeader) return;
    const effect = hasHeader ? 'read the header as a row' : 'lose this record';
    const reason = hasHeader ? 'its names look like the values below them' : 'it takes the first record for a header';
    const isStated = settings.header !== undefined && !settings.schema;
    load.note({ cause: 'header', effect, reason, needs: { header: hasHeader }, isStated }, first);
  }

  return { ...watchFirstRecords(lastOfSample, visit), end };
}

/** Where a program that guesses its dialect guesses wrong. */
export const guessedDialect: Cause = (load) => {
  const { guessesDialect, guessing } = load.reader;
  if (!guessesDialect || typeof guessing !== 'object') return [];
  const lastOfSample = 1 + (guessing.sampleRows?.(load.facts.width) ?? Infinity);
  return [...guessDelimiter(load), ...guessQuote(load, lastOfSample), guessHeader(load, guessing, lastOfSample)];
};
