import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { expanded, withoutReplaced } from '../checks/options';
import { getOrMake } from '../common/cached';
import { OptionError } from '../common/option-error';
import { isPlainObject } from '../common/plain-object';
import { withChecks } from '../lint/load-checks';
import { resolveSettings } from '../lint/settings';
import { anything, type Check, checkOptions, expecting } from '../options/checks';
import { keysOf, readOptions } from '../options/read-options';
import {
  ALL_OPTIONS,
  COMMAND_OPTIONS,
  type CommandOptions,
  FAILING_OPTIONS,
  type FailingOptions,
  PATH_OPTIONS,
  type PathOptions,
} from '../options/command-table';
import { type GivenOptions, LINT_OPTIONS, type LintOptions } from '../options/table';
import { RULES_BY_NAME } from '../rules/registry';
import { globMatcher } from './globs';
import { LookupFiles } from './lookup-files';
import { isInside, targetOf } from './paths';
import { inFile, readJsonFile, shortPath } from './json-file';

export const CONFIG_NAME: string = '.csvlintrc.json';
export const PACKAGE_KEY: string = 'csv-lint';

const isGlob = (value: unknown): boolean => typeof value === 'string' && /[^!/]/.test(value);
const globs = expecting('a glob or a list of globs', (value) => [value].flat().every(isGlob));

const OPTION_CHECKS: Record<string, Check> = {
  ...keysOf(ALL_OPTIONS),
  schema: expecting(
    "a schema file's path, a schema, or null",
    (value) => value === null || typeof value === 'string' || isPlainObject(value),
  ),
};

export const OVERRIDE_CHECKS: Record<string, Check> = { ...OPTION_CHECKS, files: globs };

export const CONFIG_CHECKS: Record<string, Check> = {
  ...OPTION_CHECKS,
  $schema: anything,
  ignore: globs,
  overrides: expecting(
    'a list of objects, each with "files" and options',
    (value) => Array.isArray(value) && value.every(isPlainObject),
  ),
};

interface StoredOptions {
  schema?: string | object | null;
}

interface StoredConfig extends StoredOptions {
  ignore?: string | string[];
  overrides?: (StoredOptions & { files?: string | string[] })[];
}

/** A config's top level, or one of its overrides. */
interface Section {
  matches(path: string): boolean;
  options: GivenOptions;
  failing: FailingOptions & { place: string };
  command: CommandOptions;
}

/** Later options win, but `rules` are merged by name, and `checks` add up. */
export function mergeOptions(base: GivenOptions, over: GivenOptions): GivenOptions {
  const merged = { ...base, ...over };
  if (base.checks && over.checks) merged.checks = withoutReplaced([...base.checks, ...over.checks]);
  if (!base.rules || !over.rules) return merged;
  // A name wins over a spec number, so an earlier name is removed when a later number covers it.
  const kept = Object.entries(base.rules).filter(
    ([name]) => !(String(RULES_BY_NAME.get(name)?.specRule) in (over.rules ?? {})),
  );
  return { ...merged, rules: { ...Object.fromEntries(kept), ...over.rules } };
}

function readCommandOptions(stored: object, folder: string): CommandOptions {
  const options = readOptions(COMMAND_OPTIONS, stored, 'config');
  for (const name of Object.keys(PATH_OPTIONS) as (keyof PathOptions)[]) {
    const given = options[name];
    if (!given || given === '-') continue;
    const path = (options[name] = resolve(folder, given));
    // Checking a folder from someone else must not write anywhere else.
    if (name !== 'baseline' && !isInside(targetOf(folder), targetOf(path)))
      throw new OptionError(name, "must be in the config's folder or below it.");
  }
  return options;
}

/** One config file. */
export class Config {
  readonly ignores: (path: string) => boolean;
  private readonly sections: Section[];
  private readonly schemaFiles: string[] = [];
  private readonly lookups: LookupFiles;
  private readonly merged = new Map<string, GivenOptions>();

  /** `isNamed`: the user named this config. One that was found beside the data looks nothing up outside its folder. */
  constructor(
    private readonly path: string,
    stored: unknown,
    isNamed: boolean = false,
  ) {
    this.lookups = new LookupFiles(dirname(path), !isNamed);
    inFile(path, () => checkOptions(stored, CONFIG_CHECKS));
    const config = stored as StoredConfig;
    const { ignore = [], overrides = [] } = config;
    this.ignores = globMatcher(dirname(path), [ignore].flat());
    this.sections = [this.readSection(config, () => true)];
    for (const [index, override] of overrides.entries()) {
      const key = `overrides[${index}]`;
      const { files } = override;
      function check(): void {
        checkOptions(override, OVERRIDE_CHECKS);
        if (files === undefined) throw new OptionError('files', 'is missing. It must be a glob or a list of globs.');
      }
      inFile(path, check, (option) => `${key}.${option}`);
      this.sections.push(this.readSection(override, globMatcher(dirname(path), [files ?? []].flat()), key));
    }
  }

