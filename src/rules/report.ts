import type { Remedy } from '../common/advice';
import type { SchemaWording } from '../common/wording';
import type { RawRecord } from '../parser/record';
import type { ReaderName } from './readers/names';

/** A safe fix never changes what the file means. An unsafe one is a guess, or changes a value. */
export type Safety = 'safe' | 'unsafe';

/** Replaces a range of a record's bytes. Its offsets are the record's own, as those of a `Span` are. */
export interface Edit {
  start: number;
  end: number;
  text: string;
  /** The next of the change's `records` starts right after this text. */
  startsRecord?: boolean;
}

/** Replaces `count` values of a record, from `field` on. */
export interface ValueChange {
  field: number;
  count: number;
  values: string[];
}

/** What a fix does, as plain data. The fixer reads its result again, and checks it against the values given here. */
export interface Change {
  /** In order of position. */
  edits: Edit[];
  /** In order of position. A change that has neither these nor `records` must leave every value as it is. */
  valueChanges?: ValueChange[];
  /** The records that the line becomes, if that is not exactly one. The list is empty if the line is removed. */
  records?: string[][];
}

export type WholeFileChange = 'remove-bom' | 'convert-to-utf8';

export interface Fix {
  /** On a line that `isUncertain`, every fix is unsafe. */
  safety: Safety;
  /**
   * The function is called only if the fix is wanted. If the record was reported after it had been read, the call comes
   * when the file is read again, so the function must use its argument and not a record that it kept.
   */
  change: ((record: RawRecord) => Change) | WholeFileChange;
}

export interface Description extends SchemaWording {
  remedy?: Remedy;
  reader?: ReaderName;
}

/** A way of writing records. If the whole file is written in that way, a new record that follows it is no new fault. */
export interface Habit {
  /** Tells a rule's habits apart. Baselines store it, so it must never change. */
  name: string;
  /** Whether the whole file is written in this way, as far as is known. */
  isUsual: boolean;
}

/** What a rule says about one place. */
export interface Report {
  /** Called only if someone will read it. `column` is ` in column "name"`, or empty if the field has no name. */
  describe(column: string): Description;
  /** `unknown` if the rule did not look for a fix, because no detail was wanted. */
  fix?: Fix | 'unknown';
  /** Where no fix is made because several readings are likely, it gives the change for each. A user may pick one. */
  choices?(): Change[] | undefined;
  /** Set for a fault that a whole file can have in every record, such as a wrong line ending. */
  habit?: Habit;
  /** The fault is in a whole column, so setting this record aside would not get rid of it. Only `reportAt` takes it. */
  affectsTable?: boolean;
  /**
   * The text that identifies the fault in a baseline, in place of the line's text. A rule sets it if the order of the
   * records decides which line is reported. Baselines store its fingerprint, so it must never change.
   */
  subject?: string;
}

/** A place that a rule has kept, for a finding that only later records can confirm. It holds no bytes of the file. */
export interface KeptPlace {
  readonly position: { readonly line: number };
}

/** The keys of a finding that say what found it. */
export interface FindingSource {
  rule: string;
  /** For the rule `check`: the name of the check, or else its expression. */
  check?: string;
}

/** The name under which a finding is counted, and under which a baseline stores it. So it must never change. */
export function countedAs({ rule, check }: FindingSource): string {
  return check === undefined ? rule : `${rule}: ${check}`;
}
