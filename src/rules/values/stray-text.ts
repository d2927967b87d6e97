import { quoted } from '../../common/visible-text';
import { Form, formsOfKind, Kind, KIND_NAMES } from '../../values/forms';
import { isPlaceholder } from '../../values/missing';
import type { Column, KeptCell } from './helpers/column';
import { declaredMissingValues } from './helpers/declared';
import { othersAre } from './helpers/evidence';
import { isLoneException } from './helpers/thresholds';
import { defineValueRule } from './helpers/value-check';

/** The forms of the text that it reports, by the kind of the column. Among numbers, `12b` and `5 kg` are mostly meant. */
const STRAY_FORMS: Partial<Record<Kind, Form[]>> = {
  [Kind.Number]: [Form.Text],
  [Kind.Date]: [Form.Text, Form.DigitsAndText],
};

/** These words take the place of a number or a date on purpose. */
const MEANT_WORD = /^([-+]?inf(inity)?|all|any|others?|default|overall|median|present|current|ongoing)$/i;

/** Statistical tables explain marks such as `(S)` and `…` in their notes. */
const isStatisticalMark = (text: string): boolean => /^(\(\p{L}{1,2}\)|…)$/u.test(text);

/** A word that recurs is a code. A sign is the table's own mark for no value if it stands in more records than this. */
const MOST_RECORDS_WITH_SIGN = 3;

/** Several of these in one column are codes even if each stands once, as the chromosomes X, Y and MT do. */
const isLetterCode = ({ text }: KeptCell): boolean => /^\p{Lu}{1,2}$/u.test(text.trim());

interface TypedColumn {
  column: Column;
  kind: Kind;
  cells: KeptCell[];
}

function asTyped(column: Column): TypedColumn[] {
  const kind = [Kind.Number, Kind.Date].find((each) => column.countKind(each) >= Math.max(1, column.size / 2));
  if (kind === undefined) return [];
  return [{ column, kind, cells: column.groupsOf(STRAY_FORMS[kind] ?? []).flatMap(({ kept }) => kept) }];
}

/** For each key, how many different values the cells with that key have. */
function countsOf<Key>(
  cells: readonly KeptCell[],
  keyOf: (cell: KeptCell) => Key,
  valueOf: (cell: KeptCell) => unknown,
): (cell: KeptCell) => number {
  const values = new Map<Key, Set<unknown>>();
  for (const cell of cells) values.set(keyOf(cell), (values.get(keyOf(cell)) ?? new Set()).add(valueOf(cell)));
  return (cell) => values.get(keyOf(cell))?.size ?? 0;
}

const wordOf = ({ text }: KeptCell): string => text.trim();
const mostRecordsWith = (word: string): number => (/^\p{L}+$/u.test(word) ? 1 : MOST_RECORDS_WITH_SIGN);
const lineOf = ({ place }: KeptCell): number => place.position.line;

export const strayText = defineValueRule({
  name: 'stray-text',
  summary: 'A column of numbers or dates should not hold a few words or signs.',
  details:
    'One *, tbc or twelve makes most readers take the whole column for text. Unless it is named, it leaves alone totals, headings, placeholders such as ?? or unknown, codes and limits such as A4, <5 or the chromosomes X and Y, a word that recurs, and a sign that the table uses in more than three records.',
  examples: {
    bad: 'qty\n4\n7\n3\n9\ntwelve\n5\n8\n2\n6\n',
    good: 'qty\n4\n7\n3\n9\n12\n5\n8\n2\n6\n',
  },
  check: (context, survey) => ({
    keeps: [Form.Text, Form.DigitsAndText],
    end() {
      const { TOTAL_START } = require('../../dialect/notes') as typeof import('../../dialect/notes');
      const typed = survey.columns.flatMap(asTyped);
      const declaredMissing = declaredMissingValues(context);
      const allCells = typed.flatMap(({ cells }) => cells);
      const recordsWithWord = countsOf(allCells, wordOf, lineOf);
      const wordsInRecord = countsOf(allCells, lineOf, wordOf);
      const cellsInRecord = countsOf(allCells, lineOf, ({ field }) => field);
      const codesInColumn = countsOf(allCells.filter(isLetterCode), ({ field }) => field, wordOf);
      const isMeant = (cell: KeptCell, kind: Kind): boolean =>
        cell.isHeading ||
        // Several different words in one record are names or units, and a phrase in several columns is a heading.
        wordsInRecord(cell) > 1 ||
        (cellsInRecord(cell) > 1 && wordOf(cell).includes(' ')) ||
        recordsWithWord(cell) > mostRecordsWith(wordOf(cell)) ||
        (isLetterCode(cell) && codesInColumn(cell) > 1) ||
        MEANT_WORD.test(wordOf(cell)) ||
        isPlaceholder(wordOf(cell)) ||
        isStatisticalMark(wordOf(cell)) ||
        TOTAL_START.test(cell.text) ||
        (kind === Kind.Number && /\d/.test(cell.text));

      for (const { column, kind } of typed) {
        if (!isLoneException(context, column.countKind(Kind.Text), column.countKind(kind))) continue;
        const forms = context.isNamed ? [Form.Text, Form.DigitsAndText] : (STRAY_FORMS[kind] ?? []);
        const { one, many } = KIND_NAMES[kind];
        survey.reportCells(
          context,
          column.groupsOf(forms),
          ({ text }, where) => ({
            message: `${quoted(text)}${where} is not ${one}. ${othersAre(column, formsOfKind(kind), many)}`,
            help: 'Most readers will take the whole column for text. Correct the value, or leave the field empty if there is none.',
          }),
          { isFault: (cell) => !declaredMissing.has(cell.text) && (context.isNamed || !isMeant(cell, kind)) },
        );
      }
    },
  }),
});
