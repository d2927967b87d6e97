import type { RawRecord } from '../../parser/record';
import { hasSoundValues } from '../../table/table-violations';
import { replaceValue } from '../helpers/edits';
import { inColumn, quotedAround } from './helpers/evidence';
import { defineValueRule, eachName } from './helpers/value-check';
import type { SurveyedCell } from './helpers/value-survey';

export const twiceEncodedText = defineValueRule({
  name: 'twice-encoded-text',
  summary: 'Text should not be UTF-8 that was read in an old encoding and saved again.',
  details:
    'It turns José into JosÃ©. Windows-1252, Latin-1 and Mac Roman are recognised. The fix restores the original, if every character outside ASCII can be restored.',
  examples: { bad: 'id,name\n1,Jos\xc3\x83\xc2\xa9\n', good: 'id,name\n1,Jos\xc3\xa9\n' },
  fix: 'unsafe',
  check(context) {
    const { table, levelOf } = context;
    const { mayBeTwiceEncoded, repairOf } =
      require('./helpers/twice-encoded') as typeof import('./helpers/twice-encoded');
    const repaired = (text: string): string => repairOf(text)?.text ?? text;
    /** The last answer of `explains`, since one value can have very many control characters. */
    let explained = { offset: -1, isExplained: false };

    function check({ record, field, start, end }: SurveyedCell): void {
      if (!mayBeTwiceEncoded(record.bytes, start, end)) return;
      const text = record.value(field);
      const repair = repairOf(text);
      if (!repair) return;
      // An old encoding may not have the original's characters.
      const canFix = repair.isComplete && table.encoding.name.startsWith('utf');
      context.report(record, record.fieldSpan(field), {
        describe: (column) => ({
          message: `${quotedAround(text, repair.start)}${inColumn(column, field)} was encoded twice: it is ${quotedAround(repair.text, repair.start)} read as ${repair.encoding}.`,
          help: `${repair.isComplete ? 'Restore the text' : 'Part of it may be lost, so take it from the source'}, and open the source as UTF-8 next time.`,
        }),
        fix: canFix ? replaceValue(field, repaired) : undefined,
      });
    }

    function explainsControls(record: RawRecord, field: number): boolean {
      if (field < 0 || levelOf('control-character') === 'error') return false;
      const offset = record.offsetOf(record.fieldStart(field));
      if (offset !== explained.offset) {
        const repair = repairOf(record.value(field));
        const isExplained = repair !== undefined && !/[^\P{Cc}\t\r\n]/u.test(repair.text) && hasSoundValues(record);
        explained = { offset, isExplained };
      }
      return explained.isExplained;
    }

    return {
      nonAscii: check,
      header: eachName(check),
      explains: { 'control-character': (record, { field }) => explainsControls(record, field) },
    };
  },
});
