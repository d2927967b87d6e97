import { advice } from '../../../common/advice';
import { wholeCharactersEnd } from '../../../common/utf8';
import { type Wording, withSeparators } from '../../../common/wording';
import type { RawRecord } from '../../../parser/record';
import type { CleanRun } from '../../../parser/simd/clean-run';
import { columnNameOf } from '../../../table/table';
import {
  Form,
  FORM_COUNT,
  HAS_SPACE_AFTER,
  HAS_SPACE_BEFORE,
  isTypedForm,
  Kind,
  kindOf,
  withoutMarks,
} from '../../../values/forms';
import type { Fix } from '../../report';
import type { FileContext, Listener, RuleContext } from '../../rule';
import { CellForms, formOfText } from './cell-forms';
import { CellGroup, Column, type KeptCell } from './column';
import { inColumn } from './evidence';
import { MOST_SLIPS, USUAL_PER_ODD } from './thresholds';

/** As many as a spreadsheet has. Later columns are not checked, since each costs memory. */
const MOST_COLUMNS = 16_384;
const LONGEST_KEPT_VALUE = 256;
/** A form that has at most one cell in this many is rare so far, so more of its cells are kept. */
const RECORDS_PER_RARE_CELL = 10;
/** How many more cells may be kept for each rule that the user named. Forms that are common may use only half. */
const ROOM_WHEN_NAMED = 200_000;

/** A table with a title is laid out for people, and its header often has this many more rows of units or years. */
const MOST_HEADER_ROWS = 3;

/** One rare value is a fault of that value, and says nothing of its record. */
const LEAST_RARE_CELLS = 2;

/** The cell that the survey is reading. */
export interface SurveyedCell {
  record: RawRecord;
  field: number;
  /** Its bytes in the record, without enclosing quotes. */
  start: number;
  end: number;
}

/** What a value rule hears from the one pass over the cells that all of them share. */
export interface ValueCheck {
  /** The forms whose cells are to be kept for `column`. */
  keeps?: readonly Form[];
  /** A cell that is an error value of a spreadsheet. */
  errorValue?(cell: SurveyedCell): void;
  /** A cell with a character outside ASCII. Cells with only single letters such as `ö` may be left out. */
  nonAscii?(cell: SurveyedCell): void;
  /**
   * A record that may be no ordinary one, after its cells. It has several cells of a kind that is rare in their column
   * so far, or no more numbers and dates than a row of names would have.
   */
  oddRecord?(record: RawRecord, forms: Uint8Array, rareCount: number): void;
  /** At the end of the file. */
  end?(): void;
  /** Each column, after `end`. */
  column?(column: Column): void;
}

type CellHandler = (cell: SurveyedCell) => void;

/** Reads each cell once for all the value rules, counts the forms in each column, and keeps cells that may be faults. */
export class ValueSurvey {
  readonly columns: Column[] = [];
  readonly width: number;
  readonly listener: Listener = {
    start: () => this.start(),
    values: (record) => this.read(record),
    fastPath: { passOver: (run, from) => this.passOver(run, from) },
    end: () => this.end(),
  };
  readonly cellForms: CellForms;
  /** How many records of data it has read. Its fast path may be ahead of another rule's record. */
  recordCount = 0;
  /** The first cells of a group are always kept, because nothing is known yet. */
  private firstKept: number;
  /** The most cells that are kept of one group, unless its rule was named. */
  readonly mostKept: number;

  private readonly checks: ValueCheck[] = [];
  private readonly onErrorValue: CellHandler[] = [];
  private readonly onNonAscii: CellHandler[] = [];
  private readonly onOddRecord: NonNullable<ValueCheck['oddRecord']>[] = [];
  /** At `field * FORM_COUNT + form`, the group if no more of its cells will be kept. */
  private readonly onlyCounted: (CellGroup | undefined)[];
  /** At `field * Kind.Count + kind`, how many such cells there were when they were last counted. */
  private readonly kindCounts: Float64Array;
  /** How many of the header's names could be taken for numbers or dates. */
  private typedNameCount = 0;
  /** By form, the rule that its cells are kept for. A rule that the user named comes before the others. */
  private readonly keepers = new Array<RuleContext | undefined>(FORM_COUNT).fill(undefined);
  private readonly roomLeft = new Map<RuleContext, number>();
  private readonly forms: Uint8Array;
  /** A title's finding covers the lines up to this offset, where the real header starts. */
  private readonly titleEnd: number;

  constructor(private readonly context: FileContext) {
    const { paddedTitleEnd, layout } = context.table;
    const isTitleReported = context.levelOf(layout.preambleEnd > 0 ? 'preamble' : 'padded-title') !== 'off';
    this.titleEnd = paddedTitleEnd > 0 && isTitleReported ? paddedTitleEnd : -1;
    this.width = Math.min(context.table.layout.width, MOST_COLUMNS);
    this.forms = new Uint8Array(this.width);
    this.cellForms = new CellForms(this.width);
    this.onlyCounted = new Array<CellGroup | undefined>(this.width * FORM_COUNT).fill(undefined);
    this.kindCounts = new Float64Array(this.width * Kind.Count);
    this.mostKept = this.perColumn(10_000, 1_000);
    // Under a baseline, the order of the records must not decide which cells are reported.
    this.firstKept = this.perColumn(2_000, 20);
  }

