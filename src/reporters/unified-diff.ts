import { visible } from '../common/visible-text';
import { type LineChange, markChanges } from './diff-marks';
import { compareLines, type Prefix, type Step } from './line-comparison';
import type { ReporterContext } from './reporter';

const CONTEXT = 3;
/** Lines are compared a window at a time, which keeps the time linear and the memory flat. */
const WINDOW = 1000;
/** A hunk can be as long as the file, so it is yielded in parts. */
const PART_LENGTH = 64 * 1024;

async function* linesOf(chunks: AsyncIterable<string>): AsyncGenerator<string[]> {
  let rest = '';
  for await (const chunk of chunks) {
    // `patch` splits only at LF. Text without any is split at CR, so that a line cannot be as long as the file.
    const lines = chunk.split(chunk.includes('\n') ? /(?<=\n)/ : /(?<=\r)(?!$)/);
    lines[0] = rest + (lines[0] ?? '');
    rest = lines[lines.length - 1].endsWith('\n') ? '' : (lines.pop() ?? '');
    yield lines;
  }
  if (rest) yield [rest];
}

class Side {
  /** The index in `lines` of the first that has not been compared. */
  next = 0;
  private lines: string[] = [];
  private isExhausted = false;

  constructor(private readonly batches: AsyncGenerator<string[]>) {}

  async window(): Promise<string[]> {
    while (this.lines.length - this.next < WINDOW && !this.isExhausted) {
      const step = await this.batches.next();
      if (step.done) this.isExhausted = true;
      else [this.lines, this.next] = [this.lines.slice(this.next).concat(step.value), 0];
    }
    return this.lines.slice(this.next, this.next + WINDOW);
  }
}

async function* stepsOf(before: Side, after: Side): AsyncGenerator<Step[]> {
  for (;;) {
    const [old, fixed] = [await before.window(), await after.window()];
    if (old.length + fixed.length === 0) return;
    const steps = compareLines(old, fixed, old.length < WINDOW && fixed.length < WINDOW);
    for (const [prefix, lines] of steps) {
      if (prefix !== '+') before.next += lines.length;
      if (prefix !== '-') after.next += lines.length;
    }
    yield steps;
  }
}

async function* allReplaced(before: AsyncIterable<string>, after: AsyncIterable<string>): AsyncGenerator<Step[]> {
  for await (const lines of linesOf(before)) yield [['-', lines]];
  for await (const lines of linesOf(after)) yield [['+', lines]];
}

/** Printed as context, such a line would run as a CI command. So it is printed as removed and added. */
const isUnsafeContext = (line: string): boolean => /^\s*::/.test(line);

export interface DiffOptions {
  /** Every line differs in its bytes, even where the text is the same. */
  replacesAll?: boolean;
  /** Makes the text of a line safe to print. It gets no line ending. */
  show(text: string): string;
  /** Called for a line that ends in CR alone, which a patch cannot express. */
  onCrEnding(): void;
  /** With it, lines are coloured, and what changed within them is marked. */
  paint?: ReporterContext['paint'];
}

/** The line's text in its colour. The result is for reading, so a changed line ending is spelt out. */
function paintLine(
  prefix: '-' | '+',
  line: string,
  changes: LineChange[] = [],
  { show, paint }: Required<Pick<DiffOptions, 'show' | 'paint'>>,
): string {
  let [text, at] = ['', 0];
  // A CI command could start in one part and end in the next, so such a line is made safe as a whole.
  for (const { start, end } of line.includes('##') ? [] : changes) {
    text += show(line.slice(at, start)) + paint('changed', show(line.slice(start, end)));
    at = end;
  }
  return paint(prefix === '-' ? 'removed' : 'added', prefix + text + show(line.slice(at).replace(/\r*\n$/, '')));
}

function formatLine(prefix: Prefix, line: string, changes: LineChange[] | undefined, options: DiffOptions): string {
  const { show, onCrEnding, paint } = options;
  const [ending] = /\r*\n$|$/.exec(line.slice(-3)) ?? [''];
  const endsInCr = line.endsWith('\r');
  if (endsInCr) onCrEnding();
  const text =
    paint && prefix !== ' '
      ? paintLine(prefix, line, changes, { show, paint })
      : prefix + show(line.slice(0, line.length - ending.length));
  return text + (ending || (endsInCr ? '\n' : '\n\\ No newline at end of file\n'));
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
  let hunk: [Prefix, string][] = [];
  let isChanged = false;
  let unchanged = 0;

  function* flush(count: number): Generator<string> {
    const lines = hunk.splice(0, count);
    const range = (side: '-' | '+'): string => {
      const length = lines.filter(([prefix]) => prefix === ' ' || prefix === side).length;
      next[side] += length;
      return `${side}${next[side] - (length || 1)},${length}`;
    };
    let text = `${heading}@@ ${range('-')} ${range('+')} @@\n`;
    [heading, isChanged] = ['', false];
    const changes = options.paint && markChanges(lines);
    for (const [index, [prefix, line]] of lines.entries()) {
      const prefixes: Prefix[] = prefix === ' ' && isUnsafeContext(line) ? ['-', '+'] : [prefix];
      for (const each of prefixes) text += formatLine(each, line, changes?.[index], options);
      if (text.length < PART_LENGTH) continue;
      yield text;
      text = '';
    }
    yield text;
  }

  const steps = options.replacesAll
    ? allReplaced(before, after)
    : stepsOf(new Side(linesOf(before)), new Side(linesOf(after)));
  for await (const batch of steps) {
    for (const [prefix, line] of batch.flatMap(([each, lines]) => lines.map((text) => [each, text] as const))) {
      hunk.push([prefix, line]);
      // A hunk that lacks context at its end applies only at the end of the file, so the count starts again.
      const isContext = prefix === ' ' && !(isChanged && unchanged < CONTEXT && isUnsafeContext(line));
      unchanged = isContext ? unchanged + 1 : 0;
      isChanged ||= prefix !== ' ';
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
