import { encodeUtf8 } from '../../common/utf8';
import { delimiterName, type Wording } from '../../common/wording';
import { readStrictly } from '../../parser/fields';
import { RawRecord } from '../../parser/record';
import { Scanner } from '../../parser/scanner';
import { replace, unsafe } from '../helpers/edits';
import type { Change } from '../report';
import { defineRule } from '../rule';

function describe(delimiter: string): Wording {
  return {
    message: `Each line is a whole record in quotes, so the file is one column, not a table with the ${delimiterName(delimiter)}.`,
    help: 'Did a spreadsheet open it with another delimiter and save it? Export it again, or remove the outer quotes.',
  };
}

/** The values of the record that is inside the quotes, if it is exactly one sound record. */
function valuesInside(record: RawRecord, inner: RawRecord): string[] | undefined {
  if (record.fieldCount > 1 || record.hasQuoteFault || record.openingQuote(0) < 0) return undefined;
  const bytes = encodeUtf8(record.value(0));
  inner.scanner.look(bytes, bytes.length);
  return readStrictly(inner, 0) && inner.end === bytes.length && inner.fieldCount > 1 ? inner.values() : undefined;
}

export const enclosedRecords = defineRule({
  name: 'enclosed-records',
  severity: 'warn',
  summary: 'Quotes should enclose fields, not whole records.',
  details:
    'Such a file is valid, but every program reads it as one column. The fix removes the outer quotes of each line. ' +
    'It is withheld if some line does not hold one sound record.',
  examples: { bad: '"id,name"\n"1,ash"\n"2,elm"\n', good: 'id,name\n1,ash\n2,elm\n' },
  fix: 'unsafe',
  once: true,
  scope: 'file',
  leavesUnread: 'table',
  create({ table, report, limitFixes }) {
    const delimiter = table.enclosedDelimiter;
    if (delimiter === undefined) return {};
    const inner = new RawRecord(new Scanner({ ...table.syntax, delimiter }, true));
    return {
      record(record) {
        if (record.start === record.end) return;
        const values = valuesInside(record, inner);
        if (!values || record.has('invalid-encoding')) return limitFixes(null);
        const change = (): Change => ({
          edits: [replace(record.start, record.end, record.value(0))],
          records: [values],
        });
        report(record, record.fieldSpan(-1), { describe: () => describe(delimiter), fix: unsafe(change) });
      },
    };
  },
});
