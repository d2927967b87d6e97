import type { FileStats } from '../../table/table';
import { spoilsValues } from '../../table/table-violations';
import { defineRule, type RuleContext } from '../rule';
import { ID, NAME, reportCells, schemaColumns, withSchema } from './with-schema';

/** Some faults keep values from being checked. Unless such a fault fails the file, the user must be told. */
function warnIfUnchecked({ table, levelOf, shared, warnUnchecked }: RuleContext, stats: FileStats): void {
  function warnUnless(rule: string, message: string): void {
    const condition = levelOf(rule) === 'error' ? ', in a run without the baseline' : '';
    warnUnchecked({ message, help: `Correct that. The rule ${rule} shows where it is${condition}.` }, rule);
  }
  const none = 'No value was checked against the schema, because';
  if (table.fileType) warnUnless('not-csv', `${none} the file is not CSV.`);
  else if (table.betterDelimiter) warnUnless('wrong-delimiter', `${none} the delimiter is wrong.`);
  else if (stats.recordCount > 0 && !shared(schemaColumns).isUsable)
    warnUnless(
      table.header?.violations.find(({ kind }) => spoilsValues(kind))?.kind ?? 'header-field-count',
      `${none} the header has the wrong number of fields.`,
    );
  else if (stats.hasUnreadPart && !stats.wasStopped)
    warnUnless('merge-conflict', 'The records in a merge conflict were not checked against the schema.');
}

export const schemaType = defineRule({
  name: 'schema-type',
  severity: 'error',
  summary: "A value must have its field's type and format.",
  details: 'Missing values are not checked, and neither is a record with a structural error.',
  examples: {
    bad: 'id,name\none,ash\n',
    good: 'id,name\n1,ash\n',
    options: { schema: { fields: [ID, NAME] } },
  },
  create(context) {
    withSchema(() => reportCells(context, 'type'))(context);
    return context.settings.schema ? { end: (stats) => warnIfUnchecked(context, stats) } : {};
  },
});
