import { visible, visibleLine } from '../common/visible-text';
import { counted, withSeparators } from '../common/wording';
import type { Excerpt, Finding } from '../lint/report';
import { countedAs } from '../rules/report';
import { formatCalls, formatHints } from './closing-lines';
import { layOutExcerpt } from './excerpt';
import { type FileResult, type Reporter, type ReporterContext, ruleLabel, totalOf } from './reporter';
import { describeCounts, describeLines, describeReading } from './summary';
import { wordsOf, wrap, wrapText } from './wrap';

const SHOWN_PER_RULE = 3;
/** More findings than this do not fit on a screen. */
const LONG_REPORT = 10;
/** In a run of more files than this, a file gets a line only if there is something to say about it. */
const FEW_FILES = 5;
const INDENT = '    ';

function formatFinding(
  path: string,
  finding: Finding,
  excerpt: Excerpt | undefined,
  { paint, columns, wrapWidth }: ReporterContext,
): string {
  const { line, column, severity, message, help } = finding;
  const gutter = ' '.repeat(String(line).length + 3);
  const heading = [
    paint('strong', `${path}:${line}:${column}`),
    `  ${paint(severity, severity)}`,
    ...wordsOf(`  ${visible(message)}`),
    `  ${paint('faint', ruleLabel(finding))}`,
  ];
  const lines = [wrap(heading, wrapWidth, INDENT)];
  if (excerpt) {
    const laidOut = layOutExcerpt(excerpt, Math.max(20, columns - gutter.length - 4));
    lines.push(
      paint('faint', `${gutter}|`),
      `${paint('faint', `  ${line} |`)}${laidOut.line && ' '}${laidOut.line}`,
      `${paint('faint', `${gutter}|`)} ${' '.repeat(laidOut.indent)}${paint(severity, '^'.repeat(laidOut.carets))}`,
    );
  }
  lines.push(wrap([gutter + paint('faint', '='), ...wordsOf(` ${visible(help)}`)], wrapWidth, `${gutter}  `));
  return `${lines.join('\n')}\n\n`;
}

/** The findings to print. */
function shownOf({ report }: FileResult, { showsAll }: ReporterContext): Finding[] {
  const counts = new Map<string, number>();
  return report.findings.filter((finding) => {
    const rule = countedAs(finding) + (finding.reader ?? '');
    counts.set(rule, (counts.get(rule) ?? 0) + 1);
    return showsAll || (counts.get(rule) ?? 0) <= SHOWN_PER_RULE;
  });
}

function* formatFile(result: FileResult, context: ReporterContext): Generator<string> {
  const { report, excerpts, counts, fixedCount } = result;
  if (report.failure !== undefined) return;
  const path = visibleLine(report.path);
  const shown = new Map<string, number>();
  const line = (pieces: string[]): string => `${wrap(pieces, context.wrapWidth, INDENT)}\n`;
  for (const finding of shownOf(result, context)) {
    const rule = countedAs(finding);
    shown.set(rule, (shown.get(rule) ?? 0) + 1);
    yield formatFinding(path, finding, excerpts.get(finding), context);
  }
  const hidden = [...shown]
    .map(([rule, count]) => [rule, (counts.get(rule) ?? 0) - count] as const)
    .filter(([, count]) => count > 0);
  for (const [rule, count] of hidden) {
    const total = withSeparators(counts.get(rule) ?? 0);
    const words = wordsOf(` ${withSeparators(count)} more of ${visible(rule)}, ${total} in all`);
    yield line([`${path}:`, ...words, ` ${context.paint('faint', '(--max-findings 0 shows each)')}`]);
  }
  if ((context.isQuiet && shown.size === 0) || result.isDescriptor) return;
  const isNotable = shown.size > 0 || fixedCount || report.skippedLines?.length || result.isEncodingGuessed;
  if (context.fileCount > FEW_FILES && !isNotable) return;
  const fixed =
    fixedCount && report.exported === undefined
      ? `, ${withSeparators(fixedCount)} ${context.isDryRun ? 'to fix' : 'fixed'}`
      : '';
  yield line([context.paint('strong', `${path}:`), ...wordsOf(` ${describeReading(result)}${fixed}`)]);
  for (const skipped of describeLines(report.skippedLines ?? [])) yield `${skipped}\n`;
}

