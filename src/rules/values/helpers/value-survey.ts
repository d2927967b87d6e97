import { advice } from '../../../common/advice';
import { SPACE } from '../../../common/bytes';
import { wholeCharactersEnd } from '../../../common/utf8';
import { type Wording, withSeparators } from '../../../common/wording';
import type { RawRecord } from '../../../parser/record';
import { CellShapes } from '../../../parser/simd/cell-shapes';
import { columnNameOf } from '../../../table/table';
import { FORM_OF_SHAPE, formOf, HAS_NON_ASCII } from '../../../values/form-of';
import { Form, FORM_COUNT } from '../../../values/forms';
import type { Fix } from '../../report';
import type { FileContext, Listener, RuleContext } from '../../rule';
import { CellGroup, Column, type KeptCell } from './column';
import { inColumn } from './evidence';
import { afterSpaces, beforeSpaces } from './spaces';

/** As many as a spreadsheet has. Later columns are not checked, since each costs memory. */
const MOST_COLUMNS = 16_384;
const LONGEST_KEPT_VALUE = 256;
/** A form that has at most one cell in this many is rare so far, so more of its cells are kept. */
const RECORDS_PER_RARE_CELL = 10;
/** How many more cells may be kept for each rule that the user named. Forms that are common may use only half. */
const ROOM_WHEN_NAMED = 200_000;

