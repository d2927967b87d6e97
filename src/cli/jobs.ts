import { OptionError } from '../common/option-error';
import { resolveSettings, type Settings } from '../lint/settings';
import { type Config, ConfigFinder, mergeOptions, readConfig } from '../node/config';
import type { Package } from '../node/data-package';
import { findFiles, type Found, statOf } from '../node/find-files';
import { globMatcher } from '../node/globs';
import { isPackageDescriptor } from '../node/json-file';
import { LookupFiles } from '../node/lookup-files';
import type { Resource } from '../node/package-resource';
import { readOptions } from '../options/read-options';
import { COMMAND_OPTIONS, type CommandOptions, FAILING_OPTIONS, type FailingOptions } from '../options/command-table';
import { type GivenOptions, LINT_OPTIONS } from '../options/table';
import { COMMAND_TERMS } from '../options/terms';
import { isSqlSchema, listsTables } from '../schema/language';
import { commandOptionsOf } from './command-options';
import { flagFor, type Flags, optionFlags } from './flags';
import type { Job, JobOptions, Plan } from './run';
import { UsageError } from './usage-error';
import { warningLimitOf } from './warning-limits';

export const STDIN_NAME = '<stdin>';

const NO_OPTIONS: GivenOptions = {};

/** Whether the file's name chooses among the tables of its schema. */
function choosesByName({ schema }: GivenOptions): boolean {
  return (
    (isSqlSchema(schema) || listsTables(schema)) &&
    (require('../schema/read-schema') as typeof import('../schema/read-schema')).dependsOnFile(schema)
  );
}

/** Works out the options of each file: its config's, then its resource's, then the flags. */
class OptionResolver {
  readonly configs = new Set<Config>();
  private readonly finder = new ConfigFinder();
  private readonly explicit: Config | undefined;
  private readonly shared = new Map<GivenOptions, Pick<Job, 'options' | 'settings'>>();

  constructor(
    private readonly flags: Flags,
    private readonly fromFlags: GivenOptions,
    private readonly failingFlags: FailingOptions,
    readonly commandFlags: CommandOptions,
  ) {
    if (typeof flags.config === 'string') this.configs.add((this.explicit = readConfig(flags.config)));
  }

  configFor(path: string): Config | undefined {
    const config = this.flags.config === undefined ? this.finder.find(path) : this.explicit;
    if (config) this.configs.add(config);
    return config;
  }

  resolve(path: string, resource?: Resource): JobOptions {
    const config = this.configFor(path);
    const stored = config?.optionsFor(path) ?? NO_OPTIONS;
    const base = resource ? mergeOptions(stored, resource.options) : stored;
    let resolved = this.shared.get(base);
    if (!resolved) {
      const merged = mergeOptions(base, this.fromFlags);
      const isOwn = choosesByName(merged);
      const options = isOwn ? { fileName: path, ...merged } : merged;
      resolved = { options, settings: { ...resolveSettings(options), terms: COMMAND_TERMS } };
      if (!isOwn) this.shared.set(base, resolved);
    }
    const warningLimit = warningLimitOf([...(config?.failingOptionsFor(path) ?? []), this.failingFlags]);
    return {
      ...resolved,
      warningLimit,
      command: commandOptionsOf(config?.commandOptionsFor(path) ?? {}, this.commandFlags, this.flags),
    };
  }
}

/** Only the options that were given as flags, so that they can be merged over a config's. */
export function readOptionFlags(
  flags: Flags,
  lookups: LookupFiles = new LookupFiles(),
): {
  options: GivenOptions;
  rules: Settings['rules'];
  failing: FailingOptions;
  command: CommandOptions;
} {
  // --schema names a file, which `readSchemaFlag` reads.
  const { schema: _, ...typed } = optionFlags(flags);
  try {
    const options = lookups.addTo(readOptions(LINT_OPTIONS, { ...typed, plugins: flags.plugins }, 'flag'));
    return {
      options,
      rules: resolveSettings(options).rules.filter(({ reportsAs }) => !reportsAs),
      failing: readOptions(FAILING_OPTIONS, typed, 'flag'),
      command: readOptions(COMMAND_OPTIONS, typed, 'flag'),
    };
  } catch (error) {
    throw error instanceof OptionError ? new UsageError(`${flagFor(error.option)}: ${error.reason}`) : error;
  }
}

