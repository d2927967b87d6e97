import { readFileSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import type { StoredEntries } from '../baseline/entries';
import { OptionError } from '../common/option-error';
import { isPlainObject } from '../common/plain-object';
import { resolveSettings, type Settings } from '../lint/settings';
import { nameInBaseline, readBaselineFile } from '../node/baseline-file';
import { type Config, CONFIG_NAME, ConfigFinder, mergeOptions, readConfig } from '../node/config';
import { type Package, readDataPackage } from '../node/data-package';
import { causeOf } from '../node/failure';
import { toSlashes } from '../node/globs';
import { isPackageDescriptor, readDescriptorFile, shortPath, splitSchemaPath } from '../node/json-file';
import { PackageReader } from '../node/package-reader';
import type { Resource } from '../node/package-resource';
import { filesOfSchema, readSchemaContent, readSchemaFile } from '../node/schema-file';
import { openTableGroup } from '../node/table-group';
import type { GivenOptions } from '../options/table';
import { EDITOR_TERMS } from '../options/terms';
import { listsTables } from '../schema/language';

const PACKAGE_NAMES = ['datapackage.json', 'datapackage.yaml', 'datapackage.yml'];

/** What the command line says. It holds for every document, as it does for every file of a run. */
export interface ServerFlags {
  options: GivenOptions;
  /** False for `--no-config`. */
  config?: string | false;
  schema?: string;
  /** Null for `--no-baseline`. */
  baseline?: string | null;
  isIgnored(path: string): boolean;
}

/** How one document is checked. */
export interface FileSetup {
  settings: Settings;
  isIgnored: boolean;
  config?: Config;
  /** False if the flags forbid one. */
  takesConfig: boolean;
  /** The options of its data package and of the flags, which win over a config. */
  fixedOptions: GivenOptions;
  /** What its baseline holds for it. */
  baselineEntries?: StoredEntries;
  /** Why its config, schema, data package or baseline cannot be used. The settings are then without them. */
  failure?: string;
  /** Whether a file that decides all this has been changed, made or removed since. */
  isStale(): boolean;
}

function stampOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats ? [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join() : '';
  } catch {
    return '';
  }
}

function foldersAbove(path: string): string[] {
  const folder = dirname(path);
  return folder === path ? [] : [folder, ...foldersAbove(folder)];
}

