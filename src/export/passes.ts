import { hasAllowedFix } from '../fix/allowed-fixes';
import type { Round } from '../fix/rewriter';
import type { CheckedFile } from '../fix/verifier';
import type { Encoding } from '../input/decoder';
import type { Finding, Outcome } from '../lint/report';
import type { Safety } from '../rules/rule';
import { ExportPass, type ExportSummary } from './export-pass';
import { LEAST_QUOTING } from './record-writer';
import type { ExportSettings } from './settings';
import type { LateReasons } from './sorter';

export interface ExportOutcome extends Omit<ExportSummary, 'report'> {
  outcome: Outcome;
  encoding: Encoding;
  /** The finding that prevents the export. With one, no pass's output may be kept. */
  obstacle?: Finding;
}

export interface PassOptions {
  /** The caller can throw away a pass's output, so each pass writes, and a clean file needs only one. */
  canDiscard: boolean;
  keepsExcerpts: boolean;
}

/** Few records need a second round, and each pass runs all rounds so far. */
const MOST_ROUNDS = 6;
const SAFETIES: readonly Safety[] = ['safe', 'unsafe'];

function roundFor(file: CheckedFile, allowed: readonly Safety[]): Round | undefined {
  const tallies = file.tallies.filter((tally) => hasAllowedFix(tally, allowed));
  return tallies.length > 0 ? { ...file, tallies, allowed } : undefined;
}

/** Why the pass's last round must be undone, if it must. */
function whyRejected(before: CheckedFile, { repairers, checked }: ExportPass): string | undefined {
  const { origins, addedCount, removedCount } = repairers[repairers.length - 1];
  if (origins.mismatchLine) return `the record on line ${origins.mismatchLine} would then be read differently`;
  const [was, is] = [before.outcome.report, checked.outcome.report];
  const hasSameSyntax = is.dialect.delimiter === was.dialect.delimiter && is.dialect.quote === was.dialect.quote;
  // One column has no delimiter to detect.
  const isSameTable =
    is.recordCount === was.recordCount + addedCount - removedCount &&
    (hasSameSyntax || is.fieldCount <= 1 !== was.fieldCount <= 1);
  return isSameTable ? undefined : 'the file would then be read differently';
}

function obstacleIn(
  { sorter, checked }: ExportPass,
  { rejects, maxWarnings = Infinity }: ExportSettings,
): Finding | undefined {
  if (rejects) return sorter.obstacle;
  const { findings, warningCount } = checked.outcome.report;
  return (
    findings.find(({ severity }) => severity === 'error') ?? (warningCount > maxWarnings ? findings[0] : undefined)
  );
}

function outcomeOf({ sorter, repairers, checked }: ExportPass, original: CheckedFile): ExportOutcome {
  const { exportedCount, rejectedCount, skippedCount } = sorter;
  const { report, isEncodingGuessed } = original.outcome;
  const { skippedLines: _, ...remaining } = checked.outcome.report;
  const removedBlankCount = repairers.reduce((sum, { blankCount }) => sum + blankCount, 0);
  return {
    exportedCount,
    rejectedCount,
    skippedCount: skippedCount + removedBlankCount,
    blankCount: sorter.blankCount + removedBlankCount,
    leftOutLines: [sorter, ...repairers].flatMap(({ leftOut }) => leftOut.shown).sort((a, b) => a.line - b.line),
    doubtfulRecords: sorter.doubtful.list(),
    removedCount: repairers.reduce((sum, { removedCount }) => sum + removedCount, 0),
    fixedCount: repairers.reduce((sum, { fixedCount }) => sum + fixedCount, 0),
    // The last pass may have read fixed text, but the report is about the input.
    outcome: { ...checked.outcome, isEncodingGuessed, report: { ...remaining, dialect: report.dialect } },
    encoding: original.encoding,
  };
}

/**
 * Plans the passes of an export. The caller writes the whole input to each, and keeps the output of the last. A further
 * pass is needed for each round of fixes, for errors that show only after their record, and if the output turns out to
 * need more quotes. It does no I/O.
 */
export function* exportInPasses(
  settings: ExportSettings,
  { canDiscard, keepsExcerpts }: PassOptions,
): Generator<ExportPass, ExportOutcome> {
  let quoting = LEAST_QUOTING;
  function* run(rounds: Round[], writes: boolean, lateReasons?: LateReasons): Generator<ExportPass, ExportPass> {
    const pass = new ExportPass(settings, { rounds, lateReasons, quoting, writes, keepsExcerpts });
    yield pass;
    return pass;
  }
  const rounds: Round[] = [];
  let accepted = yield* run(rounds, canDiscard);
  let latest = accepted;
  const original = accepted.checked;
  let allowed = settings.isUnsafe ? SAFETIES : SAFETIES.slice(0, 1);
  let withheld: string | undefined;

  for (let round; rounds.length < MOST_ROUNDS && (round = roundFor(accepted.checked, allowed));) {
    latest = yield* run([...rounds, round], canDiscard);
    const rejection = whyRejected(accepted.checked, latest);
    if (rejection) {
      withheld ??= `Some fixes were withheld, because ${rejection}. State the dialect with options.`;
      allowed = allowed.slice(0, -1);
      continue;
    }
    accepted = latest;
    rounds.push(round);
    if (!latest.repairers[rounds.length - 1].hasChanged) break;
  }

  const { lateReasons } = accepted.sorter;
  const obstacle = obstacleIn(accepted, settings);
  const runAgain = function* (writes: boolean): Generator<ExportPass, void> {
    latest = yield* run(rounds, writes, lateReasons);
    const [was, is] = [accepted, latest].map(({ checked }) => checked.outcome.report);
    if (is.recordCount !== was.recordCount || is.errorCount !== was.errorCount)
      throw new Error('The input changed while it was being read.');
    accepted = latest;
  };
  if (!obstacle) {
    // The quoting depends on which records are exported, so those are settled first.
    if (lateReasons.size > 0) yield* runAgain(canDiscard);
    const needed = accepted.table.neededQuoting();
    quoting = needed ?? quoting;
    if (needed || !latest.writes || latest !== accepted) yield* runAgain(true);
  }
  return { ...outcomeOf(accepted, original), obstacle, ...(withheld && { withheld }) };
}
