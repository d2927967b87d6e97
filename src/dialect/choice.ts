import { canDelimit, COMMON_DELIMITERS } from '../parser/syntax';
import { isUsualInText, rareDelimitersIn } from './candidates';
import { cheapest, listReadings, type Reading, tablesOf } from './readings';
import { findSingleQuoted } from './single-quotes';
import { share, type Trial } from './trial';
import { judgedText } from './value-evidence';

export interface Choice extends Reading {
  lead: number;
  singleQuoteAt: number;
}

/** This many regular records, with no rival delimiter in the first, settle the matter. */
const QUICK_LOOK = 24;

/** The common delimiter in the first record, if that has no other. Spaces and colons are usual in names. */
function onlyDelimiterOf({ records: [first], syntax }: Trial): string | undefined {
  const line = first ? judgedText(first) : '';
  const [only, other] = COMMON_DELIMITERS.filter((delimiter) => line.includes(delimiter));
  const hasRare = ![...rareDelimitersIn(line)].every(isUsualInText);
  return only && !other && !hasRare && canDelimit(only, syntax) ? only : undefined;
}

/** The quick path: the trial of a file that starts with a regular table. */
function readIfPlain(base: Trial, delimiter: string | undefined): Trial | undefined {
  if (delimiter === undefined) return undefined;
  const trial = delimiter === base.syntax.delimiter ? base.readOn(QUICK_LOOK) : base.with({ delimiter }, QUICK_LOOK);
  const [first] = trial.records;
  const isPlain =
    trial.isRegularTable &&
    (trial === base || first.trailingEmptyFields(1) === 0) &&
    trial.lines.every(({ kind, ending }) => kind === 'fields' && (ending === first.ending || ending === ''));
  return isPlain ? trial : undefined;
}

/** How to read a sample. `base` has read its first line with the delimiter that is expected, or with `isFixed`, known. */
export function chooseReading(base: Trial, isFixed: boolean, triesSingleQuotes: boolean): Choice {
  const plain = readIfPlain(base, isFixed ? base.syntax.delimiter : onlyDelimiterOf(base));
  if (plain) {
    const width = plain.records[0].fieldCount;
    return { trial: plain, start: 0, width, evidence: {}, lead: Infinity, singleQuoteAt: Infinity };
  }
  base.readOn();
  const best = cheapest(isFixed ? tablesOf(base) : listReadings(base, { isDelimiterGiven: false, triesSingleQuotes }));
  // Single quotes help to find the delimiter, but are used only if the sample is regular with them and not without.
  const { quote } = base.syntax;
  const usual = best.trial.syntax.quote === quote ? best.trial : best.trial.with({ quote });
  const singleQuoted = triesSingleQuotes && !usual.isRegular ? findSingleQuoted(usual) : undefined;
  const { trial, firstQuote } = singleQuoted?.trial.isRegular ? singleQuoted : { trial: usual, firstQuote: Infinity };
  return { ...(trial === best.trial ? best : cheapest(tablesOf(trial))), lead: best.lead, singleQuoteAt: firstQuote };
}

/**
 * The delimiter under which the file is a table, if the given one is wrong. If the given one hardly splits the file, any
 * table will do. If it splits many lines unevenly, as at decimal commas, the other table must start at the first line.
 */
export function findBetterDelimiter(given: Trial): string | undefined {
  const { voters } = given;
  const hardlySplits = voters[0]?.fieldCount === 1 && share(voters, ({ fieldCount }) => fieldCount > 1) < 0.5;
  if (!hardlySplits && given.isRegular) return undefined;
  const { trial, start } = cheapest(listReadings(given, { isDelimiterGiven: true, triesSingleQuotes: false }));
  const { delimiter } = trial.syntax;
  // A header that only the other delimiter splits is evidence enough, even if some records are faulty.
  const isTable = start === 0 && !isUsualInText(delimiter) && (voters[0].fieldCount === 1 || trial.isRegularTable);
  return trial !== given && trial.records.length > 1 && (hardlySplits || isTable) ? delimiter : undefined;
}
