import { visible } from '../common/visible-text';
import { withSeparators } from '../common/wording';
import { ExpressionError, type Place } from '../expression/errors';
import { Evaluation } from './evaluation';
import { compileSelection, type LookupNode } from './lookup';
import { parseCheck, type ParsedCheck } from './parse-check';

/** How much of a check is shown on each side of a mistake, and of the mistake itself. */
const CONTEXT = 40;

/** Its message says what is wrong with a check, and shows the place. */
export class BadCheck extends Error {}

/** `qty > «>» 0`. The mark is in the line itself, so that it reads the same in a terminal, an editor and the page. */
function marked(source: string, { start, end }: Place): string {
  const before = (start > CONTEXT ? '…' : '') + source.slice(Math.max(0, start - CONTEXT), start);
  const inside = end - start > 2 * CONTEXT ? `${source.slice(start, start + 2 * CONTEXT)}…` : source.slice(start, end);
  const after = source.slice(end, end + CONTEXT) + (source.length > end + CONTEXT ? '…' : '');
  return visible(`${before}«${inside}»${after}`.replace(/\s/g, ' '));
}

/** Runs `action`, and turns a mistake that it finds in this check into a `BadCheck`. */
export function showingMistakes<Result>(source: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    const { message, place } = error;
    throw new BadCheck(`${message} At character ${withSeparators(place.start + 1)}: ${marked(source, place)}`);
  }
}

export const lookupsOf = ({ nodes }: ParsedCheck): LookupNode[] => nodes.filter((node) => node.kind === 'lookup');

/** Parses a check, and compiles it once without a file, to find every mistake that does not depend on one. */
export function readCheck(source: string): ParsedCheck {
  return showingMistakes(source, () => {
    const check = parseCheck(source);
    const read = (): null => null;
    new Evaluation(check, { column: () => ({ read, isInteger: false }), lookup: () => read });
    for (const node of lookupsOf(check)) compileSelection(node, () => read);
    return check;
  });
}

export const lookupPathsOf = (source: string): string[] =>
  lookupsOf(readCheck(source)).map(({ selection }) => selection.path);
