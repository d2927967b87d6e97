import { getOrMake } from '../common/cached';
import type { Settings } from '../lint/settings';
import { compileSchema, type Field, type ForeignKey, type Schema } from '../schema/checks/compile';
import { forEachKey } from '../schema/checks/keys';
import type { PackageContext, ResourceReading } from '../schema/checks/package-context';
import { ReferencedKeys } from '../schema/checks/referenced-keys';
import type { ColumnModel } from '../schema/model';
import { readColumnNames, skippedRowsOf } from './package-header';
import { checkIntegrity } from './package-integrity';
import type { Resource } from './package-resource';
import { readContent } from './read-file';

/** How one file of a resource is read. */
interface FileReading extends ResourceReading {
  settings: Settings;
}

/** Gives the settings of one of a resource's files, with the user's config and flags. */
export type SettingsSource = (resource: Resource, path: string) => Settings;

/** One name may be misspelt, so half are enough. */
function isSameHeader(names: readonly string[], others: readonly string[]): boolean {
  const known = new Set(names.filter(Boolean).map((name) => name.toLowerCase()));
  return known.size > 0 && 2 * others.filter((name) => known.has(name.toLowerCase())).length >= known.size;
}

/** The columns that a key refers to. One that has no type is read as the column that refers to it, so 007 finds 007. */
function referencedColumns(from: Schema, key: ForeignKey, target: Schema | undefined): ColumnModel[] {
  return key.referencedNames.map((name, index) => {
    const own = target?.model.columns.find((column) => column.name === name);
    const referring = from.model.columns[from.fields.indexOf(key.fields[index])];
    return own && own.type.name !== 'any' ? own : { ...(own ?? referring), name, type: referring.type };
  });
}

/** Reads ahead in a package's files, for what one file's check must know of the others. */
export class PackageReader {
  private readonly readings = new Map<Resource, Promise<FileReading[]>>();
  private readonly keys = new Map<string, Promise<ReferencedKeys | undefined>>();

  constructor(
    private readonly resources: readonly Resource[],
    private readonly settingsOf: SettingsSource,
  ) {}

  /** The settings for `resource.paths[index]`. */
  async settingsFor(resource: Resource, index: number): Promise<Settings> {
    const { settings, ...reading } = (await this.readingsOf(resource))[index];
    const { name, paths, dialect, integrity = {} } = resource;
    const keys = settings.schema && (await this.keysFor(resource, settings.schema, index));
    const packageContext: PackageContext = {
      ...reading,
      name,
      statedCounts: resource.statedCounts,
      notices: [...resource.notices, ...(index === 0 ? await checkIntegrity(paths, integrity) : [])],
      expectsNoDoubledQuotes: dialect.expectsNoDoubledQuotes,
      hasNumberedComments:
        index === 0 && dialect.commentRows.some((row) => row > 1 && !settings.skippedRows?.has(row - 1)),
      earlierFiles: paths.slice(0, index),
      keysOf: (foreignKey) => keys?.get(foreignKey),
      keysInAllFiles: (fields) => keys?.get(fields),
    };
    return { ...settings, packageContext };
  }

  private async keysFor(
    resource: Resource,
    schema: Schema,
    index: number,
  ): Promise<Map<ForeignKey | readonly Field[], ReferencedKeys | undefined>> {
    const keys = new Map<ForeignKey | readonly Field[], ReferencedKeys | undefined>();
    for (const foreignKey of schema.foreignKeys) {
      const isOwn = (foreignKey.resource ?? resource.name) === resource.name;
      const target = isOwn ? resource : this.resources.find(({ name }) => name === foreignKey.resource);
      // A single file finds its own keys as it is checked.
      if (!target || target.paths.length < (isOwn ? 2 : 1)) continue;
      const targetSchema = this.settingsOf(target, target.paths[0]).schema;
      keys.set(
        foreignKey,
        await this.keysIn(
          target,
          schema,
          referencedColumns(schema, foreignKey, targetSchema),
          foreignKey.needsOneMatch,
        ),
      );
    }
    for (const fields of index > 0 ? schema.uniqueKeys : []) {
      const columns = fields.map((field) => schema.model.columns[schema.fields.indexOf(field)]);
      keys.set(fields, await this.keysIn(resource, schema, columns));
    }
    return keys;
  }

  private keysIn(
    resource: Resource,
    from: Schema,
    columns: ColumnModel[],
    needsOneMatch?: boolean,
  ): Promise<ReferencedKeys | undefined> {
    const identity = JSON.stringify([resource.place, needsOneMatch, columns.map(({ name, type }) => [name, type])]);
    return getOrMake(this.keys, identity, () =>
      this.readKeys(resource, from, columns, new ReferencedKeys(needsOneMatch)),
    );
  }

  /** Undefined if a file cannot be read whole or lacks those columns. Its own report says so. */
  private async readKeys(
    resource: Resource,
    from: Schema,
    keyColumns: ColumnModel[],
    keys: ReferencedKeys,
  ): Promise<ReferencedKeys | undefined> {
    const names = keyColumns.map(({ name }) => name);
    for (const [index, { settings, ...reading }] of (await this.readingsOf(resource)).entries()) {
      const model = settings.schema?.model ?? { ...from.model, columns: keyColumns, fieldsMatch: 'subset' };
      const columns = model.columns.map((column) => keyColumns[names.indexOf(column.name)] ?? column);
      const compiled = compileSchema({ ...model, columns, uniqueKeys: [], foreignKeys: [] });
      const schema = { ...compiled, reading: from.reading };
      const options = { ...settings, ...reading, header: settings.header ?? true, schema };
      const add = (key: string): void => void keys.add(key, index + 1);
      if (!(await forEachKey(readContent(resource.paths[index]), options, names, add).catch(() => false)))
        return undefined;
    }
    return keys;
  }

  private readingsOf(resource: Resource): Promise<FileReading[]> {
    return getOrMake(this.readings, resource, () => this.readHeaders(resource));
  }

  /** The standard has a header in the first file only, and frictionless-py has one in each. Both are taken. */
  private async readHeaders(resource: Resource): Promise<FileReading[]> {
    const { paths, dialect } = resource;
    const { headerRows, commentRows, skipsInitialSpace } = dialect;
    const readings: FileReading[] = [];
    let firstNames: string[] = [];
    for (const [index, path] of paths.entries()) {
      const given = this.settingsOf(resource, path);
      // Rows are numbered through the whole resource, and --skip-lines wins over the package.
      const skippedRows = skippedRowsOf(given.skipLines > 0 ? [] : headerRows, index === 0 ? commentRows : []);
      const settings = { ...given, skippedRows, fileName: given.fileName ?? path };
      const needsNames = given.header !== false && (paths.length > 1 || headerRows.length > 1);
      const expected = given.schema?.fields.flatMap(({ name, csvw }) => csvw?.titles ?? name) ?? [];
      const names = needsNames ? await readColumnNames(path, settings, dialect, expected) : undefined;
      if (index === 0) firstNames = names ?? [];
      if (names && index > 0 && !isSameHeader(firstNames, names)) {
        const withoutHeader = { ...settings, header: false, skipLines: 0, skippedRows: undefined };
        readings.push({
          settings: withoutHeader,
          skipsInitialSpace,
          columnNames: firstNames.length > 0 ? firstNames : undefined,
        });
      } else {
        const columnNames = headerRows.length > 1 ? names : undefined;
        readings.push({ settings, skipsInitialSpace, columnNames, upperHeaderRows: headerRows.slice(0, -1) });
      }
    }
    return readings;
  }
}
