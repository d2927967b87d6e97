import { OptionError } from '../common/option-error';
import { quoted, visible } from '../common/visible-text';
import { canonicalEncoding } from '../input/encodings';
import { resolveSettings } from '../lint/settings';
import type { LintOptions } from '../options/table';
import { compileSchema } from '../schema/checks/compile';
import type { StatedCounts } from '../schema/checks/package-context';
import { DescriptorNode } from '../schema/descriptor/descriptor-node';
import { Notices } from '../schema/descriptor/notices';
import { SCHEMA_KEYS } from '../schema/descriptor/standard-keys';
import type { Notice, SchemaModel } from '../schema/model';
import { CSV_NAME } from './find-files';
import { DIALECT_KEYS, NO_DIALECT, type PackageDialect, readPackageDialect } from './package-dialect';
import { isRemote, type PackageFolder, Refusal } from './package-folder';
import { type Integrity, readCounts, readIntegrity } from './package-integrity';

/** A resource of a data package, as far as it could be read. */
export interface Resource {
  name: string;
  /** Its place in the descriptor. */
  place: string;
  /** Its local CSV files. */
  namedPaths: string[];
  /** The files to check: those, unless its dialect cannot be used. */
  paths: string[];
  /** Its `schema` is compiled already. */
  options: LintOptions;
  dialect: PackageDialect;
  model?: SchemaModel;
  integrity?: Integrity;
  statedCounts?: StatedCounts;
  /** What is not checked. */
  notices: Notice[];
  /** Why all of it, or its schema, cannot be used. */
  failure?: OptionError | Refusal;
}

const RESOURCE_KEYS = ['path', 'url', 'data', 'schema', 'dialect', 'encoding', 'format', 'mediatype', 'hash', 'bytes'];
/** Keys that packages often have, and that are one letter from one of ours. */
const LOOK_ALIKE_KEYS = ['date', 'mediaType', 'formats'];
const CSV_FORMAT = /^\.?(csv|tsv|text\/(csv|tab-separated-values))\b/i;
const TEXT_FORMAT = /^(|txt|text|text\/plain|dat|data|tab|psv|dsv)$/i;
const OTHER_EXTENSION = /\.(\w*json\w?|xls\w?|ods|parquet|sqlite\d?|db|xml|html|ya?ml|pdf|shp|gpkg|feather)(\.gz)?$/i;
const NO_NETWORK = 'it is remote, and csv-lint makes no network request';

function isCsv(resource: DescriptorNode, path: string): boolean {
  const textOf = (key: string): string => String(resource.get(key).value ?? '');
  if (/\.zip$/i.test(path)) return false;
  if (CSV_NAME.test(path) || ['format', 'mediatype', 'mediaType'].some((key) => CSV_FORMAT.test(textOf(key))))
    return true;
  const isTable =
    textOf('type') === 'table' || textOf('profile').includes('tabular') || !resource.get('schema').isAbsent;
  return isTable && TEXT_FORMAT.test(textOf('format')) && !OTHER_EXTENSION.test(path);
}

/** Why there is no CSV file to check, and what to do about it. */
function reasonToSkip(node: DescriptorNode, paths: DescriptorNode[]): [reason: string, help: string] | undefined {
  if (paths.length === 0) {
    return node.get('data').isAbsent
      ? ['it has no "path"', 'Give the path of its file.']
      : ['its data is inline', 'Move the data to a CSV file, and give its "path".'];
  }
  if (!isCsv(node, paths[0].string()))
    return ['it is not a CSV file', 'If it is one, set "format": "csv". Otherwise check it with another tool.'];
  // A remote `path` fails the run. A remote `url` never has, and packages that pass today must still pass.
  if (node.get('path').isEmpty && isRemote(paths[0].value))
    return [NO_NETWORK, 'Download the file, and give its "path".'];
  return undefined;
}

function unlessRemote(node: DescriptorNode, notices: Notices): DescriptorNode {
  if (!isRemote(node.value)) return node;
  notices.add(node, NO_NETWORK, `Download ${visible(node.string())} into the package's folder, and give that path.`);
  return new DescriptorNode(undefined, node.path);
}