/** What was fixed, and what more could be. */
export function describeFixes(results: readonly FileResult[], isDryRun: boolean): string[] {
  const offered = results.filter(({ withheld }) => withheld === undefined);
  const [safe, unsafe] = [
    totalOf(offered, ({ fixable }) => fixable.safe),
    totalOf(offered, ({ fixable }) => fixable.unsafe),
  ];
  const fixedCount = totalOf(results, (result) => result.fixedCount ?? 0);
  const isExport = results.some(({ report }) => report.exported !== undefined);
  const wasAsked = isExport ? fixedCount > 0 : results.some((result) => result.fixedCount !== undefined);
  const wasWritten = !isDryRun && results.every(({ report }) => report.exported !== null);
  const where = isExport ? ' in the export' : '';
  const sentences = wasAsked
    ? [`${wasWritten ? 'Fixed' : 'Would fix'} ${counted(fixedCount, 'finding')}${where}.`]
    : [];
  if (safe > 0 && !isExport) sentences.push(`--fix would fix ${withSeparators(safe)}.`);
  if (unsafe > 0)
    sentences.push(
      `${sentences.length > 0 || isExport ? '' : '--fix '}--unsafe-fixes would fix ${offered.some(({ mayHaveMoreFixes }) => mayHaveMoreFixes) ? 'at least ' : ''}${withSeparators(unsafe)}${sentences.length > 0 ? ' more' : ''}.`,
    );
  return sentences;
}

function* formatTotals(results: readonly FileResult[], context: ReporterContext): Generator<string> {
  const { paint, isQuiet, isDryRun, wrapWidth } = context;
  const checked = results.filter(({ report }) => report.failure === undefined);
  const errors = totalOf(checked, ({ report }) => report.errorCount);
  const warnings = totalOf(checked, ({ report }) => report.warningCount);
  const failures = results.length - checked.length;
  if (checked.length === 0 || (isQuiet && errors === 0)) return;
  if (context.showsStatistics ?? totalOf(checked, (result) => shownOf(result, context).length) > LONG_REPORT) {
    const table = (require('./statistics') as typeof import('./statistics')).formatStatistics(checked, context);
    if (table) yield `\n${table}\n`;
  }
  const remain = checked.some(({ fixedCount }) => fixedCount) ? ' left' : '';
  const scope = results.length > 1 ? ` in ${counted(checked.length, 'file')}` : '';
  const unchecked = failures > 0 ? `; ${counted(failures, 'file')} could not be checked` : '';
  const knownCount = totalOf(checked, ({ report }) => report.baseline?.knownCount ?? 0);
  const known = knownCount > 0 ? `, and ${counted(knownCount, 'finding')} in the baseline` : '';
  const style = errors + failures > 0 ? 'error' : warnings > 0 ? 'warning' : 'success';
  yield `${paint(style, wrapText(`${describeCounts(errors, warnings)}${remain}${scope}${known}${unchecked}`, wrapWidth))}\n`;
  const fixes = describeFixes(checked, isDryRun);
  if (fixes.length > 0) yield `${wrapText(fixes.join(' '), wrapWidth)}\n`;
  // An export's own report repeats the calls of its copy.
  const withCalls = checked.filter(({ report }) => report.loadWith && report.exported === undefined);
  for (const { report } of withCalls) {
    const isPassedOver = context.fileCount > FEW_FILES && report.errorCount + report.warningCount === 0;
    if (!isPassedOver) yield* formatCalls(report, withCalls.length > 1, context);
  }
  if (context.asked && errors === 0) yield* formatHints(checked[0].report, context.asked, context);
}

export const pretty: Reporter = { file: formatFile, end: formatTotals };
