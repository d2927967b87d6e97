import { closeSync, mkdirSync, openSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { causeOf } from '../node/failure';
import { CSV_NAME, repositoryRoot, statOf } from '../node/find-files';
import { toSlashes } from '../node/globs';
import { type Format, REPORTERS } from '../reporters/formats';
import type { FileResult, Reporter, ReporterContext } from '../reporters/reporter';
import type { Flags } from './flags';
import type { Plan } from './jobs';
import { Output, painterFor } from './output';
import { UsageError } from './usage-error';

export function formatOf(flags: Flags): Format {
  return flags.json ? 'json' : (flags.format ?? 'pretty');
}

/** Opens the file of --output, unless that would destroy something that is to be read. */
export function openOutputFile(path: string, { jobs, setupFiles }: Plan): number {
  const target = statOf(path);
  const isSame = (input: string): boolean => {
    const stats = target?.isFile() && statOf(input);
    return resolve(input) === resolve(path) || (!!stats && stats.dev === target?.dev && stats.ino === target.ino);
  };
  if ([...jobs.map((job) => (job.isStdin ? '/dev/stdin' : job.path)), ...setupFiles].some(isSame)) {
    throw new UsageError(`--output: ${path} is also an input, and would be overwritten.`);
  }
  // `-o *.csv` makes the first file the output. No format is CSV, so that is never meant.
  if (target?.isFile() && CSV_NAME.test(path))
    throw new UsageError(`--output: ${path} looks like data, and would be overwritten.`);
  try {
    mkdirSync(dirname(path), { recursive: true });
    return openSync(path, 'w');
  } catch (error) {
    throw new UsageError(`--output: cannot write ${path}: ${causeOf(error)}.`);
  }
}

function withoutWarnings(result: FileResult): FileResult {
  const { report } = result;
  const findings = report.findings.filter(({ severity }) => severity === 'error');
  return {
    ...result,
    report: { ...report, findings, omittedCount: report.omittedCount + report.findings.length - findings.length },
  };
}

/** Sends results to the terminal and to the file of --output, each in its format. */
export class ReportWriter {
  private readonly destinations: { reporter: Reporter; output: Output; context: ReporterContext }[];
  private readonly shown: FileResult[] = [];
  private readonly file: number | undefined;

  constructor(
    private readonly flags: Flags,
    plan: Plan,
    terminal: Output,
    version: string,
  ) {
    let root: string | undefined;
    const contextFor = (output: Output, color: boolean | undefined): ReporterContext => ({
      version,
      paint: painterFor(output, color),
      columns: output.columns,
      showsAll: plan.jobs.some(({ options }) => options.maxFindings !== undefined),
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
    if (flags.output === undefined) return;
    this.file = openOutputFile(flags.output, plan);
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
  }
}
