import { type Automaton, automatonOf, type State } from './automaton';
import { charactersOf, kindsOf, statesOverBytes } from './character-kinds';

/** A regular expression that must match a whole value. */
export interface Pattern {
  /** Operators, and atoms that each stand for one character. */
  parts: readonly string[];
  /** The test of an atom, or undefined if the part is no atom. */
  testOf(atom: string): ((character: string) => boolean) | undefined;
}

/** Takes one character of `characters` to the node `then`, or none to each of `skips`. */
interface Node {
  characters?: boolean[];
  then?: number;
  skips: number[];
}

/** Adds its nodes before the node `next`, and returns the first. */
type Term = (next: number) => number;

const MOST_NODES = 3000;
const MOST_STATES = 1000;
const REPEATS: Record<string, string | undefined> = { '*': '{0,}', '+': '{1,}', '?': '{0,1}' };
const COUNTED_REPEAT = /^\{(\d*)(,?)(\d*)\}$/;

class Unsupported extends Error {}

/** A pattern of our own. Its atoms are classes, escapes and characters that JavaScript knows. */
export function plainPattern(source: string): Pattern {
  return {
    parts: source.match(/\[[^\]]*\]|\{[\d,]+\}|\\.|./g) ?? [],
    testOf(atom) {
      const expression = new RegExp(atom);
      return (character) => expression.test(character);
    },
  };
}

/** Thompson's construction. */
class Nodes {
  readonly all: Node[] = [];

  add(node: Node): number {
    if (this.all.length === MOST_NODES) throw new Unsupported();
    return this.all.push(node) - 1;
  }

  /** Takes parts up to the end of the group that they are in. */
  takeChoice(parts: string[], matchedBy: (atom: string) => boolean[]): Term {
    const choices: Term[][] = [[]];
    for (let part = parts.shift(); part !== undefined && part !== ')'; part = parts.shift()) {
      if (part === '|') {
        choices.push([]);
        continue;
      }
      if (part === '(' && parts[0] === '?' && parts[1] === ':') parts.splice(0, 2);
      const characters = part === '(' ? undefined : matchedBy(part);
      const term: Term = characters
        ? (then) => this.add({ characters, then, skips: [] })
        : this.takeChoice(parts, matchedBy);
      choices[choices.length - 1].push(this.takeRepeat(parts, term));
    }
    return (next) => this.add({ skips: choices.map((terms) => terms.reduceRight((after, term) => term(after), next)) });
  }

  /** The nodes that take a character or end a pattern, and are reached from these without a character. */
  reachedFrom(first: readonly number[]): number[] {
    const reached = new Set(first);
    for (const index of reached) for (const skip of this.all[index].skips) reached.add(skip);
    return [...reached].filter((index) => this.all[index].skips.length === 0).sort((a, b) => a - b);
  }

  private takeRepeat(parts: string[], term: Term): Term {
    const [repeat, leastText, comma, mostText] = COUNTED_REPEAT.exec(REPEATS[parts[0]] ?? parts[0] ?? '') ?? [];
    if (!repeat) return term;
    // A lazy repeat matches the same values.
    parts.splice(0, parts[1] === '?' ? 2 : 1);
    const least = Number(leastText);
    const most = comma ? Number(mostText || Infinity) : least;
    if (least > most) throw new Unsupported();
    return (next) => {
      let first = next;
      if (most === Infinity) this.all[(first = this.add({ skips: [next] }))].skips.push(term(first));
      else for (let count = least; count < most; count++) first = this.add({ skips: [term(first), next] });
      for (let count = 0; count < least; count++) first = term(first);
      return first;
    };
  }
}

/** Returns the pattern's first node, and the one at its end. */
function addPattern(nodes: Nodes, { parts, testOf }: Pattern): [number, number] {
  const known = new Map<string, boolean[]>();
  function matchedBy(atom: string): boolean[] {
    let characters = known.get(atom);
    if (characters) return characters;
    const test = testOf(atom);
    if (!test) throw new Unsupported();
    characters = charactersOf(atom, test);
    known.set(atom, characters);
    return characters;
  }
  const last = nodes.add({ skips: [] });
  return [nodes.takeChoice([...parts], matchedBy)(last), last];
}

/** The subset construction. */
function statesOf(nodes: Nodes, firsts: number[], lasts: number[]): State[] {
  const kinds = kindsOf([...new Set(nodes.all.flatMap(({ characters }) => (characters ? [characters] : [])))]);
  const sets = [nodes.reachedFrom(firsts)];
  const indexes = new Map([[String(sets[0]), 0]]);
  const byTargets = new Map<string, number>();
  const states: State[] = [];
  for (const set of sets) {
    const next = new Map<number, number>();
    for (const [kind, [code]] of kinds.entries()) {
      const targets = set.filter((index) => nodes.all[index].characters?.[code]);
      if (targets.length === 0) continue;
      const key = String(targets);
      if (!byTargets.has(key)) {
        const reached = nodes.reachedFrom(targets.map((index) => nodes.all[index].then as number));
        if (!indexes.has(String(reached))) indexes.set(String(reached), sets.push(reached) - 1);
        byTargets.set(key, indexes.get(String(reached)) as number);
      }
      next.set(kind, byTargets.get(key) as number);
    }
    if (sets.length > MOST_STATES || set.length > MOST_STATES / 10) throw new Unsupported();
    states.push({ accepts: lasts.every((last) => set.includes(last)), next });
  }
  return statesOverBytes(states, kinds);
}

/** Accepts only values that all the patterns match. Undefined if a pattern is too large, or has unknown parts. */
export function automatonOfPatterns(patterns: readonly Pattern[]): Automaton | undefined {
  try {
    const nodes = new Nodes();
    const ends = patterns.map((pattern) => addPattern(nodes, pattern));
    return automatonOf(
      statesOf(
        nodes,
        ends.map(([first]) => first),
        ends.map(([, last]) => last),
      ),
    );
  } catch (error) {
    if (error instanceof Unsupported) return undefined;
    throw error;
  }
}
