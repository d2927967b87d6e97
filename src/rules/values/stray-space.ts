import { quoted } from '../../common/visible-text';
import type { Wording } from '../../common/wording';
import { isCommentLike } from '../../dialect/trial';
import type { RawRecord } from '../../parser/record';
import { Form, formsFrom, Kind, MOST_DIGITS } from '../../values/forms';
import { characterName } from '../helpers/character-names';
import { replaceValue } from '../helpers/edits';
import type { Column, KeptCell } from './helpers/column';
import { isFreeTextName, isIdentifierName, isZipName } from './helpers/column-names';
import { amongOthers, quotedAround } from './helpers/evidence';
import { isUnwanted, isProse, USUAL_PER_ODD } from './helpers/thresholds';
import { defineValueRule } from './helpers/value-check';

const SIDES = [
  { form: Form.SpaceBefore, verb: 'starts', trim: (text: string) => text.trimStart(), edge: 0 },
  { form: Form.SpaceAfter, verb: 'ends', trim: (text: string) => text.trimEnd(), edge: -1 },
] as const;

/** Statistical tables show the levels of their first column in this way. */
const INDENT = /^\s\s/;

/** A program that reads a number ignores the spaces around it. A code is compared as text, even if it has only digits. */
function holdsQuantities(column: Column): boolean {
  const isCodeName = isIdentifierName(column.name) || isZipName(column.name);
  const hasLeadingZeros = column.count(formsFrom(Form.ZeroAndDigits, MOST_DIGITS)) > 0;
  return column.countKind(Kind.Number) === column.size && !isCodeName && !hasLeadingZeros;
}

const HELP = 'Readers keep it, so the text will not match the same text without it. Remove it.';

export const straySpace = defineValueRule({
  name: 'stray-space',
  summary: 'A name or value should not start or end with a space where the others do not.',
  details:
    'Unlike padded-field, it is quiet about a column that is padded throughout, about prose, about numbers that are not codes, and about columns with names such as notes or description. The fix removes the spaces.',
  examples: {
    bad: 'id,name\n1,ash\n2, elm\n3,oak\n4,fir\n5,yew\n',
    good: 'id,name\n1,ash\n2,elm\n3,oak\n4,fir\n5,yew\n',
  },
  fix: 'unsafe',
  check(context, survey) {
    const { isNamed } = context;
    const isExempt = (text: string): boolean => !isNamed && isProse(text);

    function checkNames(header: RawRecord, columnCount: number): void {
      if (!isNamed && isCommentLike(header)) return;
      const names = header.values().slice(0, columnCount);
      const nameCount = names.filter((name) => name.trim() !== '').length;
      for (const { verb, trim, edge } of SIDES) {
        const isPadded = (name: string): boolean => name.trim() !== '' && trim(name) !== name;
        const clean = nameCount - names.filter(isPadded).length;
        // After ", " every name but the first starts with a space, and that is the file's style.
        if (clean <= (isNamed ? 0 : nameCount / 2)) continue;
        names.forEach((name, field) => {
          if (!isPadded(name) || isExempt(name)) return;
          context.report(header, header.fieldSpan(field), {
            describe: () => ({
              message: `The name ${quoted(name)} ${verb} with ${characterName(name.at(edge) ?? '')}. ${amongOthers(clean, nameCount - 1, 'names')} do not.`,
              help: HELP,
            }),
            fix: replaceValue(field, trim),
          });
        });
      }
    }

    return {
      header: checkNames,
      keeps: SIDES.map(({ form }) => form),
      column(column) {
        if (!isNamed && (column.holdsProse || isFreeTextName(column.name) || holdsQuantities(column))) return;
        for (const { form, verb, trim, edge } of SIDES) {
          const padded = column.count([form]);
          if (padded === 0) continue;
          const filled = survey.recordCount - column.count([Form.Empty]);
          if (!isUnwanted(context, padded, filled - padded, USUAL_PER_ODD.space)) continue;
          const describe = (cell: KeptCell, where: string): Wording => ({
            message: `${quotedAround(cell.text, edge < 0 && !cell.isCut ? cell.text.length : 0)}${where} ${verb} with ${characterName(cell.isCut && edge < 0 ? ' ' : (cell.text.at(edge) ?? ''))}. ${amongOthers(filled - padded, filled - 1)} do not.`,
            help: HELP,
          });
          survey.reportCells(context, column.groupsOf([form]), describe, {
            isFault: ({ field, text, isCut, isHeading }) =>
              isNamed || !(isCut || isHeading || isProse(text) || (field === 0 && INDENT.test(text))),
            fixFor: ({ field }) => replaceValue(field, trim),
          });
        }
      },
    };
  },
});
