import { existsSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { OptionError } from '../common/option-error';
import { quoted } from '../common/visible-text';
import type { LintOptions } from '../options/table';
import { resolveSettings, type Settings } from '../lint/settings';
import { compileSchema, type ForeignKey } from '../schema/checks/compile';
import { readSchema } from '../schema/descriptor';
import { DescriptorNode } from '../schema/descriptor/descriptor-node';
import { readModel } from '../schema/descriptor/read-model';
import type { KeySet } from '../schema/checks/key-set';
import { type PackageContext, readKeys } from '../schema/checks/keys';
import type { SchemaModel } from '../schema/model';
import { CSV_NAME } from './find-files';
import { isInside } from './globs';
import { inFile, readJsonFile } from './json-file';
import { type PackageDialect, readPackageDialect, Refusal } from './package-dialect';
import { readContent } from './read-file';

export interface Resource {
  name: string;
  path: string;
  /** Its `schema` is compiled already. */
  options: LintOptions;
  model?: SchemaModel;
  skipsInitialSpace: boolean;
  /** Why it is not checked. */
  refusal?: string;
}

function isCsv(resource: DescriptorNode, path: string): boolean {
  const format = resource.get('format').string('').toLowerCase();
  if (format) return format === 'csv' || format === 'tsv';
  const isTabular = !/\.(json|geojson|xlsx?|ods|parquet)$/i.test(path) && !resource.get('schema').isAbsent;
  return (
    isTabular || /^text\/(csv|tab-separated-values)/.test(resource.get('mediatype').string('')) || CSV_NAME.test(path)
  );
}

function withMissingValue(model: SchemaModel, value: string): SchemaModel {
  const columns = model.columns.map((column) => ({ ...column, missingValues: [...column.missingValues, value] }));
  return { ...model, columns };
}

/** A datapackage.json: its local CSV resources, and the foreign keys between them. */
export class DataPackage {
  readonly resources: Resource[] = [];
  /** The names of the resources that are not CSV files. */
  readonly skipped: string[] = [];
  /** The descriptor, and the schemas and dialects that it names. */
  readonly files: string[];
  private readonly folder: string;
  private readonly keys = new Map<string, KeySet | undefined>();
  /** Several resources may name one schema file. */
  private readonly modelsByPath = new Map<string, SchemaModel>();

  constructor(
    private readonly path: string,
    descriptor: unknown,
  ) {
    this.files = [path];
    this.folder = dirname(path);
    inFile(path, () => {
      const nodes = new DescriptorNode(descriptor, '').get('resources').items();
      for (const node of nodes) this.addResource(node);
      for (const resource of this.resources) this.checkReferences(resource, nodes);
    });
  }

  /** Reads the tables that this one refers to. `settingsOf` gives a resource's settings, with the user's flags. */
  async contextFor(resource: Resource, settingsOf: (resource: Resource) => Settings): Promise<PackageContext> {
    const identity = ({ resource: name, referencedNames }: ForeignKey): string =>
      JSON.stringify([name, referencedNames]);
    for (const foreignKey of settingsOf(resource).schema?.foreignKeys ?? []) {
      const target = this.resources.find(
        ({ name, refusal }) => name === foreignKey.resource && name !== resource.name && !refusal,
      );
      if (!target || this.keys.has(identity(foreignKey))) continue;
      this.keys.set(identity(foreignKey), await collectKeys(target, settingsOf(target), foreignKey.referencedNames));
    }
    return {
      name: resource.name,
      skipsInitialSpace: resource.skipsInitialSpace,
      keysOf: (foreignKey) => this.keys.get(identity(foreignKey)),
    };
  }

  private locate(node: DescriptorNode, what: string): string {
    const location = node.string();
    if (/^[a-z][a-z\d+.-]+:\/\//i.test(location))
      throw new Refusal(`its ${what} is remote (${location}), and csv-lint makes no network request`);
    const path = join(this.folder, location);
    const isOutside = isAbsolute(location) || /^(~|[a-z]:)/i.test(location) || !isInside(this.folder, path);
    if (isOutside || (existsSync(path) && !isInside(realpathSync(this.folder), realpathSync(path)))) {
      throw new Refusal(`its ${what} (${location}) leaves the package's folder`);
    }
    return path;
  }

  private addResource(node: DescriptorNode): void {
    const paths = node.get('path').isAbsent ? [] : node.get('path').oneOrMore();
    const name = node.get('name').string(paths[0]?.string() ?? node.path);
    if (paths.length === 0 || !isCsv(node, paths[0].string())) return void this.skipped.push(name);
    try {
      if (paths.length > 1) throw new Refusal('a resource in several files is not supported');
      const path = this.locate(paths[0], 'path');
      const { options, nullSequence, skipsInitialSpace } = this.readDialect(node.get('dialect'));
      const model = this.readModelOf(node.get('schema'));
      if (model)
        options.schema = compileSchema(nullSequence === undefined ? model : withMissingValue(model, nullSequence));
      if (!node.get('encoding').isAbsent) options.encoding = node.get('encoding').string();
      this.within(node, () => resolveSettings(options));
      this.resources.push({ name, path, options, model, skipsInitialSpace });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const refusal = `The resource ${quoted(name)} was refused: ${error.message}.`;
      this.resources.push({ name, path: this.path, options: {}, skipsInitialSpace: false, refusal });
    }
  }

  private within(node: DescriptorNode, action: () => unknown): void {
    try {
      action();
    } catch (error) {
      throw error instanceof OptionError ? new OptionError(`${node.path}.${error.option}`, error.reason) : error;
    }
  }

  private readDialect(node: DescriptorNode): PackageDialect {
    if (node.isAbsent) return { options: {}, skipsInitialSpace: false };
    if (typeof node.value !== 'string') return readPackageDialect(node);
    const path = this.locate(node, 'dialect');
    this.files.push(path);
    return readPackageDialect(new DescriptorNode(readJsonFile(path), node.path));
  }

  private readModelOf(node: DescriptorNode): SchemaModel | undefined {
    if (node.isAbsent) return undefined;
    if (typeof node.value !== 'string') return readModel(node.object(), node.path);
    const path = this.locate(node, 'schema');
    const known = this.modelsByPath.get(path);
    if (known) return known;
    const descriptor = readJsonFile(path);
    const model = inFile(path, () => readModel(descriptor, ''));
    this.files.push(path);
    this.modelsByPath.set(path, model);
    return model;
  }

  private checkReferences({ name, model }: Resource, nodes: DescriptorNode[]): void {
    const place = `${nodes.find((node) => node.get('name').value === name)?.path ?? name}.schema.foreignKeys`;
    model?.foreignKeys.forEach(({ resource, referencedNames }, index) => {
      const target = this.resources.find((each) => each.name === resource);
      if (resource !== undefined && !target && !this.skipped.includes(resource)) {
        throw new OptionError(
          `${place}[${index}].reference.resource`,
          `the package has no resource ${quoted(resource)}.`,
        );
      }
      const names = target?.model?.columns.map((column) => column.name);
      const unknown = names && referencedNames.find((each) => !names.includes(each));
      if (unknown !== undefined)
        throw new OptionError(`${place}[${index}].reference.fields`, `that resource has no field ${quoted(unknown)}.`);
    });
  }
}

/** Undefined if the table cannot be read whole or lacks those columns. Its own report says so. */
function collectKeys(
  { path, skipsInitialSpace }: Resource,
  settings: Settings,
  names: string[],
): Promise<KeySet | undefined> {
  const schema = settings.schema ?? readSchema({ fields: names.map((name) => ({ name })) });
  const options = {
    ...settings,
    fileName: settings.fileName ?? path,
    header: settings.header ?? true,
    schema,
    skipsInitialSpace,
  };
  return readKeys(readContent(path), options, names).catch(() => undefined);
}
