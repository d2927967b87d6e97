import type { FileStats } from '../../table/table';
import { spoilsValues } from '../../table/table-violations';
import type { RuleContext } from '../rule';

/**
 * Some faults keep values from being checked. Unless such a fault fails the file, the user must be told. `standard` is
 * what the values were to be checked against, such as "the schema".
 */
export function warnIfUnchecked(
  { table, levelOf, warnUnchecked }: RuleContext,
  stats: FileStats,
  standard: string,
): void {
  function warnUnless(rule: string, message: string): void {
    const condition = levelOf(rule) === 'error' ? ', in a run without the baseline' : '';
    warnUnchecked({ message, help: `Correct that. The rule ${rule} shows where it is${condition}.` }, rule);
  }
  const { header, layout } = table;
  const none = `No value was checked against ${standard}, because`;
  if (table.fileType) warnUnless('not-csv', `${none} the file is not CSV.`);
  else if (table.betterDelimiter) warnUnless('wrong-delimiter', `${none} the delimiter is wrong.`);
  else if (header && header.valueCount !== layout.width)
    warnUnless(
      header.violations.find(({ kind }) => spoilsValues(kind))?.kind ?? 'header-field-count',
      `${none} the header has the wrong number of fields.`,
    );
  else if (stats.hasUnreadPart && !stats.wasStopped)
    warnUnless('merge-conflict', `The records in a merge conflict were not checked against ${standard}.`);
}
