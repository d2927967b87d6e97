import { advice, RUN_FIX } from '../../common/advice';
import { needsQuotes } from '../../parser/needs-quotes';
import type { RawRecord } from '../../parser/record';
import { isNullWord } from '../../values/missing';
import { hasCertainFields } from '../helpers/certain-fields';
import { remove, safeIf } from '../helpers/edits';
import { defineRule, offInExport, type RuleContext } from '../rule';

function hasUnnecessaryQuotes(record: RawRecord, field: number, { table, settings }: RuleContext): boolean {
  if (record.openingQuote(field) < 0) return false;
  const value = record.value(field);
  const place = { field, fieldCount: record.fieldCount, isFirstRecord: record.number === 1 };
  if (needsQuotes(value, table.syntax, place)) return false;
  const wouldBeSkipped =
    field === 0 &&
    (settings.comments.some((prefix) => value.startsWith(prefix)) || settings.matchesSkipPattern?.(value));
  // Without its quotes, an empty field past the last column would be a trailing delimiter, and be removed.
  return !wouldBeSkipped && (field < table.layout.width || value !== '');
}

/** Databases read `""` as empty and nothing as null, many readers trim what is not enclosed, and some skip `#` lines. */
function isOnlyStyle(record: RawRecord, field: number, { table }: RuleContext): boolean {
  const value = record.value(field);
  const isNull = isNullWord(record.bytes, record.contentStart(field), record.contentEnd(field));
  const mayBeReadOtherwise = isNull || /^\s|\s$/.test(value) || (field === 0 && /^(#|\/\/)/.test(value));
  return !mayBeReadOtherwise && table.certainty().quote && hasCertainFields(record, table);
}

export const unnecessaryQuotes = defineRule({
  name: 'unnecessary-quotes',
  specRule: 10,
  severity: 'off',
  summary: 'Only the fields that need quotes should have them.',
  details:
    'Quotes are needed around a delimiter, a quote or a line break, and where the line would otherwise read as ' +
    'something else: a blank line, a comment, a trailing delimiter. The fix removes the others. ' +
    'It is unsafe for an empty value, NULL, or a value with a space at either end, which some readers would then read otherwise.',
  examples: { bad: 'id,name\n1,"ash"\n', good: 'id,name\n1,ash\n' },
  fix: 'safe',
  levelInExport: offInExport,
  create: (context) => ({
    fastPath: { passOver: (run, from) => run.nextWithPlainEnclosedField(from), learnsNothing: true },
    record(record) {
      for (let field = 0; field < record.fieldCount && !record.isGuess; field++) {
        if (!hasUnnecessaryQuotes(record, field, context)) continue;
        const [start, end] = [record.contentStart(field), record.contentEnd(field)];
        context.report(
          record,
          { start: record.openingQuote(field), end: end + record.scanner.quote.length, field },
          {
            describe: (column) => ({
              message: `This field${column} does not need its quotes.`,
              help: advice`Remove them, or ${RUN_FIX}.`,
            }),
            // Spaces outside the quotes go with them, or they would become part of the value.
            fix: safeIf(isOnlyStyle(record, field, context), () => ({
              edits: [remove(record.fieldStart(field), start), remove(end, record.fieldEnd(field))],
            })),
          },
        );
      }
    },
  }),
});