/** A faulty config fails the files under it, and leaves those under other configs to be checked. */
function fileJob({ path, failure }: Found, flags: Flags, resolver: OptionResolver): Job {
  const job = { path: path === '-' ? (flags.stdinFilename ?? STDIN_NAME) : path, failure, isStdin: path === '-' };
  try {
    return Object.assign(job, resolver.resolve(job.path));
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
    return {
      ...job,
      failure: error.message,
      hasBadConfig: true,
      options: NO_OPTIONS,
      command: resolver.commandFlags,
      settings: resolveSettings(NO_OPTIONS),
    };
  }
}

const packages = (): typeof import('./package-jobs') => require('./package-jobs') as typeof import('./package-jobs');

/** `found` are the files that the user named. */
function readSchemaFlag(path: string, found: Found[]): { schema?: object; dataPackage?: Package; files: string[] } {
  const { filesOfSchema, readSchemaContent, readSchemaFile } =
    require('../node/schema-file') as typeof import('../node/schema-file');
  const content = readSchemaContent(path);
  const paths = found.map((each) => each.path);
  const dataPackage = isPackageDescriptor(content)
    ? packages().openPackage(path, content)
    : listsTables(content) && !paths.includes('-')
      ? (require('../node/table-group') as typeof import('../node/table-group')).openTableGroup(path, content, paths)
      : undefined;
  return dataPackage
    ? { dataPackage, files: [...dataPackage.files, ...dataPackage.resources.flatMap((resource) => resource.paths)] }
    : { schema: readSchemaFile(path, content), files: filesOfSchema(path, content) };
}

export function planJobs(paths: string[], flags: Flags): Plan {
  const lookups = new LookupFiles();
  const { options: fromFlags, rules, failing, command } = readOptionFlags(flags, lookups);
  if (flags.ignore?.some((glob) => !/[^!/]/.test(glob))) throw new UsageError('--ignore: must be a glob.');
  const named = findFiles(paths);
  const {
    schema,
    dataPackage,
    files: schemaFiles = [],
  } = flags.schema === undefined ? {} : readSchemaFlag(flags.schema, named);
  if (schema) fromFlags.schema = schema;
  if (dataPackage && paths.includes('-'))
    throw new UsageError('A data package names its own files, so it cannot check piped input.');

  const resolver = new OptionResolver(flags, fromFlags, failing, command);
  const assumesStdin = paths.length === 0 && !dataPackage;
  const found = assumesStdin ? findFiles(['-']) : named;
  const isIgnoredByFlag = globMatcher(process.cwd(), flags.ignore ?? []);
  const wanted = found.filter(({ path }) => path === '-' || !isIgnoredByFlag(path));
  const all = dataPackage
    ? packages().packageJobs(dataPackage, paths.length > 0 ? wanted : undefined, resolver.resolve.bind(resolver))
    : wanted.map((each) => fileJob(each, flags, resolver));
  const jobs = all.filter(
    ({ path, isStdin, hasBadConfig }) =>
      isStdin ||
      hasBadConfig ||
      path === dataPackage?.path ||
      !(isIgnoredByFlag(path) || resolver.configFor(path)?.ignores(path)),
  );
  if (jobs.some(({ settings: { schema } }) => schema?.model.sql && schema.foreignKeys.length > 0))
    (require('./table-links') as typeof import('./table-links')).linkTables(jobs);

  return {
    jobs,
    rules,
    get folders() {
      return paths.filter((path) => statOf(path)?.isDirectory());
    },
    assumesStdin,
    setupFiles: [
      ...schemaFiles,
      ...(flags.plugin ?? []),
      ...lookups.paths,
      ...[...resolver.configs].flatMap(({ files }) => files),
    ],
  };
}
