import { counted, encodingName, withSeparators } from '../common/wording';
import { LOOKS } from '../export/doubtful-records';
import { describeLayout } from '../export/normalizer';
import type { ExportOutcome } from '../export/passes';
import type { Finding, ShownLine } from '../lint/report';

/** What the messages about an export need to know of the command. */
export interface ExportNames {
  table: string;
  rejects?: string;
  findsTable: boolean;
  /** The option that limits the warnings. */
  warningLimit?: string;
}

/** A sentence or two, and the lines of the input that they are about. */
export interface Message {
  text: string;
  lines?: ShownLine[];
}

const FIND_TABLE_ADVICE = 'To leave out what is above and below the table, add --find-table.';

function describeObstacle(
  { outcome: { report }, tableErrors, excess }: ExportOutcome,
  obstacle: Finding,
  names: ExportNames,
): string {
  if (excess) return `${excess}.`;
  if (obstacle.severity === 'warning') return `${names.warningLimit} does not allow these warnings.`;
  if (tableErrors.length > 0) return `the error on line ${obstacle.line} (${obstacle.rule}) affects the whole table.`;
  const errors = report.findings.filter(({ severity }) => severity === 'error');
  const isAroundTable = errors.some(({ remedy }) => remedy?.skipLines || remedy?.skipFooter || remedy?.comment);
  const advice = !isAroundTable
    ? 'To set the faulty records aside, add --rejects FILE.'
    : names.findsTable
      ? '--find-table keeps lines that may be data. Skip them with --skip-lines, or add --rejects FILE.'
      : FIND_TABLE_ADVICE;
  return `${counted(report.errorCount, 'error remains', 'errors remain')}. ${advice}`;
}

function describeWritten(
  { exportedCount, rejectedCount, encoding, outcome }: ExportOutcome,
  names: ExportNames,
): string {
  const { dialect, recordCount } = outcome.report;
  const header = dialect.header && recordCount > 0 ? 'the header and ' : '';
  const rejected = names.rejects ? `, and ${withSeparators(rejectedCount)} to ${names.rejects}` : '';
  const written = `Wrote ${header}${counted(exportedCount, 'record')} to ${names.table}${rejected}.`;
  if (encoding.basis !== 'guess') return written;
  const guess = `The encoding ${encodingName(encoding.name)} is a guess${encoding.doubt ? `, and ${encoding.doubt}` : ''}.`;
  return `${written} ${guess} If letters look wrong, name the right one with --encoding.`;
}

function describeLeftOut({ skippedCount, blankCount = 0, removedCount, leftOutLines }: ExportOutcome): Message[] {
  const outsideCount = skippedCount - blankCount;
  const sentences = [
    outsideCount > 0 && `Left out ${counted(outsideCount, 'line')} outside the table.`,
    blankCount > 0 && `Left out ${counted(blankCount, 'blank line')}.`,
    removedCount > 0 && `Fixes removed ${counted(removedCount, 'record')}.`,
  ].filter(Boolean);
  return sentences.length > 0 ? [{ text: sentences.join(' '), lines: leftOutLines }] : [];
}

function describeDoubts({ doubtfulRecords = [] }: ExportOutcome, { findsTable }: ExportNames): Message[] {
  return Object.entries(LOOKS).flatMap(([kind, looks]) => {
    const records = doubtfulRecords.filter(({ looksLike }) => looksLike === kind);
    if (records.length === 0) return [];
    const advice = kind === 'note' && !findsTable ? ` ${FIND_TABLE_ADVICE}` : '';
    return { text: `Wrote as data what looks like ${looks}.${advice}`, lines: records };
  });
}

/** What to tell the user when an export has run. */
export function describeExport(result: ExportOutcome, names: ExportNames): Message[] {
  if (result.obstacle)
    return [{ text: `Nothing was written, because ${describeObstacle(result, result.obstacle, names)}` }];
  return [
    { text: describeWritten(result, names) },
    ...describeLayout(result).map((text) => ({ text })),
    ...describeLeftOut(result),
    ...describeDoubts(result, names),
  ];
}
