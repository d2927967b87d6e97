import { existsSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { getOrMake } from '../common/cached';
import { isPlainObject } from '../common/plain-object';
import { DescriptorNode } from '../schema/descriptor/descriptor-node';
import { readModel } from '../schema/descriptor/read-model';
import type { SchemaModel } from '../schema/model';
import { inFile, readDescriptorFile } from './json-file';
import { isInside } from './paths';

/** Part of a resource that is well formed, but that must not be opened. */
export class Refusal extends Error {}

export function isRemote(location: unknown): boolean {
  return typeof location === 'string' && /^[a-z][a-z\d+.-]+:\/\//i.test(location);
}

/** Finds what a package's descriptor names, and never leaves the folder that it is in. */
export class PackageFolder {
  /** The descriptor, and the schemas and dialects that were read. */
  readonly files: string[];
  private readonly folder: string;
  /** Several resources may name one schema file. */
  private readonly modelsByPath = new Map<string, SchemaModel>();

  constructor(
    path: string,
    private readonly root: DescriptorNode,
  ) {
    this.files = [path];
    this.folder = dirname(path);
  }

  locate(node: DescriptorNode, what: string): string {
    const location = node.string();
    if (isRemote(location))
      throw new Refusal(`its ${what} is remote (${location}), and csv-lint makes no network request`);
    const path = join(this.folder, location);
    const isOutside = isAbsolute(location) || /^(~|[a-z]:)/i.test(location) || !isInside(this.folder, path);
    if (isOutside || (existsSync(path) && !isInside(realpathSync(this.folder), realpathSync(path)))) {
      throw new Refusal(`its ${what} (${location}) leaves the package's folder`);
    }
    return path;
  }

  readDialect(given: DescriptorNode): DescriptorNode {
    const node = this.withoutReference(given, 'dialects');
    if (typeof node.value !== 'string') return node;
    const path = this.locate(node, 'dialect');
    this.files.push(path);
    return new DescriptorNode(readDescriptorFile(path), node.path);
  }

  readSchema(given: DescriptorNode): SchemaModel {
    const node = this.withoutReference(given, 'schemas');
    if (typeof node.value !== 'string') return readModel(node.object(), node.path);
    const path = this.locate(node, 'schema');
    return getOrMake(this.modelsByPath, path, () => {
      this.files.push(path);
      const descriptor = readDescriptorFile(path);
      return inFile(path, () => readModel(descriptor, ''));
    });
  }

  /** Before version 1, resources could share what the package holds in `schemas`, by name or as `#/schemas/name`. */
  private withoutReference(node: DescriptorNode, section: string): DescriptorNode {
    const shared = this.root.get(section);
    if (typeof node.value !== 'string' || !isPlainObject(shared.value)) return node;
    const target = shared.get(node.value.replace(`#/${section}/`, ''));
    return target.isAbsent ? node : target;
  }
}
