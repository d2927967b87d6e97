import type { Entries } from '../baseline/entries';
import type { ExportCounts } from '../export/passes';
import { FILE_START, type Finding, type LintReport, type Outcome } from '../lint/report';
import type { Rule } from '../rules/rule';

/** One entry of `files` in the JSON report. */
export interface FileReport extends LintReport {
  path: string;
  /** Why the file could not be checked. `valid` is then false. */
  failure?: string;
  /** With a baseline: how many findings it holds, which no other count includes, and how many of its own are gone. */
  baseline?: { knownCount: number; staleCount: number };
  /** With --export: what became of the lines, or null if nothing was written. */
  exported?: ExportCounts | null;
}

/** All that is known of one file after a run. */
export interface FileResult extends Omit<Outcome, 'report'> {
  report: FileReport;
  /** Set when fixes were asked for. */
  fixedCount?: number;
  original?: LintReport;
  withheld?: string;
  /** The file is a data package's descriptor, and has no records. */
  isDescriptor?: boolean;
  /** The findings that a baseline holds, and the ways in which new faults could pass under it. */
  known?: { entries: Entries; warnings: string[] };
}

export type Style = 'error' | 'warning' | 'success' | 'strong' | 'faint' | 'removed' | 'added' | 'changed';

/** What the user has asked for already, when one file is checked. */
export interface Asked {
  hasProgram: boolean;
  checksValues: boolean;
  hasDelimiter: boolean;
  /** Where the page is. It is set only on a terminal, where a person reads the report. */
  page?: string;
}

export interface ReporterContext {
  version: string;
  /** How many files the run checks. */
  fileCount: number;
  rules: readonly Rule[];
  paint(style: Style, text: string): string;
  /** The width to keep excerpts within. */
  columns: number;
  /** The width to wrap text at. It is Infinity in a pipe or a file, where a finding stays one line to search for. */
  wrapWidth: number;
  /** Whether to end with the table of statistics. Unless that is said, a long report does. */
  showsStatistics?: boolean;
  /** Shows every listed finding, not a few of each rule. */
  showsAll: boolean;
  /** For --quiet: reports errors only, and prints nothing if there are none. */
  isQuiet: boolean;
  /** Set if the run only checks one file. */
  asked?: Asked;
  /** The fixes were only shown. */
  isDryRun: boolean;
  /** A path as code hosts want it: from the repository's root, with forward slashes. */
  repositoryPath(path: string): string;
  hash(text: string): string;
}

/** A format. Text comes in parts, so that no report has to fit in one string. */
export interface Reporter {
  /** What to print as soon as a file is done. */
  file?(result: FileResult, context: ReporterContext): Iterable<string>;
  /** What to print when all are. */
  end?(results: readonly FileResult[], context: ReporterContext): Iterable<string>;
}

export function totalOf(results: readonly FileResult[], count: (result: FileResult) => number): number {
  return results.reduce((sum, result) => sum + count(result), 0);
}

export function ruleLabel({ rule, specRule }: Pick<Finding, 'rule' | 'specRule'>): string {
  return specRule === null ? rule : `${rule}, spec rule ${specRule}`;
}

/** What the CI formats call their note about findings that are not listed. */
export const OMITTED_FINDINGS = 'omitted-findings';

/** How many findings a complete report on the file would list. --quiet asks for errors only. */
export function findingCount({ errorCount, warningCount }: FileReport, { isQuiet }: ReporterContext): number {
  return isQuiet ? errorCount : errorCount + warningCount;
}

/** Says how many of a file's findings --max-findings left out, if any. */
export function describeOmitted(report: FileReport, context: ReporterContext): string | undefined {
  const total = findingCount(report, context);
  const omitted = total - report.findings.length;
  if (omitted <= 0) return undefined;
  return `${omitted} of this file's ${total} findings ${omitted === 1 ? 'is' : 'are'} not listed. --max-findings 0 lists them all.`;
}

/** The findings of a file, for formats that have no other way to say that it could not be read. */
export function findingsOrFailure({ findings, failure }: FileReport): Finding[] {
  if (failure === undefined) return findings;
  return [
    {
      rule: 'failure',
      specRule: null,
      severity: 'error',
      message: failure,
      help: 'The file was not checked.',
      ...FILE_START,
      fix: null,
    },
  ];
}

/** A finding with its lines counted by LF alone, as code hosts do. After a lone CR in that line, its column is 1. */
export function onCodeHost(finding: Finding, { hostLines }: FileResult): Finding {
  const host = hostLines?.get(finding);
  if (!host) return finding;
  return { ...finding, line: host.line, endLine: host.endLine, ...(!host.hasColumns && { column: 1, endColumn: 1 }) };
}
