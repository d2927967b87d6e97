import { lineEndingName } from '../common/wording';
import type { RawRecord, Span } from '../parser/record';
import { DOUBLED_ENDING } from '../parser/syntax';
import { replaceEnding, safeUnlessGuessed } from './edits';
import { defineRule, endingOf, type FileContext, NOWHERE } from './rule';

/** A missing ending and a doubled one have rules of their own. */
export function findUnwantedEnding(record: RawRecord, file: FileContext): readonly Span[] {
  const { ending } = record;
  const isUnwanted =
    record.kind === 'fields' && ending !== file.wantedEnding && ending !== '' && ending !== DOUBLED_ENDING;
  return isUnwanted ? [endingOf(record)] : NOWHERE;
}

export const lineEnding = defineRule({
  name: 'line-ending',
  specRule: 14,
  severity: 'off',
  summary: 'Records must end with the wanted line break, CRLF unless another is asked for.',
  details:
    '--line-ending turns this rule on, and it replaces mixed-line-endings. ' +
    'The fix converts the ends of records, and leaves line breaks inside values alone.',
  examples: { bad: 'id,name\n1,ash\n', good: 'id,name\r\n1,ash\r\n' },
  once: true,
  check: { on: 'doubtful-lines', find: findUnwantedEnding },
  describe: ({ record, file }) => ({
    message: `Records must end with ${lineEndingName(file.wantedEnding)}, and this is the first that ends with ${lineEndingName(record.ending)}.`,
    help: 'Run --fix to convert them all.',
  }),
  fixer: { safety: 'safe', safetyOf: safeUnlessGuessed, make: replaceEnding },
});
