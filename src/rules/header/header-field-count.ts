import { counted, delimiterName, withSeparators } from '../../common/wording';
import { defineRule, type Fault, reportEach } from '../rule';
import { comment, otherDelimiter } from '../helpers/cause-hints';

function usualCause({ record, table }: Fault): string {
  const missing = table.layout.width - record.fieldCount;
  if (missing < 0) return 'Remove the names that have no column, or give every record its empty last fields.';
  const name = delimiterName(table.syntax.delimiter);
  const splitter = name === 'comma' ? 'a comma, such as a decimal or thousands comma,' : `a ${name}`;
  const rowNames = missing === 1 ? '; R leaves out that of its row names' : '';
  return `Does ${splitter} split a value in every record? Enclose those values. Otherwise add the ${counted(missing, 'missing name')}${rowNames}.`;
}

export const headerFieldCount = defineRule({
  name: 'header-field-count',
  specRule: 3,
  severity: 'error',
  summary: 'The header must have as many fields as the records.',
  details:
    'The header is blamed when at least three records follow, none has its count and nearly all agree on another. ' +
    'Otherwise the header sets the width, and the records get field-count.',
  examples: { bad: 'id,name\n1,ash,4\n2,elm,5\n3,oak,6\n', good: 'id,name,qty\n1,ash,4\n2,elm,5\n3,oak,6\n' },
  create: (context) =>
    reportEach('header-field-count', (fault) => ({
      message: `The header has ${counted(fault.record.fieldCount, 'field')}, but the records have ${withSeparators(fault.table.layout.width)}.`,
      help: otherDelimiter(fault) ?? usualCause(fault),
      ...comment(fault, context.settings),
    }))(context),
});
