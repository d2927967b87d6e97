import { quoted } from '../../common/visible-text';
import { counted, delimiterName, withSeparators } from '../../common/wording';
import { cellsOf } from '../../values/cells';
import { linesFrom } from '../../parser/guess/lines-ahead';
import { Scanner } from '../../parser/scanner';
import { defineRule, type Fault, reportEach } from '../rule';
import { comment, otherDelimiter } from '../helpers/cause-hints';

const DATE = String.raw`\d\d([-/.])\d\d\1\d{4}|\d{4}([-/.])\d\d\2\d\d`;
/** Two values with no delimiter between them: a date beside other text, a number beside a word, or another delimiter. */
const formsOfTwoValues = (): RegExp[] => [
  new RegExp(String.raw`\w(?:${DATE})$`),
  new RegExp(String.raw`^(?:${DATE})(?!T\d\d)\w`),
  /^\d+\p{Lu}\p{Ll}{2}|\p{Ll}{3}\d+$/u,
  /^[^;|\t]+[;|\t][^;|\t]+$/,
];
const JUDGED_RECORDS = 40;

/** For a header with one name too many: the column in which every value looks like two. */
function columnsRunTogether({ record, table }: Fault): string | undefined {
  const { width } = table.layout;
  if (record.fieldCount !== width + 1) return undefined;
  const { bytes, start } = table.columnSource.sample();
  const scanner = Scanner.over(table.syntax, bytes);
  const rows: string[][] = [];
  for (const line of linesFrom({ scanner, origin: 0, start }, () => false))
    if (line.record.fieldCount === width && rows.push(cellsOf(line.record)) === JUDGED_RECORDS) break;
  const forms = formsOfTwoValues();
  const column =
    rows[0]?.findIndex((_, index) => forms.some((form) => rows.every((row) => form.test(row[index])))) ?? -1;
  if (column < 0) return undefined;
  const names = [column, column + 1].map((field) => quoted(record.value(field))).join(' and ');
  return `Do the columns ${names} run together in every record, as in ${quoted(rows[0][column])}? Then add the ${delimiterName(table.syntax.delimiter)} between their values. Otherwise remove the name that has no column.`;
}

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
  create: reportEach('header-field-count', (fault, _, settings) => ({
    message: `The header has ${counted(fault.record.fieldCount, 'field')}, but the records have ${withSeparators(fault.table.layout.width)}.`,
    help: otherDelimiter(fault)?.help ?? columnsRunTogether(fault) ?? usualCause(fault),
    ...comment(fault, settings),
  })),
});
