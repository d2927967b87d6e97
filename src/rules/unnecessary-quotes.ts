import type { RawRecord, Span } from '../parser/record';
import { remove } from './edits';
import { needsQuotes } from './needs-quotes';
import { defineRule, type FileContext, inFields, NOWHERE } from './rule';

function findIn(record: RawRecord, file: FileContext, field: number): Span | undefined {
  const open = record.openingQuote(field);
  if (open < 0) return undefined;
  const value = record.value(field);
  const place = { field, fieldCount: record.fieldCount, isFirstRecord: record.number === 1 };
  if (needsQuotes(value, file.syntax, place) || (field === 0 && file.isSkippedLine(value))) return undefined;
  // Without its quotes this would be a trailing delimiter, and be cut.
  if (field >= file.layout.width && value === '') return undefined;
  return { start: open, end: record.contentEnd(field) + record.scanner.quote.length, field };
}

export const unnecessaryQuotes = defineRule({
  name: 'unnecessary-quotes',
  specRule: 10,
  severity: 'off',
  summary: 'Only the fields that need quotes should have them.',
  details:
    'Quotes are needed around a delimiter, a quote or a line break, and where the line would otherwise read as ' +
    'something else: a blank line, a comment, a trailing delimiter. The fix removes the others.',
  examples: { bad: 'id,name\n1,"ash"\n', good: 'id,name\n1,ash\n' },
  check: {
    on: 'every-record',
    find: (record, file) => (record.isGuess ? NOWHERE : inFields(record, (field) => findIn(record, file, field))),
  },
  describe: () => ({ message: 'This field does not need its quotes.', help: 'Remove them, or run --fix.' }),
  fixer: {
    safety: 'safe',
    // Spaces outside the quotes go with them, or they would become part of the value.
    make: ({ record, field }) => ({
      edits: [
        remove(record.fieldStart(field), record.contentStart(field)),
        remove(record.contentEnd(field), record.fieldEnd(field)),
      ],
    }),
  },
});
