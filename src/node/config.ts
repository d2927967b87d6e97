import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { OptionError } from '../common/option-error';
import { isPlainObject } from '../common/plain-object';
import { anything, type Check, checkOptions, expecting } from '../lint/option-checks';
import { LINT_CHECKS, type LintOptions } from '../lint/options';
import { resolveSettings } from '../lint/settings';
import { RULES_BY_NAME } from '../rules/registry';
import { globMatcher } from './globs';
import { inFile, readJsonFile, readSchemaFile } from './json-file';

const CONFIG_NAME = '.csvlintrc.json';
const PACKAGE_KEY = 'csv-lint';

const isGlob = (value: unknown): boolean => typeof value === 'string' && /[^!/]/.test(value);
const globs = expecting('a glob or a list of globs', (value) => [value].flat().every(isGlob));

const OPTION_CHECKS: Record<string, Check> = {
  ...LINT_CHECKS,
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

type StoredOptions = Omit<LintOptions, 'schema'> & { schema?: string | object | null };
type StoredConfig = StoredOptions & {
  $schema?: unknown;
  ignore?: string | string[];
  overrides?: (StoredOptions & { files?: string | string[] })[];
};

/** Later options win, and `rules` are merged by name. */
export function mergeOptions(base: LintOptions, over: LintOptions): LintOptions {
  if (!base.rules || !over.rules) return { ...base, ...over };
  // A name outranks a spec number, so an earlier name must give way to a later number by hand.
  const kept = Object.entries(base.rules).filter(
    ([name]) => !(String(RULES_BY_NAME.get(name)?.specRule) in (over.rules ?? {})),
  );
  return { ...base, ...over, rules: { ...Object.fromEntries(kept), ...over.rules } };
}

/** One config file. */
export class Config {
  /** The config and the schemas that it names. */
  readonly files: string[];
  readonly ignores: (path: string) => boolean;
  private readonly base: LintOptions;
  private readonly overrides: { matches(path: string): boolean; options: LintOptions }[];
  private readonly merged = new Map<string, LintOptions>();

  constructor(
    private readonly path: string,
    stored: unknown,
  ) {
    this.files = [path];
    inFile(path, () => checkOptions(stored, CONFIG_CHECKS));
    const { $schema: _, ignore = [], overrides = [], ...options } = stored as StoredConfig;
    this.ignores = globMatcher(dirname(path), [ignore].flat());
    this.base = this.resolve(options, '');
    this.overrides = overrides.map((override, index) => {
      const place = `overrides[${index}].`;
      const { files, ...own } = override;
      function check(): void {
        checkOptions(override, OVERRIDE_CHECKS);
        if (files === undefined) throw new OptionError('files', 'is missing. It must be a glob or a list of globs.');
      }
      inFile(path, check, (option) => place + option);
      return { matches: globMatcher(dirname(path), [files ?? []].flat()), options: this.resolve(own, place) };
    });
  }

  /** Files that match the same overrides get the same object, so that what is worked out from it can be shared. */
  optionsFor(path: string): LintOptions {
    const matching = this.overrides.map(({ matches }) => matches(path));
    const key = String(matching);
    const options =
      this.merged.get(key) ??
      this.overrides
        .filter((_, i) => matching[i])
        .map((each) => each.options)
        .reduce(mergeOptions, this.base);
    this.merged.set(key, options);
    return options;
  }

  private resolve({ schema, ...options }: StoredOptions, place: string): LintOptions {
    const inline = typeof schema === 'string' ? undefined : (schema ?? undefined);
    inFile(
      this.path,
      () => resolveSettings({ ...options, schema: inline }),
      (option) => place + option,
    );
    if (schema === undefined) return options;
    if (typeof schema !== 'string') return { ...options, schema: inline };
    const schemaPath = resolve(dirname(this.path), schema);
    this.files.push(schemaPath);
    return { ...options, schema: readSchemaFile(schemaPath) };
  }
}

/** Reads a config file, or the `csv-lint` key of a package.json. */
export function readConfig(path: string): Config {
  const stored = readJsonFile(path);
  return new Config(
    resolve(path),
    basename(path) === 'package.json' && isPlainObject(stored) ? (stored[PACKAGE_KEY] ?? {}) : stored,
  );
}

function configIn(folder: string): Config | undefined {
  const own = join(folder, CONFIG_NAME);
  if (existsSync(own)) return readConfig(own);
  const manifest = join(folder, 'package.json');
  // A package.json that does not mention us is none of our business, even if it is broken.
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
    if (!this.byFolder.has(folder)) {
      const parent = dirname(folder);
      this.byFolder.set(
        folder,
        (existsSync(`${folder}/.`) ? configIn(folder) : undefined) ??
          (parent === folder ? undefined : this.findFrom(parent)),
      );
    }
    return this.byFolder.get(folder);
  }
}

/**
 * The options that the nearest config gives the CSV file at `path`, with overrides applied and schemas read; none if
 * there is no config. A faulty config rejects with an `OptionError`.
 */
export async function loadConfig(path: string): Promise<LintOptions> {
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  const file = isFolder ? join(path, CONFIG_NAME) : path;
  return new ConfigFinder().find(file)?.optionsFor(file) ?? {};
}
