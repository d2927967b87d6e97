import { counted, withSeparators } from '../common/wording';
import { fixInRounds } from '../fix/passes';
import type { Round } from '../fix/round';
import type { Encoding } from '../input/encodings';
import type { Finding, LintReport, Outcome, ShownLine } from '../lint/report';
import type { Safety } from '../rules/report';
import type { DoubtfulRecord } from './doubtful-records';
import { ExportPass, writersFor } from './export-pass';
import { LEAST_QUOTING } from './export-writer';
import type { Outputs } from './outputs';
import type { ExportSettings } from './settings';
import { affectsAllRecords, type PassPlan } from './sorter';

/** What became of the input's lines. */
export interface ExportCounts {
  /** The records of the table, without the header. */
  exportedCount: number;
  /** The rows of the rejects. */
  rejectedCount: number;
  /** The lines that are not records and have no error, such as a skipped title or a comment. */
  skippedCount: number;
  /** The records that a fix removed, such as a repeated header. */
  removedCount: number;
  /** How many of the skipped lines are blank lines that no option skips. csv-lint always sets this and the next two. */
  blankCount?: number;
  /** The first and the last few of the skipped lines and removed records that have text. */
  leftOutLines?: ShownLine[];
  /** Some exported records that look like a total, a further header or a note. */
  doubtfulRecords?: DoubtfulRecord[];
  /** With `normalize`: the columns that the schema lacks, which follow its own; and its fields that the file lacks. */
  extraColumns?: string[];
  emptyColumns?: string[];
}

export interface ExportSummary extends ExportCounts {
  /** How many findings were fixed. */
  fixedCount: number;
  /** The findings that remain after the fixes, at their lines in the input. */
  report: LintReport;
  /** With the option `for`: the findings about the copy, at its own lines, and the calls that read it. */
  copyReport?: LintReport;
  /** Present if fixes were not made because the result did not read back as meant. It says why. */
  withheld?: string;
}

export interface ExportOutcome extends Omit<ExportSummary, 'report' | 'copyReport'> {
  outcome: Outcome;
  copy?: Outcome;
  encoding: Encoding;
  /** The finding that prevents the export. With one, no pass's output may be kept. */
  obstacle?: Finding;
  /** Errors that setting records aside does not get rid of. If there are any, the first is the obstacle. */
  tableErrors: Finding[];
  /** A clause that says how the rejects exceed their limit, if that is the obstacle. */
  excess?: string;
}

export interface ExportRequest {
  /** The caller can throw away a pass's output, so each pass writes, and a clean file needs only one. */
  canDiscard: boolean;
  keepsExcerpts: boolean;
  /** Where each pass puts the lines, if it is not to write CSV. */
  outputsFor?(settings: ExportSettings, plan: PassPlan): Outputs;
}

function obstacleIn(
  { sorter, checked }: ExportPass,
  { rejects, maxWarnings = Infinity }: ExportSettings,
): Pick<ExportOutcome, 'obstacle' | 'tableErrors'> {
  const { findings, warningCount, dialect } = checked.outcome.report;
  if (rejects) {
    // The report's own finding has more keys than the sorter could give it.
    const tableErrors = sorter.obstacles.map(
      (own) =>
        findings.find(
          ({ line, column, message }) => line === own.line && column === own.column && message === own.message,
        ) ?? own,
    );
    return { obstacle: tableErrors[0], tableErrors };
  }
  const tableErrors = checked.tallies.flatMap(({ rule, severity, listed, hasFileReport, tableFinding }) =>
    listed.filter(
      (finding) =>
        severity === 'error' &&
        (affectsAllRecords(rule, finding.record, dialect.header) ||
          (hasFileReport && finding.record === null) ||
          finding === tableFinding),
    ),
  );
  const error = tableErrors[0] ?? findings.find(({ severity }) => severity === 'error');
  return { obstacle: error ?? (warningCount > maxWarnings ? findings[0] : undefined), tableErrors };
}

function excessIn(
  { sorter: { rejectedCount, exportedCount } }: ExportPass,
  limit: number | string,
): string | undefined {
  const total = rejectedCount + exportedCount;
  // A share has at most six decimals, so this compares whole numbers.
  const isAllowed =
    typeof limit === 'number'
      ? rejectedCount <= limit
      : rejectedCount * 1e8 <= Math.round(parseFloat(limit) * 1e6) * total;
  if (isAllowed) return undefined;
  return `${withSeparators(rejectedCount)} of ${counted(total, 'record')} would be rejected, and the limit is ${limit}`;
}

