import { type EnclosedLines, findEnclosedLines } from '../../parser/guess/enclosed-lines';
import type { RawRecord } from '../../parser/record';
import { unescaped } from '../../parser/unescape';
import { orNeverQuotes } from '../helpers/cause-hints';
import { enclose, insert, unsafe } from '../helpers/edits';
import type { Change, Edit } from '../report';
import { defineRule } from '../rule';

/** Encloses each of the two values that has a quote, which leaves the line breaks between them outside any quotes. */
function restoreRecords(record: RawRecord, { field, cells }: EnclosedLines): Change {
  const width = record.fieldCount;
  const values = record.values();
  const records = [values.slice(0, field)];
  const edits: Edit[] = [];
  for (const [index, cell] of cells.entries()) {
    const [isFirst, isLast] = [index === 0, index === cells.length - 1];
    const [start, end] = [isFirst ? record.fieldStart(field) : cell[0], isLast ? record.fieldEnd(field) : cell[1]];
    if (!isFirst && (field + index) % width === 0) {
      records.push([]);
      edits.push({ ...insert(start, ''), startsRecord: true });
    }
    if (isFirst || isLast) edits.push(...enclose(record, start, end));
    records[records.length - 1].push(unescaped(record.text(start, end), record.scanner.syntax, false));
  }
  records[records.length - 1] = records[records.length - 1].concat(values.slice(field + 1));
  return { edits, records };
}

export const swallowedRecords = defineRule({
  name: 'swallowed-records',
  severity: 'warn',
  summary: 'Two stray quotes should not make one value out of several records.',
  details:
    'If one value starts with a quote and a later one in the same column ends with a quote, all between them is one field. ' +
    'The file is valid, so readers lose those records without an error. ' +
    'It is reported where each line has the width of the table, and the lines fit the columns clearly better than the one long value does. ' +
    'It is not reported if the value holds a doubled quote, or starts in the header. ' +
    'The fix makes the lines records again, and keeps both quotes as text.',
  examples: {
    bad: 'id,item,qty\n1,"pipe,4\n2,cap,5\n3,nail 3",6\n4,bolt,7\n',
    good: 'id,item,qty\n1,"""pipe",4\n2,cap,5\n3,"nail 3""",6\n4,bolt,7\n',
  },
  fix: 'unsafe',
  create: ({ table, report }) => ({
    violations: {
      'swallowed-records'(record, span) {
        const lines = findEnclosedLines(record);
        if (!lines) return;
        const lineCount = (lines.cells.length - 1) / record.fieldCount + 1;
        report(record, span, {
          describe: (column) => ({
            message: `This quote${column} opens a value of ${lineCount} lines, each of which looks like a record.`,
            ...orNeverQuotes(
              { ...span, record, table },
              'If this quote and the closing one are text, enclose each of their two fields in quotes, and double the quote inside.',
            ),
          }),
          fix: unsafe(() => restoreRecords(record, lines)),
        });
      },
    },
  }),
});
