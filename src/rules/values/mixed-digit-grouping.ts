import { quoted } from '../../common/visible-text';
import { groupedNotationsOf, type Notation } from '../../values/amount';
import { Form, formsOfKind, Kind } from '../../values/forms';
import { replaceValue } from '../helpers/edits';
import type { Column, KeptCell } from './helpers/column';
import { declaresDigitGroups } from './helpers/declared';
import { amongOthers } from './helpers/evidence';
import { isNumberList } from './helpers/number-lists';
import { isLoneException } from './helpers/thresholds';
import { defineValueRule } from './helpers/value-check';

const GROUPED = [Form.GroupedWithPoint, Form.GroupedWithComma];
const UNCLEAR = [Form.PointOrThousands, Form.CommaOrThousands];

/** If more columns have separators, the table writes all large numbers in that way. */
const MOST_GROUPED_COLUMNS = 2;

/** The forms of a column's numbers that have groups of digits, and the decimal sign of the others if they show one. */
function groupingOf(column: Column): { forms: Form[]; decimalChar?: Notation['decimalChar'] } {
  const [points, commas] = [column.count([Form.Point]), column.count([Form.Comma])];
  const forms = [...GROUPED, Form.GroupedWithSpace];
  if (commas > points) return { forms: [...forms, Form.PointOrThousands], decimalChar: ',' };
  return { forms: [...forms, Form.CommaOrThousands], decimalChar: points > 0 ? '.' : undefined };
}

export const mixedDigitGrouping = defineValueRule({
  name: 'mixed-digit-grouping',
  summary: 'A number should not have separators between its thousands where the others have none.',
  details:
    'One 1,646.44 makes most readers take the whole column for text. Unless it is named, it is quiet if a column often has separators, if three columns have some, or the schema has a groupChar, and about a list such as 101,102 among small numbers. The fix removes them, unless one could also be a decimal sign, as in 1,234.',
  examples: {
    bad: 'id;sum\n1;7.5\n2;9.1\n3;80.2\n4;1,646.4\n5;3.0\n6;41.9\n7;5.5\n8;62.3\n9;8.8\n',
    good: 'id;sum\n1;7.5\n2;9.1\n3;80.2\n4;1646.4\n5;3.0\n6;41.9\n7;5.5\n8;62.3\n9;8.8\n',
  },
  fix: 'unsafe',
  check(context, survey) {
    const areFew = (column: Column): boolean => {
      const grouped = column.count(groupingOf(column).forms);
      return isLoneException(context, grouped, column.countKind(Kind.Number) - grouped);
    };
    let isStyleOfTable = false;

    return {
      keeps: [...GROUPED, ...UNCLEAR, Form.GroupedWithSpace],
      end() {
        const grouped = survey.columns.filter(
          (column) => column.holdsNumbers && column.count(groupingOf(column).forms) > 0,
        );
        const isUsual = grouped.length > MOST_GROUPED_COLUMNS || grouped.some((column) => !areFew(column));
        isStyleOfTable = !context.isNamed && (isUsual || declaresDigitGroups(context));
      },
      column(column) {
        if (isStyleOfTable || !column.holdsNumbers || !areFew(column)) return;
        const { forms, decimalChar } = groupingOf(column);
        const plain = formsOfKind(Kind.Number).filter((form) => !forms.includes(form));
        const evidence = `${amongOthers(column.count(plain), column.size - 1)} are numbers without any, like ${quoted(column.example(plain))}.`;
        const notationOf = ({ text }: KeptCell): Required<Notation> | undefined =>
          groupedNotationsOf(text.trim()).find((each) => each.decimalChar === (decimalChar ?? each.decimalChar));
        for (const form of forms) {
          const isUnclear = UNCLEAR.includes(form);
          survey.reportCells(
            context,
            column.groupsOf([form]),
            ({ text }, where) => ({
              message: `${quoted(text)}${where} ${isUnclear ? 'seems to have' : 'has'} a separator between its thousands. ${evidence}`,
              help: 'Most readers will take the whole column for text, or misread this value. Write it as the others are written.',
            }),
            {
              isFault: (cell) => context.isNamed || !isNumberList(cell, column),
              fixFor(cell) {
                const groupChar = isUnclear ? undefined : notationOf(cell)?.groupChar;
                if (groupChar === undefined) return undefined;
                const separators = new RegExp(`(?<=\\d)[${groupChar}](?=\\d)`, 'g');
                return replaceValue(cell.field, (value) => value.replace(separators, ''));
              },
            },
          );
        }
      },
    };
  },
});
