import { hasBytesAt } from '../../common/bytes';
import { quoted } from '../../common/visible-text';
import { withSeparators, type Wording } from '../../common/wording';
import { shortWord } from '../../input/byte-search';
import { replaceValue } from '../helpers/edits';
import { CellGroup, type KeptCell } from './helpers/column';
import { isUnwanted, USUAL_PER_ODD } from './helpers/thresholds';
import { defineValueRule } from './helpers/value-check';
import type { SurveyedCell } from './helpers/value-survey';

/** A longer value is not the name of a category. */
const LONGEST_CATEGORY = 64;
/** The first cells of every spelling are kept, since the usual one may come later. */
const FIRST_KEPT = 2;
const HASH_BITS = 7;
/** For a rule that the user named: the most different values in the table, and in one column. */
const MOST_WHEN_NAMED = [100_000, 5_000] as const;

/** One way to write a category. */
class Spelling extends CellGroup {
  constructor(
    readonly bytes: Uint8Array,
    /** Its first and last bytes, and its length. */
    readonly edges: Int32Array,
    /** All the spellings that differ from it only in letter case, and itself. */
    readonly variants: Spelling[],
    /** Another spelling with the same hash. */
    readonly next: Spelling | undefined,
  ) {
    super();
  }
}

interface Categories {
  byHash: (Spelling | undefined)[];
  byLowerCase: Map<string, Spelling[]>;
  spellingCount: number;
}

const fourAt = (bytes: Uint8Array, at: number): number =>
  bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);

function spellingOf({ byHash, byLowerCase }: Categories, cell: SurveyedCell): Spelling {
  const { record, field, start, end } = cell;
  const { bytes } = record;
  const length = end - start;
  // Up to eight bytes are told apart by their first and last four, with no loop.
  const head = length < 4 ? shortWord(bytes, start, end) : fourAt(bytes, start);
  const tail = length < 4 ? 0 : fourAt(bytes, end - 4);
  const middle = bytes[(start + end) >> 1];
  const hash = Math.imul(Math.imul(head + middle, 0x85ebca6b) + tail + length, 0x9e3779b1) >>> (32 - HASH_BITS);
  const first = byHash[hash];
  for (let known = first; known; known = known.next) {
    const isAlike = known.edges[0] === head && known.edges[1] === tail && known.edges[2] === length;
    if (isAlike && (length <= 8 || hasBytesAt(bytes, start, known.bytes))) return known;
  }
  const text = record.value(field);
  const variants = byLowerCase.get(text.toLowerCase()) ?? [];
  const spelling = new Spelling(
    new Uint8Array(record.bytes.subarray(start, end)),
    Int32Array.of(head, tail, length),
    variants,
    first,
  );
  spelling.example = text;
  variants.push(spelling);
  byLowerCase.set(text.toLowerCase(), variants);
  byHash[hash] = spelling;
  return spelling;
}

export const mixedLetterCase = defineValueRule({
  name: 'mixed-letter-case',
  summary: 'A category should be written in the same letter case throughout its column.',
  details:
    'It checks columns with up to 300 different values, 5,000 if it is named, or fewer in a very wide table. The fix uses the usual spelling.',
  examples: {
    bad: 'id,region\n1,East\n2,East\n3,east\n4,East\n5,East\n',
    good: 'id,region\n1,East\n2,East\n3,East\n4,East\n5,East\n',
  },
  fix: 'unsafe',
  check(context, survey) {
    const mostSpellings = context.isNamed ? survey.perColumn(...MOST_WHEN_NAMED) : survey.perColumn(15_000, 300);
    /** A column with too many different values has none. */
    const columns: (Categories | undefined)[] = Array.from({ length: survey.width }, () => ({
      byHash: new Array<Spelling | undefined>(1 << HASH_BITS).fill(undefined),
      byLowerCase: new Map(),
      spellingCount: 0,
    }));
    return {
      text(cell) {
        const { record, field, start, end } = cell;
        const categories = columns[field];
        if (!categories || end - start > LONGEST_CATEGORY) return;
        const spelling = spellingOf(categories, cell);
        if (spelling.variants.length > 1 || context.isNamed) survey.count(context, spelling, record, field);
        else if (++spelling.count <= FIRST_KEPT) survey.keep(context, spelling, record, field);
        if (spelling.count === 1 && ++categories.spellingCount > mostSpellings) columns[field] = undefined;
      },
      column({ field, label }) {
        if (!columns[field] && context.isNamed) {
          context.warnUnchecked({
            message: `Letter case was not checked in column ${label}, which has more than ${withSeparators(mostSpellings)} different values.`,
            help: 'If it holds categories, list them in a schema.',
          });
        }
        for (const variants of columns[field]?.byLowerCase.values() ?? []) {
          const [usual, ...odd] = [...variants].sort((a, b) => b.count - a.count);
          const oddCount = odd.reduce((sum, { count }) => sum + count, 0);
          if (!isUnwanted(context, oddCount, usual.count, USUAL_PER_ODD.spelling)) continue;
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
