// CSV on the Web metadata lists its tables as a data package lists its resources, so it is checked as one.

import { resolve } from 'node:path';
import { OptionError } from '../common/option-error';
import { quoted } from '../common/visible-text';
import { compileSchema } from '../schema/checks/compile';
import { DescriptorNode } from '../schema/descriptor/descriptor-node';
import type { ListedTable, TableGroup } from '../schema/front-end';
import { loadFrontEnd } from '../schema/load-front-end';
import { tableFor } from '../schema/table-choice';
import type { Package, PackageFailure } from './data-package';
import { NO_DIALECT, type PackageDialect } from './package-dialect';
import { PackageFolder, Refusal } from './package-folder';
import { checkOptions, type Resource } from './package-resource';
import { atLine, filesOfSchema } from './schema-file';

function dialectOf({ dialect: { options, skipRows, headerRowCount } }: ListedTable): PackageDialect {
  const rows = (first: number, length: number): number[] => Array.from({ length }, (_, index) => first + index);
  return {
    ...NO_DIALECT,
    options: {
      ...options,
      header: headerRowCount > 0,
      skipLines: 0,
      // These rules see only the last row of the header.
      ...(headerRowCount > 1 && { rules: { 'duplicate-header': 'off', 'empty-header': 'off' } }),
    },
    headerRows: rows(skipRows + 1, headerRowCount),
    headerJoin: null,
    commentRows: headerRowCount > 0 ? [] : rows(1, skipRows),
  };
}

function resourceOf(table: ListedTable, folder: PackageFolder): Resource {
  const { name, place, model, notices } = table;
  const dialect = dialectOf(table);
  checkOptions(dialect.options, new DescriptorNode(undefined, place).get('dialect'));
  const options = { ...dialect.options, ...(model && { schema: compileSchema(model) }) };
  const resource = { name, place, model, notices, dialect, options };
  try {
    const paths = [folder.locate(new DescriptorNode(name, place), 'url')];
    return { ...resource, paths, namedPaths: paths };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { ...resource, paths: [], namedPaths: [], failure: error };
  }
}

function failuresOf(resource: Resource): PackageFailure[] {
  const { name, failure } = resource;
  const message = `The table ${quoted(name)} was refused: ${failure?.message}. Name a local file to check that in its place.`;
  return failure ? [{ resource, message, isMalformed: failure instanceof OptionError }] : [];
}

/**
 * `givenPaths` are the files that the user named. One that the metadata does not list takes the place of the table
 * that it fits, also for the foreign keys of the other tables.
 */
export function openTableGroup(path: string, content: object, givenPaths: readonly string[]): Package {
  const folder = new PackageFolder(path, new DescriptorNode(content, ''));
  const { tables, notices } = atLine(
    path,
    content,
    () => loadFrontEnd('csvw').readTableGroup?.(content, '') as TableGroup,
  );
  const listed = atLine(path, content, () => tables.map((table) => resourceOf(table, folder)));
  const given = new Set(givenPaths.map((each) => resolve(each)));
  const listedPaths = new Set(listed.flatMap(({ paths }) => paths.map((each) => resolve(each))));
  const unlisted = givenPaths.filter((each) => !listedPaths.has(resolve(each)));
  const chosen = unlisted.map((each) => tableFor(resolve(each), tables));
  const resources = listed.flatMap((resource, index) => {
    const others = unlisted
      .filter((_, at) => chosen[at] === tables[index])
      .map((other): Resource => ({
        ...resource,
        place: other,
        paths: [other],
        namedPaths: [other],
        failure: undefined,
      }));
    return others.length === 0 || resource.paths.some((each) => given.has(resolve(each)))
      ? [resource, ...others]
      : others;
  });
  return {
    path,
    resources,
    failures: resources.flatMap(failuresOf),
    files: filesOfSchema(path, content),
    notices,
    unlistedFailure: 'The metadata has several tables, and none of them is plainly this file.',
  };
}
