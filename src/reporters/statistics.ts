import { visibleLine } from '../common/visible-text';
import { counted, withSeparators } from '../common/wording';
import type { Finding } from '../lint/report';
import { countedAs } from '../rules/report';
import { type FileResult, findingCount, type ReporterContext } from './reporter';

const WORST_FILES = 5;

interface RuleTotal {
  rule: string;
  severity: Finding['severity'];
  count: number;
  fileCount: number;
  safe: number;
  unsafe: number;
}

/** Only the rules that list a finding, so that --quiet leaves out warnings. */
function ruleTotalsOf(results: readonly FileResult[]): RuleTotal[] {
  const totals = new Map<string, RuleTotal>();
  for (const { report, counts, fixable } of results) {
    for (const [rule, count] of counts) {
      const { severity } = report.findings.findLast((finding) => countedAs(finding) === rule) ?? {};
      if (!severity) continue;
      const key = `${rule} ${severity}`;
      const total = totals.get(key) ?? { rule, severity, count: 0, fileCount: 0, safe: 0, unsafe: 0 };
      totals.set(key, total);
      total.count += count;
      total.fileCount++;
      total.safe += fixable.byRule?.get(rule)?.safe ?? 0;
      total.unsafe += fixable.byRule?.get(rule)?.unsafe ?? 0;
    }
  }
  return [...totals.values()].sort((a, b) => b.count - a.count || (a.rule < b.rule ? -1 : 1));
}

/** Numbers are set to the right of their column. A last column of text is not padded, since a path may be long. */
function formatTable(rows: (string | number)[][], { paint }: ReporterContext): string {
  const cells = rows.map((row) => row.map((cell) => (typeof cell === 'number' ? withSeparators(cell) : cell)));
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  const padded = (cell: string, column: number): string =>
    typeof rows[1][column] === 'number' ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  const [heading, ...lines] = cells.map((row) => row.map(padded).join('  ').trimEnd());
  return `${[paint('strong', heading), ...lines].join('\n')}\n`;
}

function formatWorstFiles(results: readonly FileResult[], context: ReporterContext): string {
  const faulty = results
    .map(({ report }) => report)
    .filter((report) => findingCount(report, context) > 0)
    .sort((a, b) => b.errorCount - a.errorCount || b.warningCount - a.warningCount);
  const rows = faulty.slice(0, WORST_FILES).map((each) => [each.errorCount, each.warningCount, visibleLine(each.path)]);
  const rest =
    faulty.length > WORST_FILES ? `and ${counted(faulty.length - WORST_FILES, 'more file')} with findings\n` : '';
  return formatTable([['ERRORS', 'WARNINGS', 'FILE'], ...rows], context) + rest;
}

/** The findings by rule, with how many have a fix, and the files that have the most. Empty if there are none. */
export function formatStatistics(results: readonly FileResult[], context: ReporterContext): string {
  const rows = ruleTotalsOf(results).map(({ rule, severity, count, fileCount, safe, unsafe }) => [
    visibleLine(rule),
    severity,
    count,
    fileCount,
    safe,
    unsafe,
  ]);
  if (rows.length === 0) return '';
  const byRule = formatTable([['RULE', 'LEVEL', 'FINDINGS', 'FILES', 'SAFE FIX', 'UNSAFE FIX'], ...rows], context);
  return results.length > 1 ? `${byRule}\n${formatWorstFiles(results, context)}` : byRule;
}