function countsOf({ sorter, changes, table }: ExportPass): ExportCounts {
  const removedBlankCount = changes.reduce((sum, each) => sum + each.removedBlankCount, 0);
  const leftOut = [sorter.leftOut, ...changes.map(({ removedLines }) => removedLines)];
  return {
    exportedCount: sorter.exportedCount,
    rejectedCount: sorter.rejectedCount,
    skippedCount: sorter.skippedCount + removedBlankCount,
    removedCount: changes.reduce((sum, each) => sum + each.removedCount, 0),
    blankCount: sorter.blankCount + removedBlankCount,
    leftOutLines: leftOut.flatMap(({ shown }) => shown).sort((a, b) => a.line - b.line),
    doubtfulRecords: sorter.doubtful.list(),
    ...table.layoutChanges,
  };
}

/**
 * Plans the passes of an export. The caller writes the whole input to each, and keeps the output of the last. A further
 * pass is needed for each round of fixes, for errors and orders of day and month that show only after their record, and if the output turns out to
 * need more quotes. This function does no I/O.
 */
export function* exportInPasses(
  settings: ExportSettings,
  { canDiscard, keepsExcerpts, outputsFor = writersFor }: ExportRequest,
): Generator<ExportPass, ExportOutcome> {
  // An SQL schema has judged each "" as a text, so the copy must keep it one.
  const marksNulls = !!settings.input.schema?.model.sql;
  const plan: PassPlan = { writes: canDiscard, quoting: { ...LEAST_QUOTING, marksNulls }, keepsExcerpts };
  const pendingFixes: Safety[] = settings.isUnsafe ? ['safe', 'unsafe'] : ['safe'];
  let latest!: ExportPass;
  const startPass = (rounds: Round[], change: Partial<PassPlan> = {}): ExportPass => {
    const own = { ...plan, ...change };
    return (latest = new ExportPass(settings, rounds, own, outputsFor(settings, own)));
  };
  const fixed = yield* fixInRounds(settings.input, settings, (rounds) => startPass(rounds, { pendingFixes }));
  const { rounds, original, fixedCount, withheld } = fixed;
  let { accepted } = fixed;
  if (accepted.sorter.hasStopped) yield (accepted = startPass(rounds));
  const { lateReasons, lateOrders: dateOrders } = accepted.sorter;
  const found = obstacleIn(accepted, settings);
  let { obstacle } = found;

  function* runAgain(change: Partial<PassPlan>): Generator<ExportPass, void> {
    yield startPass(rounds, { lateReasons, dateOrders, ...change });
    const [was, is] = [accepted, latest].map(({ checked }) => checked.outcome.report);
    if (is.recordCount !== was.recordCount || is.errorCount !== was.errorCount)
      throw new Error('The input changed while it was being read.');
    accepted = latest;
  }
  // The limit and the quoting depend on which records are exported, so those are settled first.
  if (!obstacle && lateReasons.size + dateOrders.size > 0) yield* runAgain({});
  const excess = obstacle ? undefined : excessIn(accepted, settings.maxRejects ?? Infinity);
  if (excess) {
    const first = accepted.checked.outcome.report.findings.find(({ severity }) => severity === 'error') as Finding;
    obstacle = { ...first, message: `${excess}. The first error is: ${first.message}` };
  }
  if (!obstacle) {
    const quoting = accepted.table.neededQuoting();
    if (quoting || !latest.writes || latest !== accepted)
      yield* runAgain({ writes: true, quoting: quoting ?? plan.quoting });
  }
  // The last pass may have read fixed text, but the report is about the input.
  const { skippedLines: _, ...remaining } = accepted.checked.outcome.report;
  const { report, isEncodingGuessed } = original.outcome;
  const copy = obstacle ? undefined : accepted.copyCheck?.end().outcome;
  if (copy?.report.loadWith) remaining.loadWith = copy.report.loadWith;
  return {
    ...countsOf(accepted),
    fixedCount,
    outcome: { ...accepted.checked.outcome, isEncodingGuessed, report: { ...remaining, dialect: report.dialect } },
    copy,
    encoding: original.encoding,
    obstacle,
    tableErrors: found.tableErrors,
    excess,
    ...(withheld && { withheld }),
  };
}
