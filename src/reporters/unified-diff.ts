import { visible } from '../common/visible-text';

const CONTEXT = 3;
/** Lines are compared a window at a time, which keeps the time linear and the memory flat. */
const WINDOW = 1000;
const MOST_EDITS = 300;
/** A hunk can be as long as the file, so it is handed on in parts. */
const PART_LENGTH = 64 * 1024;

type Mark = ' ' | '-' | '+';
type Step = [mark: Mark, lines: string[]];

async function* linesOf(chunks: AsyncIterable<string>): AsyncGenerator<string[]> {
  let rest = '';
  for await (const chunk of chunks) {
    // `patch` knows no lone CR, but a file that has only those must not become one endless line.
    const lines = chunk.split(chunk.includes('\n') ? /(?<=\n)/ : /(?<=\r)(?!$)/);
    lines[0] = rest + (lines[0] ?? '');
    rest = lines[lines.length - 1].endsWith('\n') ? '' : (lines.pop() ?? '');
    yield lines;
  }
  if (rest) yield [rest];
}

class Side {
  lines: string[] = [];
  isExhausted = false;

  constructor(private readonly batches: AsyncGenerator<string[]>) {}

  async window(): Promise<string[]> {
    while (this.lines.length < WINDOW && !this.isExhausted) {
      const step = await this.batches.next();
      if (step.done) this.isExhausted = true;
      else this.lines = this.lines.concat(step.value);
    }
    return this.lines.slice(0, WINDOW);
  }
}

function compare(before: string[], after: string[], isLast: boolean): Step[] {
  const { diffArrays } = require('diff') as typeof import('diff');
  const changes = diffArrays(before, after, { maxEditLength: MOST_EDITS });
  if (!changes && before.length + after.length > MOST_EDITS)
    return compare(before.slice(0, MOST_EDITS / 2), after.slice(0, MOST_EDITS / 2), false);
  const steps = (changes ?? []).map(({ added, removed, value }): Step => [added ? '+' : removed ? '-' : ' ', value]);
  // What differs at a window's end may only be where the two were cut.
  const lastCommon = steps.findLastIndex(([mark]) => mark === ' ');
  return isLast || lastCommon < 0 ? steps : steps.slice(0, lastCommon + 1);
}

async function* stepsOf(before: Side, after: Side): AsyncGenerator<Step> {
  for (;;) {
    const [old, fixed] = [await before.window(), await after.window()];
    if (old.length + fixed.length === 0) return;
    for (const [mark, lines] of compare(old, fixed, old.length < WINDOW && fixed.length < WINDOW)) {
      if (mark !== '+') before.lines.splice(0, lines.length);
      if (mark !== '-') after.lines.splice(0, lines.length);
      yield [mark, lines];
    }
  }
}

async function* allReplaced(before: AsyncIterable<string>, after: AsyncIterable<string>): AsyncGenerator<Step> {
  for await (const lines of linesOf(before)) yield ['-', lines];
  for await (const lines of linesOf(after)) yield ['+', lines];
}

/** As context, after the mark's space, such a line would be a CI command. It is written as removed and added. */
const isUnsafeContext = (line: string): boolean => /^\s*::/.test(line);

export interface DiffOptions {
  /** Every line differs in its bytes, even where the text is the same. */
  replacesAll?: boolean;
  /** Makes the text of a line safe to print. It gets no line ending. */
  show(text: string): string;
  /** Called for a line that ends in CR alone, which a patch cannot express. */
  onCrEnding(): void;
}

function formatLine(mark: Mark, line: string, { show, onCrEnding }: DiffOptions): string {
  const [ending] = /\r*\n$|$/.exec(line.slice(-3)) ?? [''];
  const endsInCr = line.endsWith('\r');
  if (endsInCr) onCrEnding();
  const text = show(line.slice(0, line.length - ending.length));
  return mark + text + (ending || (endsInCr ? '\n' : '\n\\ No newline at end of file\n'));
}

/** A unified diff of two texts, as `patch -p1` and `git apply` take it. Nothing if they are the same. */
export async function* unifiedDiff(
  path: string,
  before: AsyncIterable<string>,
  after: AsyncIterable<string>,
  options: DiffOptions,
): AsyncGenerator<string> {
  // Without a tab after it, `patch` ends a name at its first space.
  const name = visible(path) + (path.includes(' ') ? '\t' : '');
  let heading = `--- a/${name}\n+++ b/${name}\n`;
  const next = { '-': 1, '+': 1 };
  let hunk: [Mark, string][] = [];
  let isChanged = false;
  let unchanged = 0;

  function* flush(count: number): Generator<string> {
    const lines = hunk.splice(0, count);
    const range = (side: '-' | '+'): string => {
      const length = lines.filter(([mark]) => mark === ' ' || mark === side).length;
      next[side] += length;
      return `${side}${next[side] - (length || 1)},${length}`;
    };
    let text = `${heading}@@ ${range('-')} ${range('+')} @@\n`;
    [heading, isChanged] = ['', false];
    for (const [mark, line] of lines) {
      const marks: Mark[] = mark === ' ' && isUnsafeContext(line) ? ['-', '+'] : [mark];
      for (const each of marks) text += formatLine(each, line, options);
      if (text.length < PART_LENGTH) continue;
      yield text;
      text = '';
    }
    yield text;
  }

  const steps = options.replacesAll
    ? allReplaced(before, after)
    : stepsOf(new Side(linesOf(before)), new Side(linesOf(after)));
  for await (const [mark, lines] of steps) {
    for (const line of lines) {
      hunk.push([mark, line]);
      // A hunk that lacks context at its end applies only at the end of the file, so the count starts again.
      const isContext = mark === ' ' && !(isChanged && unchanged < CONTEXT && isUnsafeContext(line));
      unchanged = isContext ? unchanged + 1 : 0;
      isChanged ||= mark !== ' ';
      if (isChanged && unchanged > 2 * CONTEXT) yield* flush(hunk.length - unchanged + CONTEXT);
      if (isChanged || hunk.length <= CONTEXT) continue;
      const dropped = hunk.length - CONTEXT;
      hunk = hunk.slice(dropped);
      next['-'] += dropped;
      next['+'] += dropped;
    }
  }
  if (isChanged) yield* flush(hunk.length - Math.max(0, unchanged - CONTEXT));
}
