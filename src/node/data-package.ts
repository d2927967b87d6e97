import { OptionError } from '../common/option-error';
import { quoted } from '../common/visible-text';
import { DescriptorNode } from '../schema/descriptor/descriptor-node';
import { Notices } from '../schema/descriptor/notices';
import { SCHEMA_KEYS } from '../schema/descriptor/standard-keys';
import type { Notice } from '../schema/model';
import { PackageFolder, type Refusal } from './package-folder';
import { readResource, type Resource } from './package-resource';
import { inFile } from './json-file';

/** Something in a package that fails the run. The rest of the package is still checked. */
export interface PackageFailure {
  resource: Resource;
  message: string;
  /** The package is wrong, and does not only name something that csv-lint will not open. */
  isMalformed: boolean;
}

function failureOf(resource: Resource, error: OptionError | Refusal): PackageFailure {
  const isMalformed = error instanceof OptionError;
  const message = isMalformed ? error.message : `The resource ${quoted(resource.name)} was refused: ${error.message}.`;
  return { resource, message, isMalformed };
}

/** The first foreign key of a resource that names what the package does not have. */
function faultyReference({ place, model }: Resource, resources: readonly Resource[]): OptionError | undefined {
  for (const { resource, referencedNames } of model?.foreignKeys ?? []) {
    if (resource === undefined) continue;
    const option = `${place}.schema.foreignKeys`;
    const target = resources.find(({ name }) => name === resource);
    if (!target) return new OptionError(option, `the package has no resource ${quoted(resource)}.`);
    const names = target.model?.columns.map((column) => column.name);
    const unknown = names && referencedNames.find((each) => !names.includes(each));
    if (unknown !== undefined)
      return new OptionError(option, `the resource ${quoted(resource)} has no field ${quoted(unknown)}.`);
  }
  return undefined;
}

/** A file that lists tables, each with its own schema and dialect. */
export interface Package {
  readonly path: string;
  readonly resources: Resource[];
  readonly failures: PackageFailure[];
  /** The descriptor, and the schemas and dialects that it names. */
  readonly files: string[];
  /** What the package asks for outside its resources, and is not checked. */
  readonly notices: Notice[];
  /** What is said of a file that the user named and the package does not have. */
  readonly unlistedFailure: string;
}

/** Reads a data package, or the descriptor of one resource. */
export function readDataPackage(path: string, descriptor: object): Package {
  const root = new DescriptorNode(descriptor, '');
  const folder = new PackageFolder(path, root);
  const isLoneResource = !('resources' in descriptor);
  const nodes = isLoneResource ? [root] : inFile(path, () => root.get('resources').items());
  const resources = nodes.map((node) => readResource(node, folder));
  const notices: Notice[] = [];
  if (!isLoneResource) {
    new Notices(undefined, notices).addStrayKeys(
      root,
      ['resources', 'sources', 'schemas', 'dialects'],
      [
        [['schema', 'dialect'], 'in the resource that it is for'],
        [SCHEMA_KEYS, 'inside a resource\'s "schema"'],
      ],
    );
  }
  const failures = resources.flatMap((resource) => {
    const error = resource.failure ?? (isLoneResource ? undefined : faultyReference(resource, resources));
    return error ? failureOf(resource, error) : [];
  });
  const unlistedFailure = 'This file is not a resource of the data package.';
  return { path, resources, failures, files: folder.files, notices, unlistedFailure };
}
