import { COMMON_DELIMITERS } from '../parser/syntax';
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

function isValidTable(trial: Trial): boolean {
  return trial.isRegularTable && trial.records.some((record) => record.trailingEmptyFields(1) === 0);
}

/** Whether every comma that this reading splits at could be a decimal comma, or one in a sentence. */
function splitsAtPunctuation({ syntax, records }: Trial): boolean {
  const isPunctuation = (before: string, after: string): boolean =>
    after.startsWith(' ') || (/\d$/.test(before) && /^\d/.test(after));
  return (
    syntax.delimiter === ',' &&
    records.map(cellsOf).every((cells) => cells.every((cell, i) => i === 0 || isPunctuation(cells[i - 1], cell)))
  );
}

/** Whether a reading is evidence enough to give up a single column that reads well. */
function showsTable(trial: Trial): boolean {
  const { voters } = trial;
  if (voters[0].fieldCount > 1)
    return agreement(trial) >= 0.5 || share(voters, ({ fieldCount }) => fieldCount > 1) >= 0.75;
  return hasTitledTable(trial) || (trial.usualWidth > 3 && agreement(trial) >= 0.5);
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
  const isFree = (delimiter: string): boolean =>
    ![syntax.quote, syntax.escape, syntax.recordSeparator].includes(delimiter);
  const trials = COMMON_DELIMITERS.filter(
    (delimiter) => isFree(delimiter) && sample.bytes.includes(delimiter.charCodeAt(0)),
  ).map((delimiter) => (delimiter === syntax.delimiter ? base : base.with({ delimiter })));
  // A delimiter whose first record runs past the sample has not been heard yet. Choosing it makes the sample grow.
  const unheard = trials.find((trial) => trial.lines.length === 0);
  if (unheard) return unheard;
  let rivals = trials.filter((trial) => trial.usualWidth > 1);

  // The strict reading comes first: a delimiter under which the sample is a valid table meets only its equals.
  const regular = rivals.filter(isValidTable);
  if (regular.length > 0) {
    const isOpen = regular.every(splitsAtPunctuation);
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
