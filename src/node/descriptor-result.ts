import { FindingList } from '../lint/finding-list';
import { FILE_START } from '../lint/report';
import type { KnownFindings } from '../lint/known-findings';
import type { Settings } from '../lint/settings';
import type { FileResult } from '../reporters/reporter';
import { schemaDescriptor } from '../rules/schema/schema-descriptor';
import type { Notice } from '../schema/model';
import { emptyResult } from './failure';

export const reportsNotices = ({ levels }: Settings): boolean => levels.has(schemaDescriptor.name);

/** Findings on a package's own descriptor, for the resources that have no file to report on. */
export function descriptorResult(
  path: string,
  notices: readonly Notice[],
  settings: Settings,
  known?: KnownFindings,
): FileResult {
  const list = new FindingList(settings);
  const tally = list.startTally(
    schemaDescriptor,
    settings.levels.get(schemaDescriptor.name) === 'error' ? 'error' : 'warning',
  );
  for (const notice of notices) {
    const report = { describe: () => notice };
    if (!known?.claim({ rule: schemaDescriptor, report, line: undefined, continues: false }) && list.count(tally))
      list.list(tally, { position: FILE_START }, null, report, null);
  }
  const { errorCount, warningCount } = list;
  const findings = list.sorted();
  const empty = emptyResult(path);
  const omittedCount = errorCount + warningCount - findings.length;
  return {
    ...empty,
    report: { ...empty.report, valid: errorCount === 0, errorCount, warningCount, omittedCount, findings },
    counts: list.counts(),
    isDescriptor: true,
  };
}
