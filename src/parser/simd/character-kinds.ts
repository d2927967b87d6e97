import type { State } from './automaton';

// An automaton is first made over characters, and then over their bytes in UTF-8. Each character of one or two bytes is
// tested: those are the Latin, Greek, Cyrillic, Hebrew and Arabic letters. All longer ones share one number.

const ASCII_COUNT = 0x80;
const LONGER_CHARACTERS = 0x800;
const CONTINUATIONS = Array.from({ length: 0x40 }, (_, index) => 0x80 + index);

/** A class that leaves out only ASCII characters, such as `[^0-9]`. */
const ALL_BUT_ASCII = /^\[\^([ -Z^-~]|\\[nrt]|\\x\{[0-7]?[\da-f]\})+\]$/;
/** Without one of these, an atom stands for ASCII characters only. */
const MAY_PASS_ASCII = /[^ -~]|\[\^|\\[pP]|\\x(?!\{[0-7]?[\da-f]\})/;

/** By number, whether the atom matches each character. It may say no for one that matches, but never the reverse. */
export function charactersOf(atom: string, test: (character: string) => boolean): boolean[] {
  const matchesAllOthers = ALL_BUT_ASCII.test(atom);
  const testedCount = !matchesAllOthers && MAY_PASS_ASCII.test(atom) ? LONGER_CHARACTERS : ASCII_COUNT;
  const characters = Array<boolean>(LONGER_CHARACTERS + 1).fill(matchesAllOthers);
  for (let code = 0; code < testedCount; code++) characters[code] = test(String.fromCharCode(code));
  return characters;
}

/** Groups the characters that no atom tells apart. */
export function kindsOf(atoms: readonly boolean[][]): number[][] {
  const kinds = new Map<string, number[]>();
  for (let code = 0; code <= LONGER_CHARACTERS; code++) {
    let key = '';
    for (const characters of atoms) key += characters[code] ? '1' : '0';
    if (!kinds.get(key)?.push(code)) kinds.set(key, [code]);
  }
  return [...kinds.values()];
}

/** Turns states whose `next` is by kind of character into states whose `next` is by byte. The input is valid UTF-8. */
export function statesOverBytes(byKind: readonly State[], kinds: readonly number[][]): State[] {
  const kindOf: number[] = [];
  kinds.forEach((codes, kind) => codes.forEach((code) => (kindOf[code] = kind)));
  const states = byKind.map(({ accepts }): State => ({ accepts, next: new Map() }));
  const known = new Map<string, number>();

  /** The state inside a character from which each continuation byte leads to `targetOf` it. */
  function inside(key: string, targetOf: (index: number) => number | undefined): number {
    if (!known.has(key)) {
      const next = new Map<number, number>();
      CONTINUATIONS.forEach((byte, index) => {
        const target = targetOf(index);
        if (target !== undefined) next.set(byte, target);
      });
      known.set(key, states.push({ accepts: false, next }) - 1);
    }
    return known.get(key) as number;
  }

  // For each first byte of two, the kinds of its 64 characters.
  const blocks = Array.from({ length: 30 }, (_, index) => {
    const kindByLastByte = kindOf.slice(0x40 * (index + 2), 0x40 * (index + 3));
    return {
      firstByte: 0xc2 + index,
      kindByLastByte,
      name: String(kindByLastByte),
      used: [...new Set(kindByLastByte)],
    };
  });
  byKind.forEach(({ next }, state) => {
    const nextByByte = states[state].next;
    for (let code = 0; code < ASCII_COUNT; code++)
      if (next.has(kindOf[code])) nextByByte.set(code, next.get(kindOf[code]) as number);
    for (const { firstByte, kindByLastByte, name, used } of blocks) {
      if (!used.some((kind) => next.has(kind))) continue;
      const key = `${name} to ${used.map((kind) => next.get(kind))}`;
      nextByByte.set(
        firstByte,
        inside(key, (index) => next.get(kindByLastByte[index])),
      );
    }
    const target = next.get(kindOf[LONGER_CHARACTERS]);
    if (target === undefined) return;
    const before = (later: number): number => inside(`any to ${later}`, () => later);
    const afterFirstOfThree = before(before(target));
    for (let byte = 0xe0; byte <= 0xf4; byte++)
      nextByByte.set(byte, byte < 0xf0 ? afterFirstOfThree : before(afterFirstOfThree));
  });
  return states;
}
