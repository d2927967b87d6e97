import { hasCertainFields } from '../helpers/certain-fields';
import { remove, safeIf } from '../helpers/edits';
import type { Change, Description, Fix } from '../report';
import { defineRule, type Fault, reportEach } from '../rule';

function removeSpaces({ record, field }: Fault): Change {
  const end = record.fieldEnd(field);
  const afterClose = Math.min(end, record.contentEnd(field) + record.scanner.quote.length);
  return {
    edits: [remove(record.fieldStart(field), record.openingQuote(field)), remove(afterClose, end)],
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

function describe(fault: Fault, column: string): Description {
  const { record, field, start } = fault;
  return {
    message: `There is a space ${start < record.openingQuote(field) ? 'before the opening' : 'after the closing'} quote${column}.`,
    help: mayBeText(fault)
      ? 'It was read as opening a value of several lines. If it is a ditto mark or other text, enclose its field and double it. Otherwise remove the space.'
      : 'Remove it, or move it inside the quotes if it is part of the value.',
  };
}

function fixFor(fault: Fault): Fix | undefined {
  const { record, table } = fault;
  if (mayBeText(fault)) return undefined;
  return safeIf(hasCertainFields(record, table) && table.certainty().quote, () => removeSpaces(fault));
}

export const spaceAroundQuotes = defineRule({
  name: 'space-around-quotes',
  specRule: 9,
  severity: 'warn',
  summary: 'No spaces may stand outside the quotes of an enclosed field.',
  details:
    'The spec has readers drop them, but many take the quotes as text instead. The fix removes the spaces. There is none if the quotes may be ditto marks on two lines.',
  examples: { bad: 'id,name\n1, "ash, red"\n', good: 'id,name\n1,"ash, red"\n' },
  fix: 'safe',
  create: reportEach('space-around-quotes', describe, fixFor),
});
