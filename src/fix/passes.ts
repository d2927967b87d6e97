import { NO_BYTES } from '../common/bytes';
import type { Piece } from '../input/source';
import type { Tally } from '../lint/finding-list';
import type { LintReport, Outcome } from '../lint/report';
import type { Settings } from '../lint/settings';
import type { Edit, Safety } from '../rules/rule';
import { hasAllowedFix } from './allowed-fixes';
import { Rewriter, type Round, type Transform } from './rewriter';
import { Utf8Converter } from './utf8-converter';
import { type CheckedFile, Verifier } from './verifier';

/** One pass over the file. The caller writes the whole file to it, and keeps the output if `isAccepted`. */
export interface Pass {
  /** False for a pass that only checks, and has no output. */
  rewrites: boolean;
  write(piece: Piece): Uint8Array;
  end(): Uint8Array;
  /** Known after `end`. */
  isAccepted: boolean;
  /** The caller may set it, to hear of each edit in order. */
  onEdit?(edit: Edit): void;
}

/** The fixes of some rules, or of some of their findings. */
export interface Selection extends Pick<Round, 'findingIds'> {
  rules: readonly string[];
}

export interface FixOutcome {
  /** The findings that remain after fixing. */
  outcome: Outcome;
  fixedCount: number;
  /** The file before any fix. */
  original: LintReport;
  /** Why some available fixes were not made. */
  withheld?: string;
}

/** Each round fixes at least one fault of each record that has any, and few records need a second. */
const MOST_ROUNDS = 12;

function* check(settings: Settings, keepsExcerpts: boolean): Generator<Pass, CheckedFile> {
  const verifier = new Verifier(settings, keepsExcerpts);
  const write = (piece: Piece): Uint8Array => {
    verifier.write(piece);
    return NO_BYTES;
  };
  yield { rewrites: false, isAccepted: false, write, end: () => NO_BYTES };
  return verifier.end();
}

/** Whether the result is the same table, apart from the records and trailing columns that the fixes changed. */
function isReadAlike({ outcome, stats }: CheckedFile, is: LintReport, addedRecords: number): boolean {
  const was = outcome.report;
  if (is.recordCount !== was.recordCount + addedRecords) return false;
  // Taking whole records out of their quotes makes a table of one column. Each record's values are compared apart.
  if (was.fieldCount === 1 && outcome.counts.has('enclosed-records')) return true;
  const widths = [was.fieldCount, was.fieldCount - stats.trailingColumns, 0];
  // A table that is left with one column has no delimiter to detect.
  const isSameDelimiter = is.dialect.delimiter === was.dialect.delimiter || (is.fieldCount <= 1 && was.fieldCount > 1);
  return widths.includes(is.fieldCount) && isSameDelimiter && is.dialect.quote === was.dialect.quote;
}

function whyRejected(before: CheckedFile, after: CheckedFile, transform: Transform, round: Round): string | undefined {
  const { report } = after.outcome;
  if (after.mismatchLine !== undefined)
    return `the record on line ${after.mismatchLine} would then be read differently`;
  if (!isReadAlike(before, report, transform.addedRecords)) return 'the file would then be read differently';
  // Without a byte-order mark, for example, the same text could be taken for another encoding.
  if (after.encoding.name !== before.encoding.name && !(transform instanceof Utf8Converter))
    return 'the file would then be read in another encoding';
  const hasMoreErrors = report.errorCount > before.outcome.report.errorCount;
  return hasMoreErrors && !round.allowed.includes('unsafe') ? 'the file would then have more errors' : undefined;
}

type RoundResult = { file: CheckedFile; fixedCount: number } | { rejection?: string };

