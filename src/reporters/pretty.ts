import { visible, visibleLine } from '../common/visible-text';
import { counted, withSeparators } from '../common/wording';
import type { Excerpt, Finding } from '../lint/report';
import { layOutExcerpt } from './excerpt';
import { type FileResult, type Reporter, type ReporterContext, ruleLabel, totalOf } from './reporter';
import { describeCounts, describeReading } from './summary';

const SHOWN_PER_RULE = 3;

function formatFinding(
  path: string,
  finding: Finding,
  excerpt: Excerpt | undefined,
  { paint, columns }: ReporterContext,
): string {
  const { line, column, severity, message, help } = finding;
  const gutter = ' '.repeat(String(line).length + 3);
  const lines = [
    `${paint('strong', `${path}:${line}:${column}`)}  ${paint(severity, severity)}  ${visible(message)}  ${paint('faint', ruleLabel(finding))}`,
  ];
  if (excerpt) {
    const laidOut = layOutExcerpt(excerpt, Math.max(20, columns - gutter.length - 4));
    lines.push(
      paint('faint', `${gutter}|`),
      `${paint('faint', `  ${line} |`)}${laidOut.line && ' '}${laidOut.line}`,
      `${paint('faint', `${gutter}|`)} ${' '.repeat(laidOut.indent)}${paint(severity, '^'.repeat(laidOut.carets))}`,
    );
  }
  return `${lines.join('\n')}\n${gutter}${paint('faint', '=')} ${visible(help)}\n\n`;
}

function* formatFile(result: FileResult, context: ReporterContext): Generator<string> {
  const { report, excerpts, counts, fixedCount } = result;
  if (report.failure !== undefined) return;
  const path = visibleLine(report.path);
  const shown = new Map<string, number>();
  for (const finding of report.findings) {
    const count = shown.get(finding.rule) ?? 0;
    if (count >= SHOWN_PER_RULE && !context.showsAll) continue;
    shown.set(finding.rule, count + 1);
    yield formatFinding(path, finding, excerpts.get(finding), context);
  }
  const hidden = [...shown]
    .map(([rule, count]) => [rule, (counts.get(rule) ?? 0) - count] as const)
    .filter(([, count]) => count > 0);
  for (const [rule, count] of hidden) {
    const total = withSeparators(counts.get(rule) ?? 0);
    yield `${path}: ${withSeparators(count)} more of ${rule}, ${total} in all ${context.paint('faint', '(--max-findings 0 shows each)')}\n`;
  }
  if ((context.isQuiet && shown.size === 0) || result.isDescriptor) return;
  const fixed = fixedCount ? `, ${withSeparators(fixedCount)} ${context.isDryRun ? 'to fix' : 'fixed'}` : '';
  yield `${context.paint('strong', `${path}:`)} ${describeReading(result)}${fixed}\n`;
}

/** What was fixed, and what more could be. */
export function describeFixes(results: readonly FileResult[], isDryRun: boolean): string[] {
  const wasAsked = results.some(({ fixedCount }) => fixedCount !== undefined);
  const offered = results.filter(({ withheld }) => withheld === undefined);
  const [safe, unsafe] = [
    totalOf(offered, ({ fixable }) => fixable.safe),
    totalOf(offered, ({ fixable }) => fixable.unsafe),
  ];
  const fixed = counted(
    totalOf(results, ({ fixedCount }) => fixedCount ?? 0),
    'finding',
  );
  const sentences = wasAsked ? [`${isDryRun ? 'Would fix' : 'Fixed'} ${fixed}.`] : [];
  if (safe > 0) sentences.push(`--fix would fix ${withSeparators(safe)}.`);
  if (unsafe > 0)
    sentences.push(
      `${sentences.length > 0 ? '' : '--fix '}--unsafe-fixes would fix ${offered.some(({ mayHaveMoreFixes }) => mayHaveMoreFixes) ? 'at least ' : ''}${withSeparators(unsafe)}${sentences.length > 0 ? ' more' : ''}.`,
    );
  return sentences;
}

function* formatTotals(
  results: readonly FileResult[],
  { paint, isQuiet, isDryRun }: ReporterContext,
): Generator<string> {
  const checked = results.filter(({ report }) => report.failure === undefined);
  const errors = totalOf(checked, ({ report }) => report.errorCount);
  const warnings = totalOf(checked, ({ report }) => report.warningCount);
  const failures = results.length - checked.length;
  if (checked.length === 0 || (isQuiet && errors === 0)) return;
  const remain = checked.some(({ fixedCount }) => fixedCount) ? ' left' : '';
  const scope = results.length > 1 ? ` in ${counted(checked.length, 'file')}` : '';
  const unchecked = failures > 0 ? `; ${counted(failures, 'file')} could not be checked` : '';
  const style = errors + failures > 0 ? 'error' : warnings > 0 ? 'warning' : 'success';
  yield `${paint(style, `${describeCounts(errors, warnings)}${remain}${scope}${unchecked}`)}\n`;
  const fixes = describeFixes(checked, isDryRun);
  if (fixes.length > 0) yield `${fixes.join(' ')}\n`;
}

export const pretty: Reporter = { file: formatFile, end: formatTotals };