  /** A column's share of a limit for the whole table. */
  perColumn(total: number, most: number): number {
    return Math.max(1, Math.min(most, Math.floor(total / this.width)));
  }

  add(check: ValueCheck, rule: RuleContext): void {
    if (rule.wantsEveryReport()) this.firstKept = this.mostKept;
    for (const form of check.keeps ?? []) if (!this.keepers[form]?.isNamed) this.keepers[form] = rule;
    if (check.errorValue) this.onErrorValue.push(check.errorValue);
    if (check.nonAscii) this.onNonAscii.push(check.nonAscii);
    if (check.oddRecord) this.onOddRecord.push(check.oddRecord);
    this.checks.push(check);
  }

  /** Counts a cell in a group, and keeps it for a rule if the group is new or rare, or the rule was named and has room. */
  count(rule: RuleContext, group: CellGroup, record: RawRecord, field: number): void {
    if (this.isRareSoFar(++group.count, record) || (rule.isNamed && this.takeRoom(rule, group, record)))
      this.keep(rule, group, record, field);
  }

  keep(rule: RuleContext, group: CellGroup, record: RawRecord, field: number): void {
    group.offered++;
    const span = record.fieldSpan(field);
    const place = rule.keep(record, span);
    const isCut = span.end - span.start > LONGEST_KEPT_VALUE;
    if (place)
      group.kept.push({
        place,
        field,
        text: shortValue(record, field),
        isCut,
        isHeading: (field === 0 && isHeading(record)) || (this.titleEnd >= 0 && this.recordCount <= MOST_HEADER_ROWS),
      });
  }

  /** Reports the kept cells of these groups that have no finding yet. `where` is ` in column …`, and is never empty. */
  reportCells(
    rule: RuleContext,
    groups: readonly CellGroup[],
    describe: (cell: KeptCell, where: string) => Wording,
    { isFault, fixFor }: { isFault?(cell: KeptCell): boolean; fixFor?(cell: KeptCell): Fix | undefined } = {},
  ): void {
    const { reportAt, isNamed, warnUnchecked } = rule;
    const cells = groups.flatMap(({ kept }) => kept).sort((a, b) => a.place.position.line - b.place.position.line);
    const faulty = isFault ? cells.filter(isFault) : cells;
    const total = groups.reduce((sum, { count }) => sum + count, 0);
    const isIncomplete = groups.some(({ offered, count }) => offered < count);
    const more = isIncomplete ? ` The column has ${withSeparators(total)} like it, and not all are listed.` : '';
    if (isIncomplete && isNamed && faulty.length > 0) {
      const leftOut = groups.reduce((sum, { offered, count }) => sum + count - offered, 0);
      warnUnchecked({
        message: `Column ${this.columns[cells[0].field].label} has ${withSeparators(leftOut)} more values like those reported, which are too many to keep.`,
        help: 'Correct those that are reported, and check the file again.',
      });
    }
    for (const cell of faulty) {
      reportAt(cell.place, {
        describe(column) {
          const { message, help } = describe(cell, inColumn(column, cell.field));
          return { message, help: advice`${help}${more}` };
        },
        fix: fixFor?.(cell),
      });
    }
  }

  /** Whether a group of this size may still turn out to be the exception, and is small enough to keep. */
  isRareSoFar(count: number, { number }: RawRecord): boolean {
    return count <= this.mostKept && (count <= this.firstKept || count * RECORDS_PER_RARE_CELL <= number);
  }

  private takeRoom(rule: RuleContext, { count }: CellGroup, { number }: RawRecord): boolean {
    const left = this.roomLeft.get(rule) ?? ROOM_WHEN_NAMED;
    const isCommon = count * RECORDS_PER_RARE_CELL > number;
    if (left <= (isCommon ? ROOM_WHEN_NAMED / 2 : 0)) return false;
    this.roomLeft.set(rule, left - 1);
    return true;
  }

  /**
   * Whether the value rules look at the record. A record that was read by a guess, or has another width, comes here if
   * the rule for that is not an error.
   */
  takes(record: RawRecord): boolean {
    if (record.offset <= this.titleEnd) return false;
    if (record.isSkimmed) return true;
    const hasWidth = record.valueCount === this.context.table.layout.width;
    return hasWidth && !record.isGuess && !record.has('empty-record');
  }

  /** Whether the value rules look at all the run's records from this index on. */
  takesRest(run: CleanRun, from: number): boolean {
    return from < run.count && (this.titleEnd < 0 || this.takes(run.record(from)));
  }

  private start(): void {
    for (let field = 0; field < this.width; field++)
      this.columns.push(new Column(field, columnNameOf(this.context.table, field)));
    this.typedNameCount = this.columns.filter(({ name = '' }) => isTypedForm(formOfText(name))).length;
  }

