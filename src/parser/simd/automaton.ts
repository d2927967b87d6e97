/**
 * A deterministic automaton over bytes, laid out as the kernel reads it: 256 bytes that give each byte's class, the
 * offset of the first state's row, and the rows. A row is 1 if its state accepts, and then for each class the offset of
 * the next row. Offsets count bytes from row 0, which never accepts and is never left.
 */
export type Automaton = Uint32Array;

export interface State {
  accepts: boolean;
  /** By byte, the index of the next state. */
  next: Map<number, number>;
}

const HEADER_WORDS = 65;
const MOST_WORDS = 256 * 1024;

/** `states[0]` is the first state. Undefined if the table would be too large. */
export function automatonOf(states: readonly State[]): Automaton | undefined {
  // Bytes that lead to the same states everywhere share a class.
  const moves: string[] = Array<string>(256).fill('');
  states.forEach(({ next }, from) => next.forEach((to, byte) => (moves[byte] += `${from}>${to},`)));
  const kinds = [...new Set(moves)];
  const rowWords = 1 + kinds.length;
  const size = HEADER_WORDS + (states.length + 1) * rowWords;
  if (size > MOST_WORDS) return undefined;
  const table = new Uint32Array(size);
  const classes = new Uint8Array(table.buffer, 0, 256);
  classes.set(moves.map((kind) => kinds.indexOf(kind)));
  const offsetOf = (state: number): number => 4 * (state + 1) * rowWords;
  table[HEADER_WORDS - 1] = offsetOf(0);
  states.forEach(({ accepts, next }, state) => {
    const row = HEADER_WORDS + offsetOf(state) / 4;
    table[row] = Number(accepts);
    next.forEach((to, byte) => (table[row + 1 + classes[byte]] = offsetOf(to)));
  });
  return table;
}

/** Accepts exactly these byte strings. */
export function automatonOfTexts(texts: readonly Uint8Array[]): Automaton | undefined {
  const states: State[] = [{ accepts: false, next: new Map() }];
  for (const text of texts) {
    let state = states[0];
    for (const byte of text) {
      if (!state.next.has(byte)) state.next.set(byte, states.push({ accepts: false, next: new Map() }) - 1);
      state = states[state.next.get(byte) as number];
    }
    state.accepts = true;
    if (states.length > MOST_WORDS / 8) return undefined;
  }
  return automatonOf(states);
}
