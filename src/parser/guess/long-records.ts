import type { RawRecord } from '../record';
import type { ViolationKind } from '../violation';
import type { Columns } from './columns';
import { findJoinedRecords, mayBeJoined } from './joined-records';
import { SearchLimit } from './search-limit';

/** Decides which kind of violation a record with too many fields has. */
export class LongRecords {
  private readonly limit = new SearchLimit();

  constructor(
    private readonly width: number,
    private readonly columns: Columns,
  ) {}

  kindOf(record: RawRecord): ViolationKind {
    const { columns, width } = this;
    const surplus = record.fieldCount - width;
    const plainKind = record.trailingEmptyFields(surplus) === surplus ? 'trailing-delimiter' : 'field-count';
    if (record.otherDelimiter) return plainKind;
    if (plainKind === 'trailing-delimiter' && surplus === columns.source.usualSurplus) return plainKind;
    const couldBeJoined = mayBeJoined(record, width);
    if (!couldBeJoined && plainKind === 'field-count') return plainKind;
    if (!this.limit.allows(record.origin + record.start)) {
      if (couldBeJoined) alignUnlessJoined(record, columns);
      return plainKind;
    }
    const joined = couldBeJoined && findJoinedRecords(record, columns, record.alignment());
    const alignment = !joined && plainKind === 'trailing-delimiter' ? record.alignment() : undefined;
    const hasOtherCause = alignment?.isClear && alignment.steps.some(({ fault }) => fault !== 'trailing');
    if (!joined && !hasOtherCause) return plainKind;
    this.limit.succeed();
    if (joined) record.alignment = () => joined;
    return joined ? 'joined-records' : 'field-count';
  }
}

/** Puts the search off until a fix is wanted, so that two records on a line are never mended as one. */
function alignUnlessJoined(record: RawRecord, columns: Columns): void {
  const { alignment } = record;
  record.alignment = () => (findJoinedRecords(record, columns, alignment()) ? undefined : alignment());
}
