import type { OfferedFix } from '../lint/reporting';
import type { RawRecord } from '../parser/record';
import type { Change, Edit, ValueChange } from '../rules/report';

/** An edit whose offsets count from the start of the decoded file, so that it can be used without its record. */
export type FileEdit = Pick<Edit, 'start' | 'end' | 'text'>;

export function fileEditOf(record: RawRecord, { start, end, text }: Edit): FileEdit {
  return { start: record.offsetOf(start), end: record.offsetOf(end), text };
}

/** What is done to one line in one round. */
export interface RecordPlan {
  edits: Edit[];
  fixedCount: number;
  /** The values that the line must have after the edits. Absent if the edits cannot change a value. */
  expected?: string[][];
}

interface Proposal {
  change: Change;
  fix: OfferedFix;
}

type Range = Pick<Edit, 'start' | 'end'>;

const byPosition = (a: Range, b: Range): number => a.start - b.start || a.end - b.end;

const rangeOf = ({ change: { edits } }: Proposal): Range => ({
  start: edits[0].start,
  end: edits[edits.length - 1].end,
});

/** Takes the changes that do not overlap or share a field. The rest are offered again in the next round. */
function compatible(proposals: Proposal[]): Proposal[] {
  const ordered = proposals.filter(({ change }) => change.edits.length > 0);
  ordered.sort((a, b) => byPosition(rangeOf(a), rangeOf(b)));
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
  // A plugin may move a value from one field to another. Half of such a fix would lose the value.
  if (chosen.length === ordered.length || !ordered.some(({ fix }) => fix.rule.isPlugin)) return chosen;
  const ofFirstRule = ordered.filter(({ fix }) => fix.rule === ordered[0].fix.rule);
  return ofFirstRule.length < ordered.length ? compatible(ofFirstRule) : chosen;
}

function changedValues(record: RawRecord, changes: ValueChange[]): string[] {
  let values = record.values();
  // The last change is made first, because a change that merges fields moves all fields after it.
  for (const change of [...changes].reverse()) {
    if (change.count === 1 && change.values.length === 1) values[change.field] = change.values[0];
    else values = values.slice(0, change.field).concat(change.values, values.slice(change.field + change.count));
  }
  return values;
}

const countFindings = (made: Proposal[]): number => made.reduce((count, { fix }) => count + Number(fix.isFinding), 0);

function planOf(record: RawRecord, { edits, valueChanges }: Change, fixedCount: number): RecordPlan {
  // Only replacing one ending with another is sure to leave the values alone.
  const couldChangeValues =
    record.isGuess ||
    record.next === record.end ||
    (valueChanges !== undefined && valueChanges.length > 0) ||
    (edits.length > 0 && edits[0].start < record.end);
  const isChecked = record.kind === 'fields' && couldChangeValues;
  return { edits, fixedCount, expected: isChecked ? [changedValues(record, valueChanges ?? [])] : undefined };
}

// This may run for every record of a large file, so it avoids `flatMap` and spreads, which are many times slower.
export function planRecord(record: RawRecord, fixes: OfferedFix[]): RecordPlan {
  const proposals: Proposal[] = [];
  for (const fix of fixes) if (typeof fix.change !== 'string') proposals.push({ change: fix.change(record), fix });
  const replacement = proposals.find(({ change }) => change.records);
  if (replacement) {
    const { edits, records = [] } = replacement.change;
    return { edits, fixedCount: countFindings(records.length === 0 ? proposals : [replacement]), expected: records };
  }
  if (proposals.length === 1 && proposals[0].change.edits.length > 0)
    return planOf(record, proposals[0].change, countFindings(proposals));
  // Fixing a guessed field can change how the rest of the record reads, so its other fixes wait for the next round.
  const guesses = record.isGuess ? proposals.filter(({ fix }) => fix.rule.fixesGuess) : [];
  const chosen = compatible(guesses.length > 0 ? guesses : proposals);
  const edits: Edit[] = [];
  const valueChanges: ValueChange[] = [];
  for (const { change } of chosen) {
    for (const edit of change.edits) edits.push(edit);
    for (const valueChange of change.valueChanges ?? []) valueChanges.push(valueChange);
  }
  return planOf(record, { edits: edits.sort(byPosition), valueChanges }, countFindings(chosen));
}
