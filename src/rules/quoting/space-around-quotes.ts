import { hasCertainFields } from '../helpers/certain-fields';
import { remove, safeIf } from '../helpers/edits';
import { type Change, defineRule, type Fault, reportEach } from '../rule';

function removeSpaces({ record, field }: Fault): Change {
  const end = record.fieldEnd(field);
  const afterClose = Math.min(end, record.contentEnd(field) + record.scanner.quote.length);
  return {
    edits: [remove(record, record.fieldStart(field), record.openingQuote(field)), remove(record, afterClose, end)],
  };
}

/**
 * Whether the two quotes may be text, such as ditto marks or inch marks. Most readers take a quote after a space for
 * text, so without the space they would join fields or records that they now keep apart.
 */
function mayBeText({ record, field }: Fault): boolean {
  if (record.openingQuote(field) === record.fieldStart(field)) return false;
  const { delimiter } = record.scanner.syntax;
  const value = record.value(field);
  const lines = value.split(/\r\n?|\n/);
  if (lines.length === 1) return false;
  const cells = lines.flatMap((line) => line.split(delimiter));
  const hasLoneQuote = cells[0].trim() === '' || cells[cells.length - 1].trim() === '';
  return hasLoneQuote || cells.length - 1 === (lines.length - 1) * record.fieldCount;
}

export const spaceAroundQuotes = defineRule({
  name: 'space-around-quotes',
  specRule: 9,
  severity: 'warn',
  summary: 'No spaces may stand outside the quotes of an enclosed field.',
  details:
    'The spec has readers drop them, but many take the quotes as text instead. The fix removes the spaces. It is unsafe if the quotes may be ditto marks on two lines.',
  examples: { bad: 'id,name\n1, "ash, red"\n', good: 'id,name\n1,"ash, red"\n' },
  fix: 'safe',
  create: reportEach(
    'space-around-quotes',
    ({ record, field, start }, column) => ({
      message: `There is a space ${start < record.openingQuote(field) ? 'before the opening' : 'after the closing'} quote${column}.`,
      help: 'Remove it, or move it inside the quotes if it is part of the value.',
    }),
    (fault) =>
      safeIf(hasCertainFields(fault.record, fault.table) && fault.table.certainty().quote && !mayBeText(fault), () =>
        removeSpaces(fault),
      ),
  ),
});
