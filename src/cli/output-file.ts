import { mkdirSync, openSync, readFileSync, realpathSync, type Stats } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { CONFIG_CHECKS } from '../node/config';
import { causeOf } from '../node/failure';
import { statOf } from '../node/find-files';
import { YAML_NAME } from '../node/yaml';
import type { Flags } from './flags';
import type { Plan } from './jobs';
import { UsageError } from './usage-error';

const DATA_NAME = /\.(csv|tsv|psv|tab)(\.gz)?$/i;
const CONFIG_NAME = /^(\.csvlintrc|package|datapackage)\.json$|^datapackage\.ya?ml$/i;
/** A larger file is not read to see whether it is a config or a schema. */
const MAX_SETUP_FILE_SIZE = 16 * 1024 * 1024;

/** Users may expect `--fix -o FILE` to write a fixed copy. It would change the input, and write the report to FILE. */
export function checkOutputIsNotMeantAsCopy({ fix, output, format, json }: Flags): void {
  if (!fix || output === undefined || ((format || json) && !DATA_NAME.test(output))) return;
  throw new UsageError(
    `--fix changes files in place, and --output would put the report in ${output}, not a fixed copy. ` +
      'For a copy, run: csv-lint --fix < in.csv > out.csv. For a report, give --format, and a name unlike a data file.',
  );
}

/** Judges by the text and not by parsing, so that a file with a syntax error is recognised too. */
function kindOfSetupFile(path: string, { size }: Stats): 'config' | 'schema' | 'data package' | undefined {
  if (size > MAX_SETUP_FILE_SIZE) return undefined;
  let text: string;
  try {
    // Without its byte-order mark and NUL bytes, UTF-16 reads as ASCII.
    text = readFileSync(path, 'latin1').replace(/^[\xbb\xbf\xef\xfe\xff]+|\0/g, '');
  } catch {
    return undefined;
  }
  if (YAML_NAME.test(path) && /^resources *:/m.test(text)) return 'data package';
  if (YAML_NAME.test(path) && /^ *fields *:/m.test(text)) return 'schema';
  if (!/^\s*\{/.test(text)) return undefined;
  if (/"resources"\s*:/.test(text)) return 'data package';
  if (/"fields"\s*:/.test(text)) return 'schema';
  // SARIF has a `$schema` too, so the first other key decides.
  const firstKey = /"(?!\$schema")([^"]+)"\s*:/.exec(text)?.[1] ?? '';
  return Object.hasOwn(CONFIG_CHECKS, firstKey) ? 'config' : undefined;
}

/** The files that this run reads. The message of a faulty config starts with the name of the file at fault. */
function inputsOf({ jobs, setupFiles }: Plan): string[] {
  const faulty = jobs.flatMap(({ hasBadConfig, failure }) => (hasBadConfig && failure ? failure.split(': ', 1) : []));
  return [...jobs.map((job) => (job.isStdin ? '/dev/stdin' : job.path)), ...setupFiles, ...faulty];
}

function reasonNotToOverwrite(path: string, plan: Plan, flags: Flags): string | undefined {
  const target = statOf(path);
  const isSame = (input: string): boolean => {
    const stats = target?.isFile() && statOf(input);
    return resolve(input) === resolve(path) || (!!stats && stats.dev === target?.dev && stats.ino === target.ino);
  };
  if (inputsOf(plan).some(isSame)) return 'is also an input, and would be overwritten';
  const names = target?.isFile() ? [path, realpathSync(path)] : [path];
  if (names.some((name) => CONFIG_NAME.test(basename(name)))) return 'is the name of a config file';
  if (!target?.isFile()) return undefined;
  // `-o *.csv` makes the first file the output. No report format is CSV, so such a name is always a mistake.
  if (names.some((name) => DATA_NAME.test(name))) return 'looks like data, and would be overwritten';
  const kind = kindOfSetupFile(path, target);
  if (!kind || (kind === 'schema' && flags.inferSchema)) return undefined;
  return `looks like a ${kind}, and would be overwritten`;
}

/** Opens the file of --output, unless that would destroy data, a config or a schema. */
export function openOutputFile(path: string, plan: Plan, flags: Flags): number {
  const reason = reasonNotToOverwrite(path, plan, flags);
  if (reason) throw new UsageError(`--output: ${path} ${reason}.`);
  try {
    mkdirSync(dirname(path), { recursive: true });
    return openSync(path, 'w');
  } catch (error) {
    throw new UsageError(`--output: cannot write ${path}: ${causeOf(error)}.`);
  }
}
