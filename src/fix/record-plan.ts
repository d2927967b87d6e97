import type { OfferedFix } from '../lint/reporting';
import type { RawRecord } from '../parser/record';
import { needsRecovery } from '../parser/violation';
import type { Change, Edit, ValueChange } from '../rules/rule';

/** What is done to one line in one round. */
export interface RecordPlan {
  edits: Edit[];
  fixedCount: number;
  /** The values that the line must have after the edits. Absent if the edits cannot change a value. */
  expected?: string[][];
}

interface Proposal extends Change {
  fix: OfferedFix;
}

type Range = Pick<Edit, 'start' | 'end'>;

const byPosition = (a: Range, b: Range): number => a.start - b.start || a.end - b.end;

const rangeOf = ({ edits }: Change): Range => ({ start: edits[0].start, end: edits[edits.length - 1].end });

/** Takes the changes that do not overlap or share a field. The rest are offered again in the next round. */
function compatible(proposals: Proposal[]): Proposal[] {
  const ordered = proposals.filter(({ edits }) => edits.length > 0).sort((a, b) => byPosition(rangeOf(a), rangeOf(b)));
  const chosen: Proposal[] = [];
  let reached = -1;
  for (const proposal of ordered) {
    const { start, end } = rangeOf(proposal);
    const [last, { fix }] = [chosen.at(-1)?.fix, proposal];
    const sharesField = last && last.field >= 0 && last.field === fix.field && last.rule !== fix.rule;
    if (start < reached || sharesField) continue;
    chosen.push(proposal);
    reached = end;
  }
  return chosen;
}

function changedValues(record: RawRecord, changes: ValueChange[]): string[] {
  let values = record.values();
  // From the right, so that a change that merges fields does not move those that the others name.
  for (const change of changes.reverse()) {
    if (change.count === 1 && change.values.length === 1) values[change.field] = change.values[0];
    else values = values.slice(0, change.field).concat(change.values, values.slice(change.field + change.count));
  }
  return values;
}

export function planRecord(record: RawRecord, fixes: OfferedFix[]): RecordPlan {
  const proposals = fixes.flatMap((fix) => (typeof fix.change === 'string' ? [] : { ...fix.change(), fix }));
  const countOf = (made: Proposal[]): number => made.filter(({ fix }) => fix.isFinding).length;
  const replacement = proposals.find(({ records }) => records);
  if (replacement) {
    const { edits, records = [] } = replacement;
    return { edits, fixedCount: countOf(records.length === 0 ? proposals : [replacement]), expected: records };
  }
  // Fixing a guessed field can change how the rest of the record reads, so its other fixes wait for the next round.
  const guesses = record.isGuess ? proposals.filter(({ fix }) => needsRecovery(fix.rule.name)) : [];
  const chosen = compatible(guesses.length > 0 ? guesses : proposals);
  const edits = chosen.flatMap((proposal) => proposal.edits).sort(byPosition);
  const valueChanges = chosen.flatMap((proposal) => proposal.valueChanges ?? []);
  // Only replacing one ending with another is sure to leave the values alone.
  const couldChangeValues =
    record.isGuess ||
    record.next === record.end ||
    valueChanges.length > 0 ||
    edits.some(({ start }) => start < record.origin + record.end);
  const isChecked = record.kind === 'fields' && couldChangeValues;
  return {
    edits,
    fixedCount: countOf(chosen),
    expected: isChecked ? [changedValues(record, valueChanges)] : undefined,
  };
}