/** The cell that the survey is reading. The object is reused for every cell. */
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
  /** A cell with a character outside ASCII. */
  nonAscii?(cell: SurveyedCell): void;
  /** A cell of the form `Text`, with no spaces around it. */
  text?(cell: SurveyedCell): void;
  /** A record of data, after its cells. */
  record?(record: RawRecord, forms: Uint8Array): void;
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
    end: () => this.end(),
  };
  /** How many records of data it has read. */
  recordCount = 0;
  /** The first cells of a group are always kept, because nothing is known yet. */
  private firstKept: number;
  private readonly mostKept: number;

  private readonly checks: ValueCheck[] = [];
  private readonly onErrorValue: CellHandler[] = [];
  private readonly onNonAscii: CellHandler[] = [];
  private readonly onText: CellHandler[] = [];
  private readonly onRecord: NonNullable<ValueCheck['record']>[] = [];
  /** By form, the rule that its cells are kept for. A rule that the user named comes before the others. */
  private readonly keepers = new Array<RuleContext | undefined>(FORM_COUNT).fill(undefined);
  private readonly roomLeft = new Map<RuleContext, number>();
  private readonly forms: Uint8Array;
  private readonly shapes = new CellShapes();
  private cell: SurveyedCell | undefined;
  /** A title's finding covers the lines up to this offset, where the real header starts. */
  private readonly titleEnd: number;

  constructor(private readonly context: FileContext) {
    const { paddedTitleEnd, layout } = context.table;
    const isTitleReported = context.levelOf(layout.preambleEnd > 0 ? 'preamble' : 'padded-title') !== 'off';
    this.titleEnd = paddedTitleEnd > 0 && isTitleReported ? paddedTitleEnd : -1;
    this.width = Math.min(context.table.layout.width, MOST_COLUMNS);
    this.forms = new Uint8Array(this.width);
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
    if (check.text) this.onText.push(check.text);
    if (check.record) this.onRecord.push(check.record);
    this.checks.push(check);
  }

  /** Counts a cell in a group, and keeps it for a rule if the group is new or rare, or the rule was named and has room. */
  count(rule: RuleContext, group: CellGroup, record: RawRecord, field: number): void {
    if (this.isRareSoFar(++group.count) || (rule.isNamed && this.takeRoom(rule, group)))
      this.keep(rule, group, record, field);
  }

  keep(rule: RuleContext, group: CellGroup, record: RawRecord, field: number): void {
    group.offered++;
    const span = record.fieldSpan(field);
    const place = rule.keep(record, span);
    const isCut = span.end - span.start > LONGEST_KEPT_VALUE;
    if (place) group.kept.push({ place, field, text: shortValue(record, field), isCut });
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
  isRareSoFar(count: number): boolean {
    return count <= this.mostKept && (count <= this.firstKept || count * RECORDS_PER_RARE_CELL <= this.recordCount);
  }

  private takeRoom(rule: RuleContext, { count }: CellGroup): boolean {
    const left = this.roomLeft.get(rule) ?? ROOM_WHEN_NAMED;
    const isCommon = count * RECORDS_PER_RARE_CELL > this.recordCount;
    if (left <= (isCommon ? ROOM_WHEN_NAMED / 2 : 0)) return false;
    this.roomLeft.set(rule, left - 1);
    return true;
  }

  private start(): void {
    for (let field = 0; field < this.width; field++)
      this.columns.push(new Column(field, columnNameOf(this.context.table, field)));
  }

  private read(record: RawRecord): void {
    if (record.offset <= this.titleEnd || (!record.isSkimmed && !this.fitsColumns(record))) return;
    const { run, endsAt } = record;
    const { forms, columns, width, onText, mostKept } = this;
    const cell = (this.cell ??= { record, field: 0, start: 0, end: 0 });
    const shapes = run && this.shapes.of(run);
    cell.record = record;
    this.recordCount++;
    for (let field = 0; field < width; field++) {
      let form: number = shapes ? FORM_OF_SHAPE[shapes[endsAt + field]] : -1;
      if (form < 0) form = this.readCell(locate(cell, field));
      else if (form === Form.Text) for (let i = 0; i < onText.length; i++) onText[i](locate(cell, field));
      forms[field] = form;
      const group = columns[field].groups[form];
      if (group !== undefined && group.count > mostKept && !this.keepers[form]?.isNamed) group.count++;
      else this.countForm(columns[field], form, record);
    }
    for (const handle of this.onRecord) handle(record, forms);
  }

  /** A record that was read by a guess, or has another width, comes here if the rule for that is not an error. */
  private fitsColumns(record: RawRecord): boolean {
    const hasWidth = record.valueCount === this.context.table.layout.width;
    return hasWidth && !record.isGuess && !record.has('empty-record');
  }

  private readCell(cell: SurveyedCell): Form {
    const { record, field, start, end } = cell;
    const { bytes } = record;
    if (start === end) return Form.Empty;
    const from = isPlain(bytes[start]) ? start : afterSpaces(bytes, start, end);
    const to = isPlain(bytes[end - 1]) ? end : beforeSpaces(bytes, from, end);
    if (from === to) return Form.Empty;
    const found = formOf(bytes, from, to);
    const form: Form = found & ~HAS_NON_ASCII;
    const isPadded = to - from < end - start;
    if (form === Form.ErrorValue) for (const handle of this.onErrorValue) handle(cell);
    else if (found !== form || isPadded) for (const handle of this.onNonAscii) handle(cell);
    if (from > start) this.countForm(this.columns[field], Form.SpaceBefore, record);
    if (to < end) this.countForm(this.columns[field], Form.SpaceAfter, record);
    if (form === Form.Text && !isPadded) for (const handle of this.onText) handle(cell);
    return form;
  }

  private countForm({ groups, field }: Column, form: Form, record: RawRecord): void {
    let group = groups[form];
    if (!group) {
      group = groups[form] = new CellGroup();
      group.example = shortValue(record, field);
    }
    const rule = this.keepers[form];
    if (rule) this.count(rule, group, record, field);
    else group.count++;
  }

  private end(): void {
    for (const check of this.checks) {
      check.end?.();
      if (check.column) this.columns.forEach(check.column);
    }
  }
}

function locate(cell: SurveyedCell, field: number): SurveyedCell {
  const { record } = cell;
  cell.field = field;
  if (record.isSkimmed) {
    const start = record.fieldStart(field);
    const { quote } = record.scanner;
    const inset = quote.length > 0 && record.bytes[start] === quote[0] ? 1 : 0;
    cell.start = start + inset;
    cell.end = record.fieldEnd(field) - inset;
  } else {
    cell.start = record.contentStart(field);
    cell.end = record.contentEnd(field);
  }
  return cell;
}

function isPlain(byte: number): boolean {
  return byte > SPACE && byte < 0x80;
}

function shortValue(record: RawRecord, field: number): string {
  const start = record.contentStart(field);
  if (record.contentEnd(field) - start <= LONGEST_KEPT_VALUE) return record.value(field);
  return record.text(start, wholeCharactersEnd(record.bytes, start, start + LONGEST_KEPT_VALUE));
}
