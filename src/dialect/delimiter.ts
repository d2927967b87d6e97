import type { RawRecord } from '../parser/record';
import { canDelimit, COMMON_DELIMITERS } from '../parser/syntax';
import { cellsOf } from './cells';
import { findRareDelimiter } from './rare-delimiters';
import { agreement, tableScore } from './score';
import { findSingleQuoted } from './single-quotes';
import { share, type Trial } from './trial';
import { hasTitledTable } from './width';

/** The extension's delimiter wins ties, and the pipe loses them: it often joins the items of one value. */
const TIE_BREAK = 0.02;

export function delimiterByExtension(fileName: string = ''): string {
  const extension = /\.(\w+)(\.gz)?$/.exec(fileName)?.[1].toLowerCase();
  return extension === 'tsv' || extension === 'tab' ? '\t' : extension === 'psv' ? '|' : ',';
}

function endsEveryRecord({ records }: Trial): boolean {
  return records.every((record) => record.trailingEmptyFields(1) > 0);
}

function isValidTable(trial: Trial): boolean {
  return trial.isRegularTable && !endsEveryRecord(trial);
}

/** The share of the commas that this reading splits at which could be decimal commas, or commas in a sentence. */
function punctuationShare({ syntax, records }: Trial): number {
  if (syntax.delimiter !== ',') return 0;
  const splits = records.map(cellsOf).flatMap((cells) => cells.slice(1).map((after, i) => [cells[i], after]));
  return share(splits, ([before, after]) => after.startsWith(' ') || (/\d$/.test(before) && /^\d/.test(after)));
}

/** Whether the extension's delimiter gives a table, a few faults aside, that cannot be put down to punctuation. */
function isConvincing(base: Trial): boolean {
  const { records } = base;
  const isSound = (record: RawRecord): boolean => !record.hasQuoteFault && record.fieldCount === records[0].fieldCount;
  const isTable = records[0]?.fieldCount > 1 && share(records, isSound) > 0.6 && !endsEveryRecord(base);
  return isTable && punctuationShare(base) < 0.6;
}

/** Whether a reading is evidence enough to give up a single column that reads well. */
function showsTable(trial: Trial): boolean {
  const { voters } = trial;
  if (voters[0].fieldCount > 1)
    return agreement(trial) >= 0.5 || share(voters, ({ fieldCount }) => fieldCount > 1) >= 0.75;
  return hasTitledTable(trial);
}

function bestOf(trials: Trial[], preferred: string, triesSingleQuotes: boolean): Trial | undefined {
  if (trials.length < 2) return trials[0];
  const scores = trials.map((trial) => {
    const { delimiter } = trial.syntax;
    const singleQuoted = triesSingleQuotes && findSingleQuoted(trial);
    const score = Math.max(tableScore(trial), singleQuoted ? tableScore(singleQuoted.trial) : 0);
    if (delimiter === preferred) return score + TIE_BREAK;
    // One record has nothing to agree with, and a list in it can have any number of items.
    return delimiter === '|' ? score * (trial.records.length > 1 ? 1 - TIE_BREAK : 0.6) : score;
  });
  return trials[scores.indexOf(Math.max(...scores))];
}

/** The best reading of a sample. `base` is its reading by the delimiter that the file's name suggests. */
export function chooseDelimiter(base: Trial, triesSingleQuotes: boolean): Trial {
  const { sample, syntax } = base;
  const trials = COMMON_DELIMITERS.filter(
    (delimiter) => canDelimit(delimiter, syntax) && sample.bytes.includes(delimiter.charCodeAt(0)),
  ).map((delimiter) => (delimiter === syntax.delimiter ? base : base.with({ delimiter })));
  // A delimiter whose first record runs past the sample has not been heard yet. Choosing it makes the sample grow.
  const unheard = trials.find((trial) => trial.lines.length === 0);
  if (unheard) return unheard;
  let rivals = trials.filter((trial) => trial.usualWidth > 1);

  const regular = rivals.filter(isValidTable);
  const isOutdone = (rival: Trial): boolean =>
    rival.usualWidth >= 4 * base.usualWidth || base.records.some((record) => record.hasQuoteFault);
  if (isConvincing(base) && !regular.some(isOutdone)) {
    // Semicolons, pipes and commas in its values are lists. Only a tab is unlikely to be text.
    rivals = rivals.filter((trial) => trial === base || (trial.syntax.delimiter === '\t' && agreement(trial) > 0.6));
  } else if (regular.length > 0) {
    // The strict reading comes first: a delimiter under which the sample is a valid table meets only its equals.
    const isOpen = regular.every((trial) => punctuationShare(trial) === 1);
    const mayCompete = (trial: Trial): boolean => isOpen && (trial.records[0].fieldCount > 1 || hasTitledTable(trial));
    rivals = rivals.filter((trial) => isValidTable(trial) || (mayCompete(trial) && agreement(trial) > 0.6));
  } else if (base.isRegular) {
    rivals = rivals.filter(showsTable);
  }

  const best = bestOf(rivals, syntax.delimiter, triesSingleQuotes);
  if (best && (best.isRegularTable || (best.voters[0].fieldCount > 1 && agreement(best) > 0.8))) return best;
  return (
    findRareDelimiter(base) ??
    (best && (best === base || showsTable(best) || agreement(best) > agreement(base)) ? best : base)
  );
}
