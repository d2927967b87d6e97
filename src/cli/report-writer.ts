import { closeSync, existsSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { repositoryRoot } from '../node/git';
import { toSlashes } from '../node/globs';
import { type Format, REPORTERS } from '../reporters/formats';
import type { Asked, FileResult, Reporter, ReporterContext } from '../reporters/reporter';
import { statisticsOf } from './command-options';
import type { Flags } from './flags';
import { Output, painterFor } from './output';
import { openOutputFile } from './output-file';
import type { Plan, Run } from './run';

export function formatOf(flags: Flags): Format {
  return flags.json ? 'json' : (flags.format ?? 'pretty');
}

function withoutWarnings(result: FileResult): FileResult {
  const { report } = result;
  const findings = report.findings.filter(({ severity }) => severity === 'error');
  return {
    ...result,
    report: { ...report, findings, omittedCount: report.omittedCount + report.findings.length - findings.length },
  };
}

/** The page lies beside the command. A standalone binary has none. */
function placeOfPage(): string {
  const path = join(dirname(__filename), 'csv-lint.html');
  return existsSync(path) ? path : 'dist/csv-lint.html of the npm package.';
}

function askedFor({ jobs }: Plan, flags: Flags, { isTerminal }: Output): Asked | undefined {
  if (jobs.length !== 1 || jobs[0].command.export || flags.diff) return undefined;
  const [{ options }] = jobs;
  const checksValues = options.preset === 'thorough';
  return {
    hasProgram: !!options.for?.length,
    checksValues,
    hasDelimiter: options.delimiter !== undefined,
    page: isTerminal ? placeOfPage() : undefined,
  };
}

/** Sends results to the terminal and to the file of --output, each in its format. */
export class ReportWriter {
  private readonly destinations: { reporter: Reporter; output: Output; context: ReporterContext }[];
  private readonly shown: FileResult[] = [];
  private readonly file: number | undefined;
  private readonly flags: Flags;
  /** Where the table of statistics goes, if no format that is printed has a place for it. */
  private readonly statistics: { output: Output; context: ReporterContext } | undefined;

  constructor({ flags, plan, stderr, version }: Run, terminal: Output) {
    this.flags = flags;
    const showsStatistics = statisticsOf(plan);
    let root: string | undefined;
    const contextFor = (output: Output, color: boolean | undefined): ReporterContext => ({
      version,
      fileCount: plan.jobs.length,
      rules: plan.rules,
      paint: painterFor(output, color),
      columns: output.columns,
      wrapWidth: output.wrapWidth,
      showsStatistics,
      showsAll: plan.jobs.some(({ options }) => options.maxFindings !== undefined),
      asked: askedFor(plan, flags, output),
      isQuiet: flags.quiet ?? false,
      isDryRun: flags.diff ?? false,
      repositoryPath: (path) =>
        toSlashes(relative((root ??= repositoryRoot(process.cwd()) ?? process.cwd()), resolve(path))),
      hash: (text) =>
        (require('node:crypto') as typeof import('node:crypto')).createHash('sha256').update(text).digest('hex'),
    });
    const reporter = REPORTERS[formatOf(flags)];
    this.destinations = [
      {
        reporter: flags.output === undefined ? reporter : REPORTERS.pretty,
        output: terminal,
        context: contextFor(terminal, flags.color),
      },
    ];
    if (showsStatistics && this.destinations[0].reporter !== REPORTERS.pretty) {
      const output = formatOf(flags) === 'exit-code' ? terminal : stderr;
      this.statistics = { output, context: contextFor(output, flags.color) };
    }
    if (flags.output === undefined) return;
    this.file = openOutputFile(flags.output, plan, flags);
    const output = new Output(this.file);
    this.destinations.push({ reporter, output, context: contextFor(output, false) });
  }

  add(result: FileResult): void {
    const shown = this.flags.quiet ? withoutWarnings(result) : result;
    this.shown.push(shown);
    for (const { reporter, output, context } of this.destinations) {
      for (const text of reporter.file?.(shown, context) ?? []) output.print(text);
    }
  }

  end(): void {
    for (const { reporter, output, context } of this.destinations) {
      for (const text of reporter.end?.(this.shown, context) ?? []) output.print(text);
      output.flush();
    }
    if (this.file !== undefined) closeSync(this.file);
    if (!this.statistics) return;
    const { formatStatistics } = require('../reporters/statistics') as typeof import('../reporters/statistics');
    this.statistics.output.print(formatStatistics(this.shown, this.statistics.context));
  }
}
