import type { Settings } from '../lint/settings';
import type { Rule } from '../rules/rule';
import { FixPass } from './fix-pass';
import type { StageOutput } from './rewriter';
import { type Round, roundsFor, selectedTallies, type Selection } from './round';
import { type CheckedFile, Verifier } from './verifier';

export interface FixRequest {
  isUnsafe: boolean;
  selection?: Selection;
}

export interface FixOutcome<Pass extends FixPass = FixPass> {
  /** The last pass whose fixes were accepted, or the first pass if none were. */
  accepted: Pass;
  /** If this is empty, the file must stay as it was, even if some passes were accepted. */
  rounds: Round[];
  /** The file before any fix. */
  original: CheckedFile;
  fixedCount: number;
  /** Why some available fixes were not made. */
  withheld?: string;
}

/** Each round fixes at least one fault of each record that has any, and few records need a second. */
const MOST_ROUNDS = 12;

const NUMBERED_COMMENTS =
  'Unsafe fixes were withheld, because they could move the rows that "commentRows" names by number.';

function whyWithheld({ rejection, changes }: FixPass): string | undefined {
  if (rejection)
    return `Some fixes were withheld, because ${rejection}. State the dialect with options, or make them by hand.`;
  return changes.at(-1)?.lacksCharacter
    ? "Some fixes were withheld, because the file's encoding lacks a character that they need."
    : undefined;
}

/** A plugin's rule that still has fixes after the last round, and no fewer findings than it had some rounds before. */
function endlessRuleIn(rounds: Round[], { tallies }: CheckedFile): Rule | undefined {
  const earlier = rounds.slice(MOST_ROUNDS / 2, -2).flatMap((round) => round.tallies);
  return tallies.find(
    ({ rule, count, hasFix }) =>
      rule.isPlugin && hasFix.unsafe && earlier.some((was) => was.rule === rule && was.count <= count),
  )?.rule;
}

/**
 * Fixes a file in rounds until nothing is left to fix. `startPass` gets the rounds that were accepted and the one to try.
 * The caller writes the file to each pass that is yielded. This function does no I/O.
 */
export function* fixInRounds<Pass extends FixPass>(
  settings: Settings,
  { selection, ...request }: FixRequest,
  startPass: (rounds: Round[]) => Pass,
): Generator<Pass, FixOutcome<Pass>> {
  const isUnsafe = request.isUnsafe && !settings.packageContext?.hasNumberedComments;
  const first = startPass([]);
  let accepted = first;
  yield accepted;
  const original = accepted.checked;
  const rounds: Round[] = [];
  let fixedCount = 0;
  let withheld: string | undefined;

  for (let previous; previous !== accepted;) {
    if (rounds.length === MOST_ROUNDS) withheld = `Fixing stopped after ${MOST_ROUNDS} rounds. Run it again.`;
    // In the changed file, the id of a selected finding may be that of another.
    if (rounds.length === ([...(selection?.values() ?? [])].some(Boolean) ? 1 : MOST_ROUNDS)) break;
    [previous, withheld] = [accepted, undefined];
    for (const round of roundsFor(accepted.checked, isUnsafe, selection)) {
      const pass = startPass([...rounds, round]);
      yield pass;
      withheld ??= whyWithheld(pass);
      if (!pass.isAccepted) continue;
      accepted = pass;
      rounds.push(round);
      fixedCount += pass.changes.at(-1)?.fixedCount ?? 0;
      break;
    }
  }
  const endless = rounds.length === MOST_ROUNDS && endlessRuleIn(rounds, accepted.checked);
  if (endless) {
    withheld = `No fix was made, because the rule ${endless.name} still asks for changes after ${MOST_ROUNDS} rounds. Correct that rule, or turn it off.`;
    return { accepted: first, rounds: [], original, fixedCount: 0, withheld };
  }
  const limited = selectedTallies(accepted.checked, selection).find(({ count, limitReason }) => count && limitReason);
  if (request.isUnsafe) withheld ??= isUnsafe ? limited?.limitReason : NUMBERED_COMMENTS;
  return { accepted, rounds, original, fixedCount, withheld };
}

/** For a caller that keeps the output of each pass that `isAccepted`, and writes that output to the next pass. */
export function fixInPasses(
  settings: Settings,
  request: FixRequest & Pick<StageOutput, 'onEdit'> & { keepsExcerpts?: boolean },
): Generator<FixPass, FixOutcome> {
  const { keepsExcerpts, onEdit } = request;
  return fixInRounds(
    settings,
    request,
    (rounds) => new FixPass(settings, rounds.slice(-1), new Verifier(settings, { keepsExcerpts }), { onEdit }),
  );
}
