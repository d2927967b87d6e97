import { fstatSync, mkdirSync, openSync, readFileSync, type Stats } from 'node:fs';
import { basename, dirname } from 'node:path';
import { CONFIG_CHECKS } from '../node/config';
import { causeOf } from '../node/failure';
import { statOf } from '../node/find-files';
import { targetOf } from '../node/paths';
import { YAML_NAME } from '../common/yaml';
import type { Flags } from './flags';
import type { Plan, Run } from './run';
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
      'For a clean copy, use --export FILE in place of both. For a report, give --format, and a name unlike a data file.',
  );
}

/** An inferred table may take the place of another, but not of several tables or of their data. */
const isOneTable = (sql: string): boolean => sql.match(/^[ \t]*(create|alter|insert|copy)\s/gim)?.length === 1;

/** Judges by the text and not by parsing, so that a file with a syntax error is recognised too. */
function kindOfSetupFile(
  path: string,
  { size }: Stats,
): 'config' | 'schema' | 'dump' | 'data package' | 'baseline' | undefined {
  if (size > MAX_SETUP_FILE_SIZE) return /\.sql$/i.test(path) ? 'dump' : undefined;
  let text: string;
  try {
    // Without its byte-order mark and NUL bytes, UTF-16 reads as ASCII.
    text = readFileSync(path, 'latin1').replace(/^[\xbb\xbf\xef\xfe\xff]+|\0/g, '');
  } catch {
    return undefined;
  }
  if (YAML_NAME.test(path) && /^resources *:/m.test(text)) return 'data package';
  if (YAML_NAME.test(path) && /^ *fields *:/m.test(text)) return 'schema';
  if (/^[ \t]*create\s+(\w+\s+){0,4}table\b/im.test(text) && !DATA_NAME.test(path))
    return isOneTable(text) ? 'schema' : 'dump';
  if (!/^\s*\{/.test(text)) return undefined;
  if (/^\s*\{\s*"version"\s*:\s*\d+\s*,\s*"files"\s*:\s*\{/.test(text)) return 'baseline';
  if (/"resources"\s*:/.test(text)) return 'data package';
  if (/"fields"\s*:|"(\$schema|@context)"[\s:[]*"[^"]*(json-schema\.org|ns\/csvw)/.test(text)) return 'schema';
  // SARIF has a `$schema` too, so the first other key decides.
  const firstKey = /"(?!\$schema")([^"]+)"\s*:/.exec(text)?.[1] ?? '';
  return Object.hasOwn(CONFIG_CHECKS, firstKey) ? 'config' : undefined;
}

/** The files that this run reads. The message of a faulty config starts with the name of the file at fault. */
function inputsOf({ jobs, setupFiles }: Plan): string[] {
  const faulty = jobs.flatMap(({ hasBadConfig, failure }) => (hasBadConfig && failure ? failure.split(': ', 1) : []));
  return [...jobs.map((job) => (job.isStdin ? '/dev/stdin' : job.path)), ...setupFiles, ...faulty];
}

export function isSameFile(a: Stats, b: Stats): boolean {
  return a.dev === b.dev && a.ino === b.ino;
}

/** A file that the run is to write, and what it is to hold. */
interface WrittenFile {
  flag: string;
  path: string;
  kind: 'report' | 'schema' | 'data' | 'baseline';
}

/** The other files that the run writes, each with the flag that names it. */
function othersOf({ flag: own }: WrittenFile, { plan, flags }: Pick<Run, 'plan' | 'flags'>): [string, string][] {
  const written = plan.jobs.flatMap(({ command }) =>
    Object.entries({
      '--export': command.export,
      '--rejects': command.rejects,
      '--write-baseline': command.writeBaseline,
    }),
  );
  const flagsByPath = new Map<string, string>();
  for (const [flag, path] of [['--output', flags.output] as const, ...written])
    if (flag !== own && path && path !== '-' && !flagsByPath.has(path)) flagsByPath.set(path, flag);
  return [...flagsByPath];
}

function reasonNotToOverwrite(destination: WrittenFile, run: Pick<Run, 'plan' | 'flags'>): string | undefined {
  const { path, kind } = destination;
  const isStdout = kind === 'data' && path === '-';
  const target = isStdout ? fstatSync(1) : statOf(path);
  const isSame = (other: string): boolean => {
    if (!target) return targetOf(other) === targetOf(path);
    const stats = target.isFile() && statOf(other);
    return !!stats && isSameFile(stats, target);
  };
  if (inputsOf(run.plan).some(isSame)) return 'is also an input, and would be overwritten';
  const [, otherFlag] = othersOf(destination, run).find(([other]) => isSame(other)) ?? [];
  if (otherFlag) return `is also the file of ${otherFlag}`;
  if (isStdout) return undefined;
  const names = [path, targetOf(path)];
  if (names.some((name) => CONFIG_NAME.test(basename(name)))) return 'is the name of a config file';
  if (!target?.isFile()) return undefined;
  // `-o *.csv` makes the first file the output. No report format is CSV, so such a name is always a mistake.
  if (kind !== 'data' && names.some((name) => DATA_NAME.test(name))) return 'looks like data, and would be overwritten';
  const found = kindOfSetupFile(path, target);
  // A baseline is read before it is replaced, which shows what it is.
  return found && found !== kind && kind !== 'baseline' ? `looks like a ${found}, and would be overwritten` : undefined;
}

/** Refuses a destination that would destroy an input, another output, a config, a schema or a baseline. */
export function checkDestination(destination: WrittenFile, run: Pick<Run, 'plan' | 'flags'>): void {
  const { flag, path } = destination;
  const reason = reasonNotToOverwrite(destination, run);
  if (reason) throw new UsageError(`${flag}: ${path === '-' ? 'stdout' : path} ${reason}.`);
}

/** Opens the file of --output, unless that would destroy something. */
export function openOutputFile(path: string, plan: Plan, flags: Flags): number {
  checkDestination({ flag: '--output', path, kind: flags.inferSchema ? 'schema' : 'report' }, { plan, flags });
  try {
    mkdirSync(dirname(path), { recursive: true });
    return openSync(path, 'w');
  } catch (error) {
    throw new UsageError(`--output: cannot write ${path}: ${causeOf(error)}.`);
  }
}
