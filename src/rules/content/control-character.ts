import { hasBytesAt } from '../../common/bytes';
import { UTF8_BOM } from '../../common/utf8';
import type { Wording } from '../../common/wording';
import type { RawRecord } from '../../parser/record';
import type { Span } from '../../parser/violation';
import { shiftedEncodingOf } from '../../table/shifted-text';
import { describeShifts } from '../encoding/invalid-encoding';
import { characterName } from '../helpers/character-names';
import { newValue, remove, removeLine, unsafe } from '../helpers/edits';
import type { Change } from '../report';
import { defineRule } from '../rule';

const CONTROLS = /[\0-\x08\v\f\x0e-\x1f\x7f-\x9f]+/g;
/** The UTF-8 bytes of a character, each read as a character itself. At least one of them became a C1 control. */
const looksTwiceEncoded = (text: string): boolean =>
  /[Â-ÅÎ-Ñ×-Û][\x80-\x9f]|[à-ô](?=\P{ASCII}{2})\P{ASCII}{0,2}[\x80-\x9f]/u.test(text);

const SEPARATORS = '\x1c\x1d\x1e\x1f';
const LINE_BREAKS = '\v\f';

const HELP: Record<string, string | undefined> = {
  '\ufeff': 'Were several files joined? Remove it, or it becomes part of this value.',
  '\x1a': 'Remove it. Some programs stop reading here.',
  '\0': 'Remove it. Many programs reject it, or cut the value short.',
  '\x1b': 'Is it the start of a colour code for a terminal? Remove the whole code.',
  '\x85': 'It stands for a line break, or for "…" in Windows-1252 text that was converted as Latin-1. Replace it.',
};

/** What holds for all the control characters of one value, or of a line that is not a record. */
interface Judgement {
  isTwiceEncoded: boolean;
  /** The value without them, if removing them loses nothing. */
  cleaned: string | undefined;
}

const isC1 = (character: string): boolean => character >= '\x80' && character <= '\x9f';
const isGap = (neighbour: string | undefined): boolean => neighbour === undefined || /\s/.test(neighbour);

function canRemove(control: string, before: string | undefined, after: string | undefined): boolean {
  // A C1 control is what is left of a real character, and a separator may divide records.
  if (isC1(control) || SEPARATORS.includes(control)) return false;
  if (LINE_BREAKS.includes(control)) return before === undefined || after === undefined;
  // Removing the escape character alone would leave the rest of a terminal's code in the value.
  if (control === '\x1b') return isGap(after);
  return isGap(before) || isGap(after);
}

function judge(record: RawRecord, field: number): Judgement {
  const { delimiter, quote, escape, recordSeparator } = record.scanner.syntax;
  const syntax = [delimiter, quote, escape, recordSeparator].join('\t');
  const whole = field < 0 ? record.text(record.start, record.end) : record.value(field);
  const startsWithMark = field <= 0 && hasBytesAt(record.bytes, record.start, UTF8_BOM);
  const text = startsWithMark ? whole.replace(/^\ufeff/, '') : whole;
  let losesNothing = true;
  const cleaned = text.replace(CONTROLS, (run: string, at: number) => {
    const [before, after] = [text[at - 1], text[at + run.length]];
    losesNothing &&= [...run].every((control) => syntax.includes(control) || canRemove(control, before, after));
    return [...run].filter((control) => syntax.includes(control)).join('');
  });
  return { isTwiceEncoded: looksTwiceEncoded(text), cleaned: losesNothing ? cleaned : undefined };
}

function helpFor(character: string): string {
  if (LINE_BREAKS.includes(character))
    return 'Some programs, such as FileMaker and Word, write a line break this way. Replace it with a space, or with a line break in an enclosed field.';
  if (SEPARATORS.includes(character))
    return 'It separates items, such as those of a repeating field in FileMaker. Replace it with a separator that can be seen.';
  if (isC1(character)) return 'Was Windows-1252 text converted as if it were Latin-1? Convert it again.';
  return 'Remove it, or replace it with a space if it separates words.';
}

function describe(character: string, { isTwiceEncoded }: Judgement, column: string): Wording {
  const message = `There is ${characterName(character)}${column || ' here'}.`;
  const help =
    isTwiceEncoded && isC1(character)
      ? 'It is part of a character that was encoded as UTF-8 twice, so removing it would destroy that character. Export the text again.'
      : (HELP[character] ?? helpFor(character));
  return { message, help };
}

function changeFor(record: RawRecord, { start, end, field }: Span, cleaned: string): Change {
  if (record.kind === 'end-mark') return removeLine(record);
  const edits = [remove(start, end)];
  // A field's control characters are all removed in one round, so each of its changes expects the same value.
  return field < 0 ? { edits } : { edits, valueChanges: newValue(field, cleaned) };
}

export const controlCharacter = defineRule({
  name: 'control-character',
  severity: 'warn',
  summary: 'A file should hold no control characters other than tabs and line breaks.',
  details:
    'A byte-order mark that starts a later record counts as one. A value gets one finding, however many it holds. The shifts of ISO-2022-JP and its kin get one for the file. ' +
    'The fix removes them, unless one joins two words, or stands for a line break, a separator or part of a character.',
  examples: { bad: 'id,code\n1,ABCD\0\n', good: 'id,code\n1,ABCD\n' },
  fix: 'unsafe',
  create({ report }) {
    let judged: (Judgement & { offset: number; field: number }) | undefined;
    /** The offset of the latest line whose control characters switch between character sets. */
    let shiftedAt = -1;

    function listen(record: RawRecord, { start, end, field }: Span): void {
      const offset = record.offset;
      const encoding = record.bytes[start] < 0x20 && judged?.offset !== offset ? shiftedEncodingOf(record) : undefined;
      if (encoding || offset === shiftedAt) {
        const continues = shiftedAt >= 0;
        shiftedAt = offset;
        judged = { isTwiceEncoded: false, cleaned: undefined, offset, field };
        return report(record, { start, end, field, continues }, { describe: () => describeShifts(encoding ?? '') });
      }
      const earlier = judged?.offset === offset && judged.field === field ? judged : undefined;
      const judgement = (judged = earlier ?? { ...judge(record, field), offset, field });
      const { cleaned } = judgement;
      const span = { start, end, field, continues: earlier !== undefined };
      report(record, span, {
        describe: (column) => describe(record.text(start, Math.min(end, start + 3))[0], judgement, column),
        fix: cleaned === undefined ? undefined : unsafe(() => changeFor(record, span, cleaned)),
      });
    }
    return { violations: { 'control-character': listen } };
  },
});
