import { editDistance, isSwapOfNeighbours } from '../../common/nearest';

/** A shorter word is one letter away from too many other words. */
const SHORTEST_WITH_TYPO = 4;

const folded = (word: string): string => word.toLowerCase().replace(/[\s_-]/g, '');

/** The known word that differs from this one only in case, dashes or underscores. */
export function sameWord(word: string, known: readonly string[]): string | undefined {
  return known.find((each) => folded(each) === folded(word));
}

/** The known word that this one plainly misspells. Stricter than `nearest`, since a descriptor may have words of its own. */
export function misspeltWord(word: string, known: readonly string[]): string | undefined {
  const given = folded(word);
  const isTypoOf = (each: string): boolean =>
    each.length >= SHORTEST_WITH_TYPO &&
    // A prefix makes another word: `dtype`, `x-type`.
    given.slice(1) !== each &&
    Math.abs(each.length - given.length) < 2 &&
    (editDistance(given, each) < 2 || isSwapOfNeighbours(given, each));
  return sameWord(word, known) ?? known.find((each) => isTypoOf(folded(each)));
}

/** As `misspeltWord`, but also for the start of a word: `int`, `min`. */
export function misspeltOrShortWord(word: string, known: readonly string[]): string | undefined {
  const isStartOf = (each: string): boolean => word.length > 2 && folded(each).startsWith(folded(word));
  return misspeltWord(word, known) ?? known.find(isStartOf);
}
