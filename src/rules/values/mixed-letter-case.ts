import { quoted } from '../../common/visible-text';
import { withSeparators, type Wording } from '../../common/wording';
import { viewOf } from '../../input/byte-search';
import type { RawRecord } from '../../parser/record';
import type { CleanRun } from '../../parser/simd/clean-run';
import { HAS_NON_ASCII, isShortText } from '../../values/forms';
import { replaceValue } from '../helpers/edits';
import type { Column, KeptCell } from './helpers/column';
import { isFreeTextName } from './helpers/column-names';
import { RunCell } from './helpers/run-cell';
import { type Spelling, Spellings } from './helpers/spellings';
import { isProse, isUnwanted, USUAL_PER_ODD } from './helpers/thresholds';
import { defineValueRule } from './helpers/value-check';

/** A longer value is not the name of a category. */
const LONGEST_CATEGORY = 64;
/** The first cells of every spelling are kept, since the usual one may come later. */
const FIRST_KEPT = 2;
/** For a rule that the user named: the most different values in the table, and in one column. */
const MOST_WHEN_NAMED = [100_000, 5_000] as const;

/** In a path or an address, one spelling is not known to be a slip: `HKLM:\SOFTWARE`, `/srv/Data`, `Logo.PNG`. */
const PATH = /\\|:\/\/|^[.~]{0,2}\/|^\S+\/\S+\/|^\S+\.[a-z]{2,4}$/i;
/** In a column of categories, at most this share of the cells has a value that occurs only once. */
const MOST_SINGLE_SHARE = 0.2;

/** A value with a space around it has a finding of its own. */
const mayBeCategory = (markedForm: number): boolean => isShortText(markedForm & ~HAS_NON_ASCII);

/** Whether the next cell with this spelling may be kept. */
const mayBeKept = ({ count, variants }: Spelling, mostKept: number): boolean =>
  count < FIRST_KEPT || (count < mostKept && variants.length > 1);

/** Whether people typed the column's values freely, so that nobody groups or filters by them. */
function holdsFreeText(column: Column, { byLowerCase }: Spellings): boolean {
  const singles = [...byLowerCase.values()].filter(([first, second]) => first.count === 1 && !second).length;
  return column.holdsProse || isFreeTextName(column.name) || singles > MOST_SINGLE_SHARE * column.size;
}

export const mixedLetterCase = defineValueRule({
  name: 'mixed-letter-case',
  summary: 'A category should be written in the same letter case throughout its column.',
  details:
    'It checks columns with up to 300 different values, 5,000 if it is named, or fewer in a very wide table. Unless it is named, it leaves paths and free text alone. The fix uses the usual spelling.',
  examples: {
    bad: 'id,region\n1,East\n2,East\n3,east\n4,East\n5,East\n',
    good: 'id,region\n1,East\n2,East\n3,East\n4,East\n5,East\n',
  },
  fix: 'unsafe',
  check(context, survey) {
    const mostSpellings = context.isNamed ? survey.perColumn(...MOST_WHEN_NAMED) : survey.perColumn(15_000, 300);
    /** A column with too many different values has none. */
    const columns: (Spellings | undefined)[] = Array.from({ length: survey.width }, () => new Spellings());

    let view = viewOf(new Uint8Array(0));
    let viewed: Uint8Array | undefined;
    const viewOfWindow = (bytes: Uint8Array): DataView => (bytes === viewed ? view : (view = viewOf((viewed = bytes))));

    function values(record: RawRecord): void {
      const forms = survey.cellForms.ofRecord(record);
      const { bytes, endsAt } = record;
      for (let field = 0; field < columns.length; field++) {
        const spellings = columns[field];
        if (spellings === undefined || !mayBeCategory(forms[endsAt + field])) continue;
        const [start, end] = [record.contentStart(field), record.contentEnd(field)];
        if (end - start > LONGEST_CATEGORY) continue;
        const spelling =
          spellings.find(bytes, viewOfWindow(bytes), start, end) ??
          spellings.add(bytes, start, end, record.value(field));
        if (spelling.variants.length > 1 || context.isNamed) survey.count(context, spelling, record, field);
        else if (++spelling.count <= FIRST_KEPT) survey.keep(context, spelling, record, field);
        if (spellings.size > mostSpellings) columns[field] = undefined;
      }
    }

    /** Counts the spellings of the records in which `values` would keep no cell. */
    function passOver(run: CleanRun, from: number): number {
      const forms = survey.cellForms.ofRun(run);
      const { bytes, count, fieldCount } = run;
      const cell = new RunCell(run);
      const { width, mostKept } = survey;
      const counted: Spelling[] = [];
      const bytesView = viewOfWindow(bytes);
      for (let index = from; index < count; index++) {
        let countedCount = 0;
        for (let field = 0; field < width; field++) {
          const spellings = mayBeCategory(forms[index * fieldCount + field]) ? columns[field] : undefined;
          if (spellings === undefined) continue;
          cell.moveTo(index, field);
          if (cell.end - cell.start > LONGEST_CATEGORY) continue;
          const spelling = spellings.find(bytes, bytesView, cell.start, cell.end);
          if (spelling === undefined || mayBeKept(spelling, mostKept)) {
            // `values` will count the record's cells again.
            while (countedCount > 0) counted[--countedCount].count--;
            return index;
          }
          spelling.count++;
          counted[countedCount++] = spelling;
        }
      }
      return count;
    }

    return {
      values,
      fastPath: context.isNamed ? undefined : { passOver },
      column(column) {
        const { field, label } = column;
        const categories = columns[field];
        if (!categories && context.isNamed) {
          context.warnUnchecked({
            message: `Letter case was not checked in column ${label}, which has more than ${withSeparators(mostSpellings)} different values.`,
            help: 'If it holds categories, list them in a schema.',
          });
        }
        if (!categories || (!context.isNamed && holdsFreeText(column, categories))) return;
        for (const variants of categories.byLowerCase.values()) {
          const [usual, ...odd] = [...variants].sort((a, b) => b.count - a.count);
          const oddCount = odd.reduce((sum, { count }) => sum + count, 0);
          if (!isUnwanted(context, oddCount, usual.count, USUAL_PER_ODD.spelling)) continue;
          if (!context.isNamed && (PATH.test(usual.example) || isProse(usual.example))) continue;
          const describe = (cell: KeptCell, where: string): Wording => ({
            message: `${quoted(cell.text)}${where} is in another letter case. ${withSeparators(usual.count)} other values are ${quoted(usual.example)}.`,
            help: 'Most programs count them as two categories. Write it as the others are written.',
          });
          survey.reportCells(context, odd, describe, { fixFor: () => replaceValue(field, () => usual.example) });
        }
      },
    };
  },
});
