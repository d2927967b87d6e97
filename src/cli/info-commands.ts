import { safeJson, visibleLine } from '../common/visible-text';
import { counted } from '../common/wording';
import { Checker } from '../lint/checker';
import { detectSource } from '../lint/detect-dialect';
import { startInferring } from '../lint/infer-schema';
import type { Dialect } from '../lint/report';
import { readFailure } from '../node/failure';
import { contentOf } from '../node/read-file';
import { isSpecNumber, unknownRule } from '../options/rule-levels';
import { explainRule, explainSpecRule } from '../reporters/rule-text';
import { describeDialect } from '../reporters/summary';
import type { Rule } from '../rules/rule';
import { feed } from '../table/feed';
import { TableReader } from '../table/table-reader';
import { together } from '../table/together';
import { EXIT } from './check';
import { Output, tell } from './output';
import { openOutputFile } from './output-file';
import { formatOf } from './report-writer';
import { type Job, type Run, settingsOf, storedBytesOf } from './run';
import { UsageError } from './usage-error';

const NOT_CSV = 'This file is not CSV. Check it to learn what it is.';

export function explain(subject: string, rules: readonly Rule[], width: number): string {
  if (isSpecNumber(subject)) return explainSpecRule(Number(subject), rules, width);
  const rule = rules.find(({ name }) => name === subject);
  if (!rule) throw new UsageError(`--explain: ${unknownRule(subject, rules)}`);
  return explainRule(rule, width);
}

function printResult({ flags, plan, stdout }: Run, text: string): void {
  const output = flags.output === undefined ? stdout : new Output(openOutputFile(flags.output, plan, flags));
  output.print(text);
  output.flush();
}

/** These commands have no findings, so they list a package's unchecked resources on stderr. */
function dataJobs(run: Run): Job[] {
  for (const { message } of run.plan.jobs.flatMap(({ notices = [] }) => notices)) tell(run, message);
  return run.plan.jobs.filter(({ notices }) => !notices);
}

type Detected = { path: string } & ({ dialect: Dialect; description: string } | { failure: string });

async function detectJob(job: Job, run: Run): Promise<Detected> {
  const { path, failure } = job;
  if (failure) return { path, failure };
  try {
    const { dialect, isEncodingGuessed, fileType } = await detectSource(
      contentOf(storedBytesOf(job, run)),
      await settingsOf(job),
    );
    return fileType
      ? { path, failure: NOT_CSV }
      : { path, dialect, description: describeDialect(dialect, isEncodingGuessed) };
  } catch (error) {
    return { path, failure: readFailure(error) };
  }
}

/** As JSON it prints one object a line, so that one file gives one plain object. */
export async function printDialects(run: Run): Promise<number> {
  let exitCode: number = EXIT.passed;
  let text = '';
  for (const job of dataJobs(run)) {
    const detected = await detectJob(job, run);
    const { path } = detected;
    if ('failure' in detected) {
      tell(run, `${path}: ${detected.failure}`);
      exitCode = EXIT.couldNotRun;
    } else {
      text += `${formatOf(run.flags) === 'json' ? safeJson({ path, ...detected.dialect }) : visibleLine(`${path}: ${detected.description}`)}\n`;
    }
  }
  printResult(run, text);
  return exitCode;
}

export async function printInferredSchema(run: Run): Promise<number> {
  const [job, ...others] = dataJobs(run);
  if (!job || others.length > 0) throw new UsageError('--infer-schema takes one file.');
  const refuse = (reason: string): never => {
    throw new UsageError(`${job.path}: ${reason}`);
  };
  if (job.failure) refuse(job.failure);
  const given = await settingsOf(job);
  const sqlPath = /\.(sql|ddl)$/i.test(run.flags.output ?? '') ? run.flags.output : undefined;
  const [settings, inference] = startInferring(given, sqlPath !== undefined);
  const checker = new Checker(settings);
  const reader = new TableReader(settings, together(checker, inference));
  await feed(reader, contentOf(storedBytesOf(job, run))).catch((error) => refuse(readFailure(error)));
  const { report, isNotCsv } = checker.end(reader.end());
  if (report.recordCount === 0) refuse(isNotCsv ? NOT_CSV : 'This file has no records to infer a schema from.');

  // A file takes the table that has its name.
  const { text, notes } = inference.written((job.isStdin && !run.flags.stdinFilename && sqlPath) || job.path);
  printResult(run, text);
  if (given.header === undefined && reader.table?.startsWithData)
    tell(
      run,
      `${job.path}: The first record looks like data, but was taken for the names. If it is data, add --no-header, here and with the schema.`,
    );
  for (const [name, note] of notes) tell(run, `${job.path}: column "${name}": ${note}`);
  if (!report.valid)
    tell(run, `${job.path}: The file has ${counted(report.errorCount, 'error')}. Records with errors were left out.`);
  return report.valid ? EXIT.passed : EXIT.findings;
}
