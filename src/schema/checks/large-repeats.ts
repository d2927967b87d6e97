// RE2 refuses a counted repeat above 1,000, and multiplies the counts of nested ones. Several smaller repeats in a row
// match the same texts, and RE2 takes those.

const MOST_REPEATS = 1000;
/** The time for each character of a value grows with the size of the pattern. */
const MOST_SIZE = 100_000;

const COUNTED_REPEAT = /^\{(\d*)(,?)(\d*)\}$/;

interface Term {
  source: string;
  /** The largest product of nested counts in it. */
  repeats: number;
  /** How many single-character parts it has when every repeat is written out. */
  size: number;
}

function repeated(term: Term, least: number, most: number): Term {
  const count = Math.max(1, most === Infinity ? least : most);
  const size = term.size * count;
  if (size > MOST_SIZE) throw new Error('its repeats are too large');
  const step = Math.floor(MOST_REPEATS / term.repeats);
  let source = '';
  for (let done = 0; done < count; done += step) {
    const upper = most === Infinity && done + step >= count ? '' : Math.min(step, most - done);
    source += `${term.source}{${Math.max(0, Math.min(step, least - done))},${upper}}`;
  }
  return { source, repeats: term.repeats * Math.min(step, count), size };
}

/** Takes parts up to the end of the group that they are in. */
function takeSequence(parts: string[], isInGroup: boolean): Term {
  const terms: Term[] = [];
  for (let part = parts.shift(); part !== undefined; part = parts.shift()) {
    const [, least, comma, most] = COUNTED_REPEAT.exec(part) ?? [];
    const range = [Number(least), comma ? Number(most || Infinity) : Number(least)] as const;
    if (part === '(') {
      const group = takeSequence(parts, true);
      terms.push({ ...group, source: `(${group.source}` });
    } else if (terms.length > 0 && range[0] <= range[1]) {
      terms.push(repeated(terms.pop() as Term, ...range));
    } else {
      terms.push({ source: part, repeats: 1, size: 1 });
    }
    if (part === ')' && isInGroup) break;
  }
  return {
    source: terms.map(({ source }) => source).join(''),
    repeats: terms.reduce((most, { repeats }) => Math.max(most, repeats), 1),
    size: terms.reduce((sum, { size }) => sum + size, 0),
  };
}

/** Joins the parts of a pattern: classes, characters and operators. Throws if the result would be too large. */
export function joinWithSmallRepeats(parts: readonly string[]): string {
  return takeSequence([...parts], false).source;
}