/** Whether a package that cannot be parsed has a file's path in its text. Only then does its fault concern that file. */
function mentions(packagePath: string, path: string): boolean {
  const name = toSlashes(relative(dirname(packagePath), path));
  try {
    const around = readFileSync(packagePath, 'utf8').replaceAll('\\/', '/').split(name);
    return around
      .slice(1)
      .some((after, index) => /(^|["'\s[,])(\.\/)?$/.test(around[index].slice(-3)) && !/^[\w.]/.test(after));
  } catch {
    return false;
  }
}

/** Reads the files that decide how one document is checked, and notes the state of each. */
class SetupReader {
  private readonly stamps = new Map<string, string>();
  private readonly fromFlags: GivenOptions;

  constructor(
    private readonly path: string,
    private readonly isOnDisk: boolean,
    private readonly flags: ServerFlags,
  ) {
    this.fromFlags = { ...flags.options };
  }

  async read(): Promise<FileSetup> {
    const { path, flags, stamps } = this;
    const isStale = (): boolean => [...stamps].some(([file, stamp]) => stampOf(file) !== stamp);
    const config = this.configFor(path);
    const common = { config, takesConfig: flags.config !== false, isStale };
    if (this.isOnDisk && (flags.isIgnored(path) || config?.ignores(path)))
      return { ...common, settings: this.settingsOf(path), isIgnored: true, fixedOptions: {} };
    const dataPackage =
      flags.schema === undefined ? (this.metadataBeside() ?? this.nearestPackage()) : this.readSchemaFlag(flags.schema);
    const resource = dataPackage && this.resourceIn(dataPackage);
    const settings = resource ? await this.packageSettings(dataPackage, resource) : this.settingsOf(path);
    const fixedOptions = { ...resource?.options, ...this.fromFlags };
    return { ...common, settings, isIgnored: false, fixedOptions, baselineEntries: this.baselineEntries(config) };
  }

  private baselineEntries(config: Config | undefined): StoredEntries | undefined {
    const { baseline = config?.commandOptionsFor(this.path).baseline } = this.flags;
    if (!baseline || !this.isOnDisk) return undefined;
    this.watch([baseline]);
    return readBaselineFile(baseline).get(nameInBaseline(baseline, this.path));
  }

  private watch(files: readonly string[]): void {
    for (const file of files) if (!this.stamps.has(file)) this.stamps.set(file, stampOf(file));
  }

  private configFor(path: string): Config | undefined {
    const { config: given } = this.flags;
    if (given === false) return undefined;
    const places = foldersAbove(path).flatMap((folder) => [join(folder, CONFIG_NAME), join(folder, 'package.json')]);
    this.watch(given === undefined ? places : [given]);
    const config = given === undefined ? new ConfigFinder().find(path) : readConfig(given);
    this.watch(config?.files ?? []);
    return config;
  }

  private settingsOf(path: string, resource?: Resource): Settings {
    const config = this.configFor(path);
    const layers = [config?.optionsFor(path) ?? {}, resource?.options ?? {}];
    // The config has now read the lookup files of this file's checks.
    this.watch(config?.files ?? []);
    const settings = resolveSettings([...layers, this.fromFlags].reduce(mergeOptions, { fileName: path }));
    return { ...settings, terms: EDITOR_TERMS };
  }

  private readSchemaFlag(path: string): Package | undefined {
    this.watch([splitSchemaPath(path)[0]]);
    const descriptor = readSchemaContent(path);
    if (isPackageDescriptor(descriptor)) return readDataPackage(resolve(path), descriptor);
    this.watch(filesOfSchema(path, descriptor));
    if (listsTables(descriptor) && this.isOnDisk) return openTableGroup(resolve(path), descriptor, [this.path]);
    this.fromFlags.schema = readSchemaFile(path, descriptor);
    return undefined;
  }

  /** CSVW metadata in one of the standard's two places, if it lists this file. */
  private metadataBeside(): Package | undefined {
    const places = [`${this.path}-metadata.json`, join(dirname(this.path), 'csv-metadata.json')];
    this.watch(places);
    for (const path of places.filter((place) => this.isOnDisk && this.stamps.get(place))) {
      try {
        const content = readSchemaContent(path);
        const group = listsTables(content) ? openTableGroup(path, content, []) : undefined;
        if (group && this.resourceIn(group)) return group;
      } catch (error) {
        if (mentions(path, this.path)) throw error;
      }
    }
    return undefined;
  }

  private nearestPackage(): Package | undefined {
    const places = foldersAbove(this.path).flatMap((folder) => PACKAGE_NAMES.map((name) => join(folder, name)));
    this.watch(places);
    const path = places.find((place) => this.stamps.get(place));
    if (!path || !this.isOnDisk) return undefined;
    try {
      const descriptor = readDescriptorFile(path);
      if (!isPlainObject(descriptor)) throw new OptionError(shortPath(path), 'is not a data package.');
      return readDataPackage(path, descriptor);
    } catch (error) {
      if (mentions(path, this.path)) throw error;
      return undefined;
    }
  }

  private resourceIn({ files, resources, failures }: Package): Resource | undefined {
    this.watch(files);
    const resource = resources.find(({ namedPaths }) => namedPaths.some((each) => resolve(each) === this.path));
    const failure = failures.find((each) => each.resource === resource);
    if (failure) throw new Error(failure.message);
    return resource?.paths.length ? resource : undefined;
  }

  private packageSettings({ resources }: Package, resource: Resource): Promise<Settings> {
    const reader = new PackageReader(resources, (other, path) => {
      // The reader asks for the settings of each file that it reads, such as one that a foreign key refers to.
      this.watch([path]);
      return this.settingsOf(path, other);
    });
    return reader.settingsFor(
      resource,
      resource.paths.findIndex((each) => resolve(each) === this.path),
    );
  }
}

/** It never rejects. A document that is not on disk takes the config of `path`, as piped input does. */
export async function readSetup(path: string, isOnDisk: boolean, flags: ServerFlags): Promise<FileSetup> {
  try {
    return await new SetupReader(path, isOnDisk, flags).read();
  } catch (error) {
    return {
      settings: { ...resolveSettings({ fileName: path, ...flags.options }), terms: EDITOR_TERMS },
      isIgnored: isOnDisk && flags.isIgnored(path),
      takesConfig: false,
      fixedOptions: flags.options,
      failure: causeOf(error).replace(/[^?]$/, '$&.'),
      // A faulty config may name files that were never reached, so it is simply read again.
      isStale: () => true,
    };
  }
}
