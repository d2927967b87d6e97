import { quoted } from '../../common/visible-text';
import type { Wording } from '../../common/wording';
import { characterName } from '../helpers/character-names';
import { replaceValue } from '../helpers/edits';
import { CellGroup, type KeptCell } from './helpers/column';
import { amongOthers, quotedAround } from './helpers/evidence';
import { isUnwanted, isProse, USUAL_PER_ODD } from './helpers/thresholds';
import { defineValueRule, eachName } from './helpers/value-check';
import type { SurveyedCell } from './helpers/value-survey';

/** Joiners belong in emoji and in many scripts, so they count only beside ASCII. Marks of direction count likewise. */
const INVISIBLE =
  /[\xad\u200b\u2060\ufeff]|(?<![^ -~])[\u200c-\u200f\u202a-\u202e\u2066-\u2069]+(?![^ -~])|(?<=[a-z])\xa0(?=[a-z])/gi;

const withoutInvisible = (text: string): string => text.replace(INVISIBLE, (found) => (found === '\xa0' ? ' ' : ''));

/** Looks at the first two bytes of each character, which rules out nearly all text and makes no string. */
function invisibleIn({ record, field, start, end }: SurveyedCell): string | undefined {
  const { bytes } = record;
  for (let at = start; at < end; at++) {
    const lead = bytes[at];
    if (lead < 0xc2) continue;
    const [second, third] = [bytes[at + 1], bytes[at + 2]];
    const isFormat = lead === 0xe2 && (second === 0x81 || (second === 0x80 && (third < 0x90 || third >> 3 === 0x15)));
    if (isFormat || (lead === 0xc2 && (second === 0xa0 || second === 0xad)) || (lead === 0xef && second === 0xbb))
      return record.value(field).match(INVISIBLE)?.[0][0];
  }
  return undefined;
}

const HELP = 'It makes the text differ from the same text typed by hand. Remove it, or use a plain space.';

export const invisibleCharacter = defineValueRule({
  name: 'invisible-character',
  summary: 'A name or value should not hold an invisible character that the others lack.',
  details:
    'It finds zero-width spaces, soft hyphens, marks of direction and no-break spaces between words. The fix removes them, and makes a no-break space a plain one.',
  examples: { bad: 'id,na\xe2\x80\x8bme\n1,ash\n', good: 'id,name\n1,ash\n' },
  fix: 'unsafe',
  check(context, survey) {
    const { isNamed } = context;
    function checkName(cell: SurveyedCell): void {
      const { record, field } = cell;
      const character = invisibleIn(cell);
      if (!character || (!isNamed && isProse(record.value(field)))) return;
      context.report(record, record.fieldSpan(field), {
        describe: () => ({
          message: `The name ${quoted(record.value(field))} holds ${characterName(character)}.`,
          help: HELP,
        }),
        fix: replaceValue(field, withoutInvisible),
      });
    }
    const groups = new Map<number, CellGroup>();
    return {
      header: eachName(checkName),
      nonAscii(cell) {
        if (!invisibleIn(cell)) return;
        const group = groups.get(cell.field) ?? new CellGroup();
        groups.set(cell.field, group);
        survey.count(context, group, cell.record, cell.field);
      },
      column(column) {
        const group = groups.get(column.field);
        const clean = column.size - (group?.count ?? 0);
        if (!group || (column.holdsProse && !isNamed) || !isUnwanted(context, group.count, clean, USUAL_PER_ODD.type))
          return;
        function describe(cell: KeptCell, where: string): Wording {
          const character = cell.text.match(INVISIBLE)?.[0][0];
          return {
            message: `${quotedAround(cell.text, cell.text.search(INVISIBLE))}${where} holds ${character ? characterName(character) : 'an invisible character'}. ${amongOthers(clean, column.size - 1)} have none.`,
            help: HELP,
          };
        }
        survey.reportCells(context, [group], describe, {
          isFault: ({ text }) => isNamed || (text.search(INVISIBLE) >= 0 && !isProse(text)),
          fixFor: ({ field }) => replaceValue(field, withoutInvisible),
        });
      },
    };
  },
});
