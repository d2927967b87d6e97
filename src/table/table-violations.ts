import { hasBytesAt } from '../common/bytes';
import { sequenceLength, UTF8_BOM } from '../common/utf8';
import type { RawRecord } from '../parser/record';
import { DOUBLED_ENDING } from '../parser/syntax';
import type { Violation, ViolationKind } from '../parser/violation';
import { shiftedEncodingOf } from './shifted-text';
import { isData, type Table } from './table';

/** These violations do not depend on where the fields are, so they still hold under a wrong delimiter. */
const ABOUT_BYTES: readonly ViolationKind[] = [
  'invalid-encoding',
  'appended-utf16',
  'merge-conflict',
  'record-too-large',
];

/** These violations leave a record's values as they were read. */
const KEEPS_VALUES: ReadonlySet<ViolationKind> = new Set<ViolationKind>([
  'bom',
  'non-utf8',
  'wrong-encoding',
  'single-quotes',
  'space-around-quotes',
  'control-character',
  'empty-record',
  'wrong-ending',
  'doubled-ending',
  'missing-ending',
]);

const NOT_RECORDS: ReadonlySet<ViolationKind> = new Set<ViolationKind>([
  'extra-table',
  'error-page',
  'footer',
  'padded-footer',
]);

const ABOUT_QUOTES = ['bare-quote', 'unclosed-quote', 'unescaped-quote', 'space-around-quotes'] as const;

const FAULTS_OF_RECORDS: readonly ViolationKind[] = ['blank-line', 'empty-record', 'missing-ending', ...ABOUT_QUOTES];

/** For a violation that is about the whole line, the other violations of that line that only follow from it. */
export const CONSEQUENCES: { [Kind in ViolationKind]?: readonly ViolationKind[] } = {
  footer: FAULTS_OF_RECORDS,
  'extra-table': FAULTS_OF_RECORDS,
  'error-page': FAULTS_OF_RECORDS,
  'padded-footer': ['empty-record'],
  'truncated-record': ['missing-ending'],
};

/** Whether a violation makes it doubtful that the record's fields are the values of its columns. */
export function spoilsValues(kind: ViolationKind): boolean {
  return !KEEPS_VALUES.has(kind);
}

/** Whether a violation means that the record holds no data at all. */
export function isNotData(kind: ViolationKind): boolean {
  return kind === 'repeated-header' || NOT_RECORDS.has(kind);
}

/** Whether the record's values can be learnt from. A trailing delimiter is allowed, since the parser found no shifted value. */
export function hasSoundValues(record: RawRecord): boolean {
  return record.violations.every(({ kind }) => kind === 'trailing-delimiter' || !spoilsValues(kind));
}

function repeatsHeader(record: RawRecord, header: RawRecord | undefined): boolean {
  if (!header || record.number < 2) return false;
  const start = record.start + (hasBytesAt(record.bytes, record.start, UTF8_BOM) ? UTF8_BOM.length : 0);
  const isSameLength = record.end - start === header.end - header.start && record.end > start;
  return isSameLength && hasBytesAt(record.bytes, start, header.bytes.subarray(header.start, header.end));
}

/** The violations that a byte causes if it is half of a character, and is read as a quote or a delimiter. */
const EFFECTS_OF_SHIFTS = new Set<ViolationKind>([...ABOUT_QUOTES, 'field-count', 'joined-records', 'width-change']);

/**
 * Replaces the faults of a line in an encoding such as ISO-2022-JP with one violation that names this cause. No fix
 * on the line is safe.
 */
function blameShifts(record: RawRecord): void {
  const { violations } = record;
  const first = violations.find(({ kind }) => EFFECTS_OF_SHIFTS.has(kind));
  record.isUncertain = true;
  if (!first) return;
  record.clearViolations();
  record.addViolation('shifted-text', first.start, first.end, first.field);
  for (const { kind, start, end, field, continues } of violations)
    if (!EFFECTS_OF_SHIFTS.has(kind) && kind !== 'control-character')
      record.addViolation(kind, start, end, field, continues);
}

/** The header has a violation of its own for a wrong width. */
function inHeader({ start, end }: RawRecord, violation: Violation): Violation {
  const isAboutWidth = violation.kind === 'field-count' || violation.kind === 'truncated-record';
  return isAboutWidth ? { kind: 'header-field-count', start, end, field: -1, continues: false } : violation;
}

/** Adds the violations that show only when a line is compared with what is known of the whole table. */
export class TableViolations {
  /** If the commonest ending is not the wanted one, only its first use is marked, so the skim can take the rest. */
  mustFindCommonestEnding: boolean;

  /** Lines that start at or before this offset may be part of an earlier record's value. */
  uncertainTo = -1;

  constructor(private readonly table: Table) {
    const { lineEnding } = table.layout;
    this.mustFindCommonestEnding = table.wantedEnding !== lineEnding && lineEnding !== DOUBLED_ENDING;
  }