function readEncoding(node: DescriptorNode, notices: Notices): LintOptions {
  if (node.isEmpty) return {};
  const name = node.string();
  // Python writes `utf_8` and `mac-roman`.
  const encoding = [name, name.replaceAll('_', '-'), name.replace(/[_-]/g, '')].find(canonicalEncoding);
  if (encoding) return { encoding };
  notices.add(
    node,
    `${quoted(name)} is not a supported encoding`,
    'The encoding was detected. Use a name such as utf-8.',
  );
  return {};
}

export function checkOptions(options: LintOptions, { path }: DescriptorNode): void {
  try {
    resolveSettings(options);
  } catch (error) {
    throw error instanceof OptionError ? new OptionError(path, `its ${error.option} ${error.reason}`) : error;
  }
}

function underDialect(model: SchemaModel, { nullSequence, ignoresHeaderCase }: PackageDialect): SchemaModel {
  const added = nullSequence === undefined ? [] : [nullSequence];
  const columns = model.columns.map((column) => ({ ...column, missingValues: [...column.missingValues, ...added] }));
  return { ...model, columns, ignoresHeaderCase };
}

/** Fills in `resource` step by step, so that a faulty schema still leaves its files to be checked. */
function readInto(resource: Resource, node: DescriptorNode, folder: PackageFolder): void {
  // Before version 1, `path` was called `url`.
  const pathNode = [node.get('path'), node.get('url')].find(({ isEmpty }) => !isEmpty);
  const pathNodes = pathNode?.oneOrMore() ?? [];
  resource.name = node.get('name').isAbsent ? (pathNodes[0]?.string() ?? node.path) : node.get('name').text();
  const placeOf = ({ path }: DescriptorNode): string =>
    path === node.path
      ? `The resource ${quoted(resource.name)}`
      : `${path.slice(node.path.length).replace(/^\./, '')} (resource ${quoted(resource.name)})`;
  const notices = new Notices(placeOf, resource.notices);
  const skipped = reasonToSkip(node, pathNodes);
  if (skipped) return notices.add(node, ...skipped);

  const paths = pathNodes.map((each) => folder.locate(each, 'path'));
  resource.namedPaths = paths;
  notices.addStrayKeys(
    node,
    [...RESOURCE_KEYS, ...LOOK_ALIKE_KEYS, ...(Array.isArray(node.get('fields').value) ? [] : ['fields'])],
    [
      [SCHEMA_KEYS, 'inside "schema"'],
      [DIALECT_KEYS, 'inside "dialect"'],
    ],
  );
  const dialectNode = folder.readDialect(unlessRemote(node.get('dialect'), notices));
  const dialect = readPackageDialect(dialectNode, node.get('layout'), notices);
  const options = { ...dialect.options, ...readEncoding(node.get('encoding'), notices) };
  checkOptions(options, dialectNode);
  Object.assign(resource, { paths, dialect, options, integrity: readIntegrity(node, notices) });
  resource.statedCounts = readCounts(node, paths.length, notices);

  const schemaNode = unlessRemote(node.get('schema'), notices);
  if (schemaNode.isEmpty) return;
  resource.model = underDialect(folder.readSchema(schemaNode), dialect);
  resource.options.schema = compileSchema(resource.model);
}

/** Does not throw for a faulty resource, so that the others are still checked. */
export function readResource(node: DescriptorNode, folder: PackageFolder): Resource {
  const { path } = node;
  const resource: Resource = {
    name: path,
    place: path,
    namedPaths: [],
    paths: [],
    options: {},
    dialect: NO_DIALECT,
    notices: [],
  };
  try {
    readInto(resource, node, folder);
  } catch (error) {
    if (!(error instanceof OptionError || error instanceof Refusal)) throw error;
    resource.failure = error;
    if (resource.paths.length > 0)
      resource.notices.push({
        message: 'No value was checked, since the schema cannot be used.',
        help: 'Correct the schema.',
      });
  }
  return resource;
}
