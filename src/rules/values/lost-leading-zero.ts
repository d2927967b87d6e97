import { quoted } from '../../common/visible-text';
import { Form, formsFrom, MOST_DIGITS } from '../../values/forms';
import { Column } from './helpers/column';
import { isZipName } from './helpers/column-names';
import { amongOthers } from './helpers/evidence';
import { isException, USUAL_PER_ODD } from './helpers/thresholds';
import { defineValueRule } from './helpers/value-check';

/** Shorter codes, such as months and hours, are written with and without a zero as a matter of taste. */
const SHORTEST_CODE = 3;
/** A value that is shorter by more than this is another kind of value. */
const MOST_LOST_ZEROS = 2;
/** In a column of ZIP codes, the name makes the case even when every zero is lost. */
const ZIP_LENGTH = 5;

const formsOfLength = (length: number): Form[] => [Form.Digits + length - 1, Form.ZeroAndDigits + length - 1];

function commonestLength(column: Column): number {
  const counts = Array.from({ length: MOST_DIGITS }, (_, index) => column.count(formsOfLength(index + 1)));
  return counts.indexOf(Math.max(...counts)) + 1;
}

export const lostLeadingZero = defineValueRule({
  name: 'lost-leading-zero',
  summary: 'A code of fixed length should not have lost its leading zeros.',
  details:
    'A spreadsheet reads 02134 as a number, and saves 2134. Nearly all other values of the column must be digits of one length, and some must start with 0 unless the column holds ZIP codes.',
  examples: {
    bad: 'code\n01001\n2134\n10001\n60601\n94103\n',
    good: 'code\n01001\n02134\n10001\n60601\n94103\n',
  },
  check: (context, survey) => ({
    keeps: formsFrom(Form.Digits, MOST_DIGITS),
    column(column) {
      const length = commonestLength(column);
      const hasZeros = column.count([Form.ZeroAndDigits + length - 1]) > 0;
      const isZip = length === ZIP_LENGTH && isZipName(column.name);
      if (length < SHORTEST_CODE || !(hasZeros || isZip)) return;
      const shorter = formsFrom(Form.Digits + length - 1 - MOST_LOST_ZEROS, MOST_LOST_ZEROS);
      const [full, short] = [column.count(formsOfLength(length)), column.count(shorter)];
      const hasFixedLength = (column.size - full - short) * USUAL_PER_ODD.type <= full;
      const usualPerOdd = isZip ? USUAL_PER_ODD.spreadsheet : USUAL_PER_ODD.shortCode;
      if (!hasFixedLength || !isException(context, short, full, usualPerOdd)) return;
      const example = column.example(hasZeros ? [Form.ZeroAndDigits + length - 1] : formsOfLength(length));
      survey.reportCells(context, column.groupsOf(shorter), ({ text }, where) => ({
        message: `${quoted(text)}${where} seems to have lost a leading zero. ${amongOthers(full, column.size - 1)} have ${length} digits, like ${quoted(example)}.`,
        help: `Is it ${quoted(text.trim().padStart(length, '0'))}? Import the column into a spreadsheet as text.`,
      }));
    },
  }),
});