  /** The config, the schemas that it names, and the lookup files that have been read so far. */
  get files(): string[] {
    return [this.path, ...this.schemaFiles, ...this.lookups.paths];
  }

  /** Files that match the same overrides get the same object, so that what is worked out from it can be shared. */
  optionsFor(path: string): GivenOptions {
    const key = String(this.sections.map(({ matches }) => matches(path)));
    return getOrMake(this.merged, key, () => inFile(this.path, () => this.lookups.addTo(this.writtenOptionsFor(path))));
  }

  /** As `optionsFor`, but no lookup file is read. */
  writtenOptionsFor(path: string): GivenOptions {
    return this.sections.flatMap(({ matches, options }) => (matches(path) ? options : [])).reduce(mergeOptions);
  }

  /** What each section that applies to the file says about failing, in order. */
  failingOptionsFor(path: string): Section['failing'][] {
    return this.sections.filter(({ matches }) => matches(path)).map(({ failing }) => failing);
  }

  /** Their paths are absolute. */
  commandOptionsFor(path: string): CommandOptions {
    const matching = this.sections.filter(({ matches }) => matches(path));
    return matching.reduce((merged, { command }) => ({ ...merged, ...command }), {});
  }

  private readSection({ schema, ...stored }: StoredOptions, matches: Section['matches'], key?: string): Section {
    const inline = typeof schema === 'string' ? undefined : (schema ?? undefined);
    const place = shortPath(this.path) + (key ? ` (${key})` : '');
    const folder = dirname(this.path);
    function read(): Section {
      const options = readOptions(LINT_OPTIONS, stored, 'config');
      // The levels may name the rules of plugins, which only the command line gives.
      resolveSettings({ ...options, rules: undefined, checks: undefined });
      if (inline)
        (require('../schema/read-schema') as typeof import('../schema/read-schema')).checkSchema(inline, 'schema');
      // A check's lookup files are read only when the check applies to a file.
      for (const check of options.checks ?? []) withChecks(({ readCheck }) => readCheck(expanded(check).check));
      return {
        matches,
        options,
        failing: { ...readOptions(FAILING_OPTIONS, stored, 'config'), place },
        command: readCommandOptions(stored, folder),
      };
    }
    const section = inFile(this.path, read, (option) => (key ? `${key}.${option}` : option));
    if (schema !== undefined) section.options.schema = typeof schema === 'string' ? this.readSchema(schema) : inline;
    return section;
  }

  private readSchema(relativePath: string): object {
    const path = resolve(dirname(this.path), relativePath);
    const { filesOfSchema, readSchemaFile } = require('./schema-file') as typeof import('./schema-file');
    const schema = readSchemaFile(path);
    this.schemaFiles.push(...filesOfSchema(path, schema));
    return schema;
  }
}

/** Reads a config file, or the `csv-lint` key of a package.json. */
export function readConfig(path: string, isNamed: boolean = true): Config {
  const stored = readJsonFile(path);
  return new Config(
    resolve(path),
    basename(path) === 'package.json' && isPlainObject(stored) ? (stored[PACKAGE_KEY] ?? {}) : stored,
    isNamed,
  );
}

function configIn(folder: string): Config | undefined {
  const own = join(folder, CONFIG_NAME);
  if (existsSync(own)) return readConfig(own, false);
  const manifest = join(folder, 'package.json');
  // A package.json without our key is not parsed, so a broken one does no harm.
  if (
    !statSync(manifest, { throwIfNoEntry: false })?.isFile() ||
    !readFileSync(manifest, 'utf8').includes(`"${PACKAGE_KEY}"`)
  )
    return undefined;
  const stored = readJsonFile(manifest);
  return isPlainObject(stored) && PACKAGE_KEY in stored ? new Config(manifest, stored[PACKAGE_KEY]) : undefined;
}

/** Finds the config nearest above each file, and looks at each folder once. */
export class ConfigFinder {
  private readonly byFolder = new Map<string, Config | undefined>();

  find(path: string): Config | undefined {
    return this.findFrom(dirname(resolve(path)));
  }

  private findFrom(folder: string): Config | undefined {
    return getOrMake(this.byFolder, folder, () => {
      const own = existsSync(`${folder}/.`) ? configIn(folder) : undefined;
      return own ?? (dirname(folder) === folder ? undefined : this.findFrom(dirname(folder)));
    });
  }
}

/**
 * The options that the nearest config gives the CSV file at `path`, with overrides applied and schemas read; none if
 * there is no config. A faulty config rejects with an `OptionError`. `comment` and `skipPattern` are lists if the config
 * has lists. The keys that only the command uses, such as `strict` and `baseline`, are left out.
 */
export async function loadConfig(path: string): Promise<LintOptions> {
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  const file = isFolder ? join(path, CONFIG_NAME) : path;
  // Programs store the result as `LintOptions`, so that stays its type although it may hold lists.
  return (new ConfigFinder().find(file)?.optionsFor(file) ?? {}) as LintOptions;
}
