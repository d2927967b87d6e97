import type { RawRecord } from '../parser/record';
import { canDelimit } from '../parser/syntax';
import { cellsOf, isTyped } from './cells';
import { namesTypedColumn } from './header';
import { share, type Trial } from './trial';

/** The unit separator, and the controls that Hive and other exporters use. */
const CONTROLS = ['\x1f', '\x01', '\x02', '\x03', '\x07', '\x1c', '\x1d', '\x1e'];
const SYMBOLS = ['^', '~', '#', '¦', '§'];

const hasEnclosedField = (record: RawRecord): boolean =>
  cellsOf(record).some((_, field) => record.openingQuote(field) >= 0);

function hasHeaderOverValues({ records: [first, ...rest] }: Trial): boolean {
  return !cellsOf(first).some(isTyped) && namesTypedColumn(first, rest);
}

/** Quotes that are faults in every other reading, and sound in this one. */
function explainsQuotes(trial: Trial): boolean {
  const { records, usualWidth } = trial;
  const isSound = (record: RawRecord): boolean =>
    record.fieldCount > 1 && hasEnclosedField(record) && !record.hasQuoteFault;
  return (
    records.length > 1 &&
    share(records, isSound) >= 0.8 &&
    share(records, ({ fieldCount }) => fieldCount === usualWidth) >= 1 / 3
  );
}

function isSpaceTable(trial: Trial): boolean {
  const { records } = trial;
  const isMeasurements = (record: RawRecord): boolean =>
    cellsOf(record).every((cell) => /^-?\d+(\.\d+)?(e[-+]?\d+)?$/i.test(cell));
  const isMostlyTyped = share(records.slice(1).flatMap(cellsOf), isTyped) >= 0.5;
  const hasDecimals = records.some((record) => record.text().includes('.'));
  return (
    (records[0].fieldCount > 2 && isMostlyTyped && hasHeaderOverValues(trial)) ||
    (hasDecimals && records.slice(1).every(isMeasurements))
  );
}

function isColonTable(trial: Trial): boolean {
  const isTimeOrAddress = (record: RawRecord): boolean => /:\/\/|^[\da-f:.]+$|\d:\d\d(:\d\d|$)/i.test(record.text());
  const { records } = trial;
  if (share(records, (record) => record.text().includes(': ')) > 0.5) return false;
  return hasHeaderOverValues(trial) || (records[0].fieldCount > 2 && share(records, isTimeOrAddress) < 0.5);
}

function isSymbolTable(trial: Trial): boolean {
  // `#fff` and `~5` start with the symbol, and `page#top` has just one.
  const isMark = (record: RawRecord): boolean => record.fieldEnd(0) === record.start;
  return share(trial.records, isMark) < 0.5 && (trial.records[0].fieldCount > 2 || hasHeaderOverValues(trial));
}

function isConvincing(trial: Trial): boolean {
  const { records, syntax } = trial;
  if (explainsQuotes(trial)) return true;
  const isControl = CONTROLS.includes(syntax.delimiter);
  const width = records[0]?.fieldCount;
  const agreeing = share(records, ({ fieldCount }) => fieldCount === width);
  if (records.length < (isControl ? 2 : 3) || width === 1 || agreeing < (syntax.delimiter === ' ' ? 1 : 0.9))
    return false;
  if (isControl) return true;
  return syntax.delimiter === ' '
    ? isSpaceTable(trial)
    : syntax.delimiter === ':'
      ? isColonTable(trial)
      : isSymbolTable(trial);
}

/** A reading by a rare delimiter, if the evidence is too strong for a column of names, times or addresses. */
export function findRareDelimiter(base: Trial): Trial | undefined {
  const first = base.records[0];
  const firstLine = first?.text(first.start, Math.min(first.end, first.start + 4096)) ?? '';
  for (const delimiter of [...CONTROLS, ...SYMBOLS, ':', ' ']) {
    if (!firstLine.includes(delimiter) || !canDelimit(delimiter, base.syntax)) continue;
    const trial = base.with({ delimiter });
    if (isConvincing(trial)) return trial;
  }
  return undefined;
}
