import { hasBytesAt } from '../../common/bytes';
import { quoted } from '../../common/visible-text';
import { withSeparators } from '../../common/wording';
import { defineRule } from '../rule';
import { CellGroup } from './helpers/column';
import { replaceKept } from './helpers/replace-value';
import { isOutnumbered, USUAL_PER_ODD } from './helpers/thresholds';
import { type Cell, checkValues } from './helpers/value-check';

/** A longer value is not the name of a category. */
const LONGEST_CATEGORY = 64;
/** The first cells of every spelling are kept, since the usual one may come later. */
const FIRST_KEPT = 2;

/** One way to write a category. */
class Spelling extends CellGroup {
  constructor(
    readonly bytes: Uint8Array,
    /** All the spellings that differ from it only in letter case, and itself. */
    readonly variants: Spelling[],
    /** Another spelling with the same hash. */
    readonly next: Spelling | undefined,
  ) {
    super();
  }
}

interface Categories {
  byHash: Map<number, Spelling>;
  byLowerCase: Map<string, Spelling[]>;
  spellingCount: number;
}

function hashOf({ record: { bytes }, start, end }: Cell): number {
  let hash = 0;
  for (let at = start; at < end; at++) hash = (Math.imul(hash, 31) + bytes[at]) | 0;
  return hash & 0x3fffffff;
}

function spellingOf({ byHash, byLowerCase }: Categories, cell: Cell): Spelling {
  const { record, field, start, end } = cell;
  const hash = hashOf(cell);
  const first = byHash.get(hash);
  for (let known = first; known; known = known.next)
    if (known.bytes.length === end - start && hasBytesAt(record.bytes, start, known.bytes)) return known;
  const text = record.value(field);
  const variants = byLowerCase.get(text.toLowerCase()) ?? [];
  const spelling = new Spelling(new Uint8Array(record.bytes.subarray(start, end)), variants, first);
  spelling.example = text;
  variants.push(spelling);
  byLowerCase.set(text.toLowerCase(), variants);
  byHash.set(hash, spelling);
  return spelling;
}

export const mixedLetterCase = defineRule({
  name: 'mixed-letter-case',
  specRule: null,
  severity: 'off',
  summary: 'A category should be written in the same letter case throughout its column.',
  details:
    'It checks columns with up to 300 different values, or fewer in a very wide table. The fix uses the usual spelling.',
  examples: {
    bad: 'id,region\n1,East\n2,East\n3,east\n4,East\n5,East\n',
    good: 'id,region\n1,East\n2,East\n3,East\n4,East\n5,East\n',
  },
  fix: 'unsafe',
  create: (context) =>
    checkValues(context, (survey) => {
      const mostSpellings = survey.perColumn(15_000, 300);
      /** A column with too many different values has none. */
      const columns: (Categories | undefined)[] = Array.from({ length: survey.width }, () => ({
        byHash: new Map(),
        byLowerCase: new Map(),
        spellingCount: 0,
      }));
      return {
        text(cell) {
          const { record, field, start, end } = cell;
          const categories = columns[field];
          if (!categories || end - start > LONGEST_CATEGORY) return;
          const spelling = spellingOf(categories, cell);
          if (spelling.variants.length > 1) survey.count(spelling, record, field);
          else if (++spelling.count <= FIRST_KEPT) survey.keep(spelling, record, field);
          if (spelling.count === 1 && ++categories.spellingCount > mostSpellings) columns[field] = undefined;
        },
        column({ field }) {
          for (const variants of columns[field]?.byLowerCase.values() ?? []) {
            const [usual, ...odd] = [...variants].sort((a, b) => b.count - a.count);
            const oddCount = odd.reduce((sum, { count }) => sum + count, 0);
            if (!isOutnumbered(oddCount, usual.count, USUAL_PER_ODD.spelling)) continue;
            survey.reportCells(context, odd, (cell) => ({
              describe: (where) => ({
                message: `${quoted(cell.text)}${where} is in another letter case. ${withSeparators(usual.count)} other values are ${quoted(usual.example)}.`,
                help: 'Most programs count them as two categories. Write it as the others are written.',
              }),
              fix: replaceKept(context.table, cell, usual.example),
            }));
          }
        },
      };
    }),
});
