const LONGEST_COMPARED = 100;

export function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, i) => i);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(row[j] + (a[i] === b[j] ? 0 : 1), row[j + 1] + 1, next[j] + 1));
    }
    row = next;
  }
  return row[b.length];
}

export function isSwapOfNeighbours(a: string, b: string): boolean {
  const at = [...a].findIndex((letter, index) => letter !== b[index]);
  return a.slice(0, at) + a[at + 1] + a[at] + a.slice(at + 2) === b;
}

/** The choice that `word` most likely misspells, if any is close. */
export function nearest(word: string, choices: Iterable<string>): string | undefined {
  const fold = (text: string): string => text.slice(0, LONGEST_COMPARED).trim().toLowerCase();
  const foldedWord = fold(word);
  let best: string | undefined;
  let bestDistance = Infinity;
  for (const choice of choices) {
    const foldedChoice = fold(choice);
    const distance = isSwapOfNeighbours(foldedWord, foldedChoice) ? 1 : editDistance(foldedWord, foldedChoice);
    if (distance < bestDistance && distance <= Math.max(foldedWord.length, foldedChoice.length) / 2) {
      best = choice;
      bestDistance = distance;
    }
  }
  return best;
}

/** ` Did you mean "x"?`, or nothing. */
export function didYouMean(word: string, choices: Iterable<string>): string {
  const choice = nearest(word, choices);
  return choice === undefined ? '' : ` Did you mean "${choice}"?`;
}
