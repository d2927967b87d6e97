import { type FileEdit, fileEditOf, planRecord } from '../fix/record-plan';
import { type CheckedFile, Verifier } from '../fix/verifier';
import type { Piece } from '../input/source';
import { type FindingId, limited, type Tally } from '../lint/finding-list';
import type { Finding } from '../lint/report';
import type { KnownFindings } from '../lint/known-findings';
import type { OfferedFix } from '../lint/reporting';
import type { Settings } from '../lint/settings';
import type { RawRecord } from '../parser/record';
import { editedText } from '../rules/helpers/edits';
import type { Edit, Safety, WholeFileChange } from '../rules/report';

/** What a fix does to one record, or to a line that is not a record. */
export interface RecordChange {
  line: number;
  /** Where `before` starts in the decoded file. */
  offset: number;
  /** Its text, with its ending. */
  before: string;
  after: string;
  edits: FileEdit[];
}

/** The fix of one finding, as plain data. */
export interface FindingFix {
  /** The safety after the rule's `limit` is applied. */
  safety: Safety;
  /** The first of the records that it changes, and how many there are in all. */
  changes: RecordChange[];
  changeCount: number;
  /** Set for a fix that has no edits, because it changes how the whole file is stored. */
  wholeFileChange?: WholeFileChange;
}

export interface WantedFix {
  finding: Finding;
  tally: Tally;
  safety: Safety;
  /** Absent if the finding can be fixed only together with all other findings of its rule. */
  findingId: FindingId | undefined;
}

function changeOf(record: RawRecord, edits: Edit[]): RecordChange {
  const { offset, start, next, line } = record;
  return {
    line,
    offset,
    before: record.text(start, next),
    after: editedText(record, edits, next),
    edits: edits.map((edit) => fileEditOf(record, edit)),
  };
}

const keyOf = (rule: string, findingId: FindingId | undefined): string => `${rule} ${findingId}`;

/** Reads the file as a round of fixing does, and notes what each wanted fix would change if it were made alone. */
export function describeFixes(
  piece: Piece,
  settings: Settings,
  file: CheckedFile,
  wanted: readonly WantedFix[],
  mostRecords: number,
  known: KnownFindings | undefined,
): Map<Finding, FindingFix> {
  const fixes = new Map<Finding, FindingFix>();
  const byKey = new Map<string, { tally: Tally; fix: FindingFix }>();
  for (const { finding, tally, safety, findingId } of wanted) {
    const { wholeFileChange } = tally;
    const key = keyOf(finding.rule, findingId);
    const fix = byKey.get(key)?.fix ?? {
      safety,
      changes: [],
      changeCount: 0,
      ...(wholeFileChange && { wholeFileChange }),
    };
    fixes.set(finding, fix);
    if (!wholeFileChange) byKey.set(key, { tally, fix });
  }

  function note(record: RawRecord, offered: OfferedFix[]): void {
    if (offered.length === 0) return;
    const parts = new Map<FindingFix, OfferedFix[]>();
    for (const part of offered) {
      const { name } = part.rule;
      const owner =
        byKey.get(keyOf(name, part.findingId)) ?? (part.isChoice ? undefined : byKey.get(keyOf(name, undefined)));
      // A safe fix does not change the records in which it would be a guess. `--fix` does the same.
      if (!owner || (owner.fix.safety === 'safe' && limited(part.safety, owner.tally.limit) !== 'safe')) continue;
      parts.set(owner.fix, [...(parts.get(owner.fix) ?? []), part]);
    }
    for (const [fix, own] of parts)
      if (fix.changeCount++ < mostRecords) fix.changes.push(changeOf(record, planRecord(record, own).edits));
  }

  if (byKey.size > 0) {
    // With unsafe fixes `allowed`, the checker would work out the fix of every finding, and not only of those that are listed.
    // It needs `known` to list the same findings as the first pass.
    const options = {
      fixing: { stats: file.stats, lateFixes: file.lateFixes, wantsChoices: true },
      known,
    };
    const { reader } = new Verifier(settings, options, { line: (record, { fixes: offered }) => note(record, offered) });
    reader.write(piece);
    reader.end();
  }
  return new Map([...fixes].filter(([, fix]) => fix.changeCount > 0 || fix.wholeFileChange));
}
