// A program written against what release 0aa4720 added. It is only type-checked, and must go on compiling: do not adapt it.
import { CsvError, exportStream, inferSchema, lint, parse } from 'csv-lint';
import type { ExportOptions, ExportPart, ExportSummary, Finding, LintReport, RuleLevels, RuleName } from 'csv-lint';
import type { FileReport } from 'csv-lint/node';

const name: RuleName = 'padded-footer';
const levels: RuleLevels = { [name]: 'warn', 'duplicate-record': 'error', 7: 'off' };
const report: LintReport = lint('', {
  comment: ['#', '%'],
  skipPattern: ['^x', /^y/],
  skipFooter: 1,
  findTable: true,
  preset: 'thorough',
  rules: levels,
});
export const skipped: { above: number; below: number } | undefined = report.skipped;

const [finding]: Finding[] = report.findings;
export const columnName: string | null | undefined = finding.columnName;
export const remedied: string[][] = parse('', { ...finding.remedy });
export const remedy: Finding['remedy'] = {
  delimiter: ';',
  quote: null,
  escape: '\\',
  encoding: 'utf-8',
  comment: '#',
  header: false,
  skipLines: 1,
  skipFooter: 1,
  skipBlankLines: true,
};

inferSchema('', { withConstraints: true });

const options: ExportOptions = { toDelimiter: '\t', toBom: true, lineEnding: 'lf', unsafe: true, rejects: true };
const counts = { exportedCount: 1, rejectedCount: 1, skippedCount: 1, removedCount: 1 };
export const summary: ExportSummary = { ...counts, fixedCount: 1, report, withheld: '' };

export async function sizeOf(input: string | Blob | (() => string[])): Promise<number> {
  let size = 0;
  try {
    for await (const part of exportStream(input, options) satisfies AsyncIterableIterator<ExportPart>)
      size += part.kind === 'summary' ? part.exportedCount + part.rejectedCount : part.bytes.length;
  } catch (error) {
    if (error instanceof CsvError) return error.finding.line;
  }
  return size;
}

export const file: FileReport = { ...report, path: '', baseline: { knownCount: 1, staleCount: 0 }, exported: counts };
export const exported: typeof counts | null | undefined = file.exported;