function* rewrite(
  settings: Settings,
  before: CheckedFile,
  round: Round,
  keepsExcerpts: boolean,
): Generator<Pass, RoundResult> {
  const verifier = new Verifier(settings, keepsExcerpts);
  const converts = round.tallies.some(({ wholeFileChange }) => wholeFileChange === 'convert-to-utf8');
  const transform = converts
    ? new Utf8Converter(round.encoding)
    : new Rewriter(settings, round, verifier, () => pass.onEdit);
  let isText = false;
  let result: RoundResult = { rejection: 'the file was not read to its end' };
  const verified = (bytes: Uint8Array): Uint8Array => {
    verifier.write({ bytes, isText });
    return bytes;
  };
  const pass: Pass = {
    rewrites: true,
    isAccepted: false,
    write(piece) {
      ({ isText } = piece);
      return verified(transform.write(piece));
    },
    end() {
      const rest = verified(transform.end());
      const file = verifier.end();
      const rejection = whyRejected(before, file, transform, round);
      result = rejection || !transform.hasChanged ? { rejection } : { file, fixedCount: transform.fixedCount };
      pass.isAccepted = 'file' in result;
      return rest;
    },
  };
  yield pass;
  return result;
}

function selectedTallies({ tallies }: CheckedFile, selection?: Selection): Tally[] {
  return selection ? tallies.filter(({ rule }) => selection.rules.includes(rule.name)) : tallies;
}

/** The rounds to try in turn: all fixes, then the safe ones, then the safe ones without those for style warnings. */
function roundsFor(file: CheckedFile, isUnsafe: boolean, selection?: Selection): Round[] {
  const { encoding, stats, lateFixes } = file;
  const tallies = selectedTallies(file, selection);
  const roundOf = (allowed: Safety[], offered: Tally[]): Round => ({
    encoding,
    stats,
    lateFixes,
    allowed,
    findingIds: selection?.findingIds,
    tallies: offered.filter((tally) => hasAllowedFix(tally, allowed)),
  });
  const safe = roundOf(['safe'], tallies);
  const withoutStyle = roundOf(
    ['safe'],
    tallies.filter(({ rule, severity }) => rule.severity !== 'off' || severity === 'error'),
  );
  return [
    ...(isUnsafe ? [roundOf(['safe', 'unsafe'], tallies)] : []),
    safe,
    ...(withoutStyle.tallies.length < safe.tallies.length ? [withoutStyle] : []),
  ].filter((round) => round.tallies.length > 0);
}

/** Fixes a file in rounds until nothing is left to fix. It does no I/O, so it serves both `fix` and `fixFile`. */
export function* fixInPasses(
  settings: Settings,
  isUnsafe: boolean,
  keepsExcerpts: boolean = false,
  selection?: Selection,
): Generator<Pass, FixOutcome> {
  // No schema rule has a fix, so values are only checked once the structure is settled.
  const structure = { ...settings, schema: undefined };
  let file = yield* check(structure, keepsExcerpts);
  const original = file.outcome.report;
  let fixedCount = 0;
  let withheld: string | undefined;

  for (let count = 0, hasChanged = true; hasChanged && count < MOST_ROUNDS; count++) {
    hasChanged = false;
    withheld = undefined;
    for (const round of roundsFor(file, isUnsafe, selection)) {
      const result = yield* rewrite(structure, file, round, keepsExcerpts);
      if (!('file' in result)) {
        if (result.rejection)
          withheld ??= `Some fixes were withheld, because ${result.rejection}. State the dialect with options, or make them by hand.`;
        continue;
      }
      [file, hasChanged] = [result.file, true];
      fixedCount += result.fixedCount;
      break;
    }
    // In the changed file, an id may be that of another finding.
    if (selection?.findingIds?.size) break;
    if (hasChanged && count === MOST_ROUNDS - 1) withheld = `Fixing stopped after ${MOST_ROUNDS} rounds. Run it again.`;
  }
  if (isUnsafe)
    withheld ??= selectedTallies(file, selection).find(
      ({ count, limitReason }) => count > 0 && limitReason,
    )?.limitReason;
  const { outcome } = settings.schema ? yield* check(settings, keepsExcerpts) : file;
  return { outcome, original, fixedCount, withheld };
}
