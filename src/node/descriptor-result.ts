import type { Expected } from '../baseline/matcher';
import type { Settings } from '../lint/settings';
import type { FileResult } from '../reporters/reporter';
import type { Rule } from '../rules/rule';
import { schemaDescriptor } from '../rules/schema/schema-descriptor';
import type { Notice } from '../schema/model';
import { lintContent } from './lint-file';

export const reportsNotices = ({ levels }: Settings): boolean => levels.has(schemaDescriptor.name);

async function* noContent(): AsyncGenerator<Uint8Array> {}

/** Findings on a package's own descriptor, for the resources that have no file to report on. */
export async function descriptorResult(
  path: string,
  notices: readonly Notice[],
  settings: Settings,
  expected?: Expected,
): Promise<FileResult> {
  const create: Rule['create'] = ({ reportAt }) => ({
    end: () => notices.forEach((notice) => reportAt('file', { describe: () => notice })),
  });
  const rules = [{ ...schemaDescriptor, create }];
  return { ...(await lintContent(path, noContent(), { ...settings, rules }, { expected })), isDescriptor: true };
}