  /** Below a title, the real header says what the columns hold. */
  private takeNames(header: RawRecord): void {
    for (const column of this.columns.slice(0, header.fieldCount))
      column.name = header.value(column.field) || undefined;
  }

  private read(record: RawRecord): void {
    if (record.offset === this.titleEnd) this.takeNames(record);
    if (!this.takes(record)) return;
    const { forms, width } = this;
    const marked = this.cellForms.ofRecord(record);
    const mostRare = mostRareAmong(++this.recordCount);
    let rareCount = 0;
    let typedCount = 0;
    for (let field = 0; field < width; field++) {
      const markedForm = marked[record.endsAt + field];
      const form = (forms[field] = withoutMarks(markedForm));
      if (form !== markedForm || form === Form.ErrorValue) this.checkCell(record, field, markedForm);
      if (this.countForm(field, form, record) <= mostRare && this.isRareKind(field, kindOf(form))) rareCount++;
      if (isTypedForm(form)) typedCount++;
    }
    if (rareCount >= LEAST_RARE_CELLS || typedCount <= this.typedNameCount)
      for (const handle of this.onOddRecord) handle(record, forms, rareCount);
  }

  /** Counts the cells of the records for which `read` would do nothing else. */
  private passOver(run: CleanRun, from: number): number {
    if (!this.takesRest(run, from)) return from;
    const { width, onlyCounted, typedNameCount } = this;
    const { count, fieldCount } = run;
    const marked = this.cellForms.ofRun(run);
    // The bound for the run's last record also holds for the records before it.
    const mostRare = mostRareAmong(this.recordCount + count - from);
    let index = from;
    for (; index < count; index++) {
      const at = index * fieldCount;
      let rareCount = 0;
      let typedCount = 0;
      let field = 0;
      for (; field < width; field++) {
        const form = marked[at + field];
        const group = form < FORM_COUNT ? onlyCounted[field * FORM_COUNT + form] : undefined;
        if (group === undefined) break;
        if (++group.count <= mostRare && this.kindCounts[field * Kind.Count + kindOf(form)] <= mostRare) rareCount++;
        if (isTypedForm(form)) typedCount++;
      }
      if (field === width && rareCount < LEAST_RARE_CELLS && typedCount > typedNameCount) continue;
      // `read` will count the record's cells again.
      while (--field >= 0) (onlyCounted[field * FORM_COUNT + marked[at + field]] as CellGroup).count--;
      break;
    }
    this.recordCount += index - from;
    return index;
  }

  /** Whether few cells of a column so far are of this kind. */
  isRareKind(field: number, kind: Kind): boolean {
    // Counting a kind takes long, and a count only grows. So a count that is large enough is not made again.
    const { kindCounts } = this;
    const mostRare = mostRareAmong(this.recordCount);
    const at = field * Kind.Count + kind;
    return kindCounts[at] <= mostRare && (kindCounts[at] = this.columns[field].countKind(kind)) <= mostRare;
  }

  private checkCell(record: RawRecord, field: number, markedForm: number): void {
    const cell = { record, field, start: record.contentStart(field), end: record.contentEnd(field) };
    for (const handle of withoutMarks(markedForm) === Form.ErrorValue ? this.onErrorValue : this.onNonAscii)
      handle(cell);
    if (markedForm & HAS_SPACE_BEFORE) this.countForm(field, Form.SpaceBefore, record);
    if (markedForm & HAS_SPACE_AFTER) this.countForm(field, Form.SpaceAfter, record);
  }

  /** Returns how many cells of the column have the form. */
  private countForm(field: number, form: Form, record: RawRecord): number {
    const common = this.onlyCounted[field * FORM_COUNT + form];
    if (common !== undefined) return ++common.count;
    const { groups } = this.columns[field];
    let group = groups[form];
    if (!group) {
      group = groups[form] = new CellGroup();
      group.example = shortValue(record, field);
    }
    const rule = this.keepers[form];
    if (rule) this.count(rule, group, record, field);
    else group.count++;
    const isDone = rule ? group.count > this.mostKept && !rule.isNamed : form !== Form.ErrorValue;
    if (isDone) this.onlyCounted[field * FORM_COUNT + form] = group;
    return group.count;
  }

  private end(): void {
    for (const check of this.checks) {
      check.end?.();
      if (check.column) this.columns.forEach(check.column);
    }
  }
}

/** The most cells that a rare kind has in a column of this many. */
function mostRareAmong(recordCount: number): number {
  return Math.floor(recordCount / USUAL_PER_ODD.type) + MOST_SLIPS;
}

function isHeading(record: RawRecord): boolean {
  for (let field = 1; field < record.fieldCount; field++)
    if (record.contentStart(field) < record.contentEnd(field)) return false;
  return record.valueCount > 1;
}

function shortValue(record: RawRecord, field: number): string {
  const start = record.contentStart(field);
  if (record.contentEnd(field) - start <= LONGEST_KEPT_VALUE) return record.value(field);
  return record.text(start, wholeCharactersEnd(record.bytes, start, start + LONGEST_KEPT_VALUE));
}
