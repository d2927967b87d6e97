import { isMisreading, type RawRecord } from '../parser/record';
import type { Edit, Fault, Fix, Rule } from '../rules/rule';

export interface Proposal {
  rule: Rule;
  fault: Fault;
  fix: Fix;
  /** It mends a finding of its own, and so counts as one fixed. */
  isFinding: boolean;
}

/** What is done to one record in one round. */
export interface RecordPlan {
  edits: Edit[];
  fixedCount: number;
  isRemoved: boolean;
  /** The values that the record must have afterwards, if they could come out otherwise. */
  expectedValues?: string[];
}

type Stretch = Pick<Edit, 'start' | 'end'>;

const byPosition = (a: Stretch, b: Stretch): number => a.start - b.start || a.end - b.end;

/** Takes the fixes that cannot disturb each other. The rest are proposed again in the next round. */
function compatible(proposals: Proposal[]): Proposal[] {
  const ordered = proposals
    .filter(({ fix }) => fix.edits.length > 0)
    .map((proposal) => ({
      proposal,
      start: proposal.fix.edits[0].start,
      end: proposal.fix.edits[proposal.fix.edits.length - 1].end,
    }))
    .sort(byPosition);
  const chosen: Proposal[] = [];
  let reached = -1;
  for (const { proposal, start, end } of ordered) {
    const last = chosen.at(-1);
    const sharesField =
      last && last.fault.field >= 0 && last.fault.field === proposal.fault.field && last.rule !== proposal.rule;
    if (start < reached || sharesField) continue;
    chosen.push(proposal);
    reached = end;
  }
  return chosen;
}

export function planRecord(record: RawRecord, proposals: Proposal[]): RecordPlan {
  const removal = proposals.find(({ fix }) => fix.values === null);
  // Mending a guess can change what the rest of the record means, so it has the round to itself.
  const guess = record.isGuess ? proposals.filter(({ rule }) => isMisreading(rule.name)) : [];
  const chosen = removal ? [removal] : compatible(guess.length > 0 ? guess : proposals);
  const edits = chosen.flatMap(({ fix }) => fix.edits).sort(byPosition);
  const fixedCount = (removal ? proposals : chosen).filter(({ isFinding }) => isFinding).length;
  const plan = { edits, fixedCount, isRemoved: removal !== undefined };

  // Only replacing one ending with another is sure to leave the values alone.
  const couldChangeValues =
    record.isGuess ||
    record.next === record.end ||
    chosen.some(({ fix }) => fix.values) ||
    edits.some(({ start }) => start < record.end);
  if (removal || record.kind !== 'fields' || !couldChangeValues) return plan;
  // From the right, so that a fix that merges fields does not move those that others name.
  return {
    ...plan,
    expectedValues: chosen.reduceRight((values, { fix }) => fix.values?.(values) ?? values, record.values()),
  };
}
