import { quoted } from '../../common/visible-text';
import type { Wording } from '../../common/wording';
import { Form, FRACTION_FORMS } from '../../values/forms';
import { replaceValue } from '../helpers/edits';
import type { Fix } from '../report';
import type { KeptCell } from './helpers/column';
import { othersAre } from './helpers/evidence';
import { isNumberList } from './helpers/number-lists';
import { isUnwanted, LEAST_USUAL, USUAL_PER_ODD } from './helpers/thresholds';
import { defineValueRule } from './helpers/value-check';

const POINT = {
  sign: '.',
  name: 'point',
  plain: Form.Point,
  unclear: Form.PointOrThousands,
  grouped: Form.GroupedWithPoint,
};
const COMMA = {
  sign: ',',
  name: 'comma',
  plain: Form.Comma,
  unclear: Form.CommaOrThousands,
  grouped: Form.GroupedWithComma,
};

export const mixedDecimalSign = defineValueRule({
  name: 'mixed-decimal-sign',
  summary: 'The numbers of a column should all have the same decimal sign.',
  details: 'The fix changes the sign, unless it could also divide thousands, as in 1,234.',
  examples: { bad: 'id;kg\n1;1.5\n2;2.25\n3;3,5\n4;0.8\n5;4.1\n', good: 'id;kg\n1;1.5\n2;2.25\n3;3.5\n4;0.8\n5;4.1\n' },
  fix: 'unsafe',
  check: (context, survey) => ({
    keeps: FRACTION_FORMS,
    column(column) {
      for (const [usual, odd] of [
        [POINT, COMMA],
        [COMMA, POINT],
      ]) {
        const usualForms = [usual.plain, usual.unclear, usual.grouped];
        const oddForms = [odd.plain, odd.grouped];
        // 1,234 is a thousand and more, unless three decimals are usual here and nothing else divides thousands.
        if (column.count([usual.unclear]) >= LEAST_USUAL && column.count([usual.grouped]) === 0)
          oddForms.push(odd.unclear);
        const [usualCount, oddCount] = [column.count(usualForms), column.count(oddForms)];
        const lead = column.count([usual.plain, usual.grouped]) - column.count([odd.plain, odd.grouped]);
        const isClear = lead > 0 || (context.isNamed && lead === 0 && column.count([odd.plain, odd.grouped]) > 0);
        if (!isClear || !isUnwanted(context, oddCount, usualCount, USUAL_PER_ODD.format)) continue;
        if (!column.holdsNumbers) continue;
        for (const form of oddForms) {
          const describe = (cell: KeptCell, where: string): Wording => ({
            message: `${quoted(cell.text)}${where} ${form === odd.plain ? 'has' : 'seems to have'} a decimal ${odd.name}. ${othersAre(column, usualForms, `numbers with a decimal ${usual.name},`)}`,
            help: `Write it as the others are written. A reader takes only one of the two signs.`,
          });
          const fixFor = ({ field }: KeptCell): Fix =>
            replaceValue(field, (value) => value.replace(odd.sign, usual.sign));
          survey.reportCells(context, column.groupsOf([form]), describe, {
            isFault: (cell) => context.isNamed || !isNumberList(cell, column),
            fixFor: form === odd.plain ? fixFor : undefined,
          });
        }
        return;
      }
    },
  }),
});
