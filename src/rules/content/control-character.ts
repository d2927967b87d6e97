import { hasBytesAt } from '../../common/bytes';
import { UTF8_BOM } from '../../common/utf8';
import type { Wording } from '../../common/wording';
import { characterName } from '../helpers/character-names';
import { newValue, remove, removeLine, unsafe } from '../helpers/edits';
import { type Change, defineRule, type Fault, reportEach } from '../rule';

const HELP: Record<string, string | undefined> = {
  '\ufeff': 'Were several files joined? Remove it, or it becomes part of this value.',
  '\x1a': 'Remove it. Some programs stop reading here.',
  '\0': 'Remove it. Many programs reject it, or cut the value short.',
};

const characterOf = ({ record, start, end }: Fault): string => record.text(start, Math.min(end, start + 3))[0];

function describe(fault: Fault, column: string): Wording {
  const character = characterOf(fault);
  const usual =
    character >= '\x80'
      ? 'Was Windows-1252 text converted as if it were Latin-1? Convert it again.'
      : 'Remove it, unless it is meant.';
  return { message: `There is ${characterName(character)}${column || ' here'}.`, help: HELP[character] ?? usual };
}

function changeFor({ record, start, end, field }: Fault): Change {
  if (record.kind === 'end-mark') return removeLine(record);
  const edits = [remove(record, start, end)];
  if (field < 0) return { edits };
  // A field's control characters are all removed in one round, so each of its changes expects the same value.
  const { delimiter, quote, escape, recordSeparator } = record.scanner.syntax;
  const syntax = [delimiter, quote, escape, recordSeparator].join('\t');
  const value = record
    .value(field)
    .replace(/[^\P{Cc}\t\r\n]/gu, (control) => (syntax.includes(control) ? control : ''));
  const startsWithMark = field === 0 && hasBytesAt(record.bytes, record.start, UTF8_BOM);
  return { edits, valueChanges: newValue(field, startsWithMark ? value.replace(/^\ufeff/, '') : value) };
}

export const controlCharacter = defineRule({
  name: 'control-character',
  specRule: null,
  severity: 'warn',
  summary: 'A file should hold no control characters other than tabs and line breaks.',
  details:
    'A byte-order mark that starts a later record counts as one. A run of the same is one finding. The fix removes them.',
  examples: { bad: 'id,code\n1,AB\0CD\n', good: 'id,code\n1,ABCD\n' },
  fix: 'unsafe',
  create: reportEach('control-character', describe, (fault) => unsafe(() => changeFor(fault))),
});