  /** Counts the empty fields after the last column. If all records of the file have as many, the violation is removed. */
  settleWidth(record: RawRecord): void {
    if (!record.has('trailing-delimiter')) return;
    const { layout, usualSurplus } = this.table;
    record.surplusCount = record.fieldCount - layout.width;
    if (record.surplusCount === usualSurplus)
      record.violations = record.violations.filter(({ kind }) => kind !== 'trailing-delimiter');
  }

  /** Sets `isUncertain`. It must see every line that the skim does not take. */
  judgeCertainty(record: RawRecord): void {
    const { layout, betterDelimiter } = this.table;
    const offset = record.offset;
    // Under another delimiter, this quote could open a field that runs over the following lines.
    if (record.hasQuoteFault && !this.table.certainty().delimiter) this.uncertainTo = Infinity;
    // A further table may run to the end of the file, and be in another dialect.
    if (record.violations.some(({ kind }) => NOT_RECORDS.has(kind) && kind !== 'error-page'))
      this.uncertainTo = Infinity;
    const mayBeInValue = offset <= this.uncertainTo;
    const hasWrongWidth = record.kind === 'fields' && record.valueCount !== layout.width;
    record.isUncertain =
      mayBeInValue || record.mayReach > 0 || record.isGuess || hasWrongWidth || betterDelimiter !== undefined;
    const reach = mayBeInValue && record.kind === 'blank' ? record.nextOffset : record.mayReach || -1;
    this.uncertainTo = Math.max(this.uncertainTo, reach);
  }

  addTo(record: RawRecord): void {
    const { table } = this;
    if (record.has('appended-utf16')) return;
    if (record.violations.length > 0 && shiftedEncodingOf(record)) blameShifts(record);
    const own = table.betterDelimiter
      ? record.violations.filter(({ kind }) => ABOUT_BYTES.includes(kind))
      : record.violations;
    record.clearViolations();
    if (record.offset === 0) this.addToFirstLine(record);
    if (record.kind === 'preamble') record.addViolation('preamble', record.start, record.end, -1);
    this.addAtCharacter(record, 'single-quotes', table.singleQuoteAt);
    if (record.kind === 'fields') this.addToRecord(record);
    this.addAtCharacter(record, 'non-utf8', table.encoding.foundAt);
    if (table.encoding.name !== 'utf-8') this.addAtCharacter(record, 'non-utf8', table.encoding.changeAt);
    this.addAtCharacter(record, 'wrong-encoding', table.encoding.misreadAt ?? Infinity);
    const found = isData(record, table) ? own : own.map((violation) => inHeader(record, violation));
    record.violations = record.violations.length > 0 ? [...record.violations, ...found] : found;
  }

  private addToFirstLine(record: RawRecord): void {
    const { start, end } = record;
    if (record.kind === 'sep-line') record.addViolation('sep-line', start, end, -1);
    if (this.table.betterDelimiter) record.addViolation('wrong-delimiter', start, start, -1);
    if (this.table.encoding.hasBom) record.addViolation('bom', start, start, -1);
  }

  private addToRecord(record: RawRecord): void {
    const { table } = this;
    const { start, end, next, fieldCount } = record;
    const endingKind = this.violationOfEnding(record);
    if (endingKind) record.addViolation(endingKind, end, next, -1);
    if (record.offsetOf(start) < table.paddedTitleEnd) return;
    if (repeatsHeader(record, table.header)) record.addViolation('repeated-header', start, end, -1);
    const isOnlyDelimiters = fieldCount > 1 && end - start === (fieldCount - 1) * record.scanner.delimiter.length;
    if (isOnlyDelimiters && fieldCount === table.layout.width && isData(record, table))
      record.addViolation('empty-record', start, end, -1);
  }

  private violationOfEnding({ ending, isUncertain }: RawRecord): ViolationKind | undefined {
    if (ending === '') return 'missing-ending';
    if (ending === DOUBLED_ENDING) return 'doubled-ending';
    if (ending === this.table.wantedEnding) return undefined;
    if (ending !== this.table.layout.lineEnding) return 'wrong-ending';
    const isFirstUse = this.mustFindCommonestEnding;
    // The fix for an uncertain record is unsafe, so the search goes on for one whose fix is safe.
    this.mustFindCommonestEnding &&= isUncertain;
    return isFirstUse ? 'wrong-ending' : undefined;
  }

  /** Marks the character at an offset of the decoded file, if it lies in this record. */
  private addAtCharacter(record: RawRecord, kind: ViolationKind, offset: number): void {
    const start = record.start + offset - record.offset;
    if (start < record.start || start >= record.next) return;
    const end = start + Math.abs(sequenceLength(record.bytes, start, record.next));
    record.addViolation(kind, start, end, record.fieldAt(start));
  }
}
