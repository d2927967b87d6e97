import { SPACE } from '../../../common/bytes';
import { wholeCharactersEnd } from '../../../common/utf8';
import { type Wording, withSeparators } from '../../../common/wording';
import type { RawRecord } from '../../../parser/record';
import { CellShapes } from '../../../parser/simd/cell-shapes';
import { columnNameOf } from '../../../table/table';
import type { Fix, HeldPlace, Listener, Report, RuleContext } from '../../rule';
import { CellGroup, Column, type KeptCell } from './column';
import { inColumn } from './evidence';
import { FORM_OF_SHAPE, formOf, HAS_NON_ASCII } from './form-of';
import { Form, FORM_COUNT } from './forms';
import { afterSpaces, beforeSpaces } from './spaces';
import type { Cell, ValueCheck } from './value-check';

/** As many as a spreadsheet has. Later columns are not checked, since each costs memory. */
const MOST_COLUMNS = 16_384;
const LONGEST_KEPT_VALUE = 256;
/** A form that has at most one cell in this many is rare so far, so more of its cells are kept. */
const RECORDS_PER_RARE_CELL = 10;

/** What a rule says of a kept cell. `column` is never empty. */
export interface CellReport {
  describe(column: string): Wording;
  fix?: Fix;
}

type CellHandler = (cell: Cell) => void;

/** Reads each cell once for all the value rules, counts the forms in each column, and keeps cells that may be faults. */
export class ValueSurvey {
  readonly columns: Column[] = [];
  readonly width: number;
  /** How many records of data it has read. */
  recordCount = 0;
  /** The first cells of a group are always kept, because nothing is known yet. */
  private readonly firstKept: number;
  private readonly mostKept: number;

  private readonly checks: ValueCheck[] = [];
  private readonly onErrorValue: CellHandler[] = [];
  private readonly onNonAscii: CellHandler[] = [];
  private readonly onText: CellHandler[] = [];
  private readonly onRecord: NonNullable<ValueCheck['record']>[] = [];
  private readonly isKept = new Uint8Array(FORM_COUNT);
  private readonly forms: Uint8Array;
  private readonly shapes = new CellShapes();
  private cell: Cell | undefined;
  /** The fields of each record that were reported after it was read. -1 is the whole record. */
  private readonly reported = new Map<number, Set<number>>();

  constructor(private readonly context: RuleContext) {
    this.width = Math.min(context.table.layout.width, MOST_COLUMNS);
    this.forms = new Uint8Array(this.width);
    this.firstKept = this.perColumn(2_000, 20);
    this.mostKept = this.perColumn(10_000, 1_000);
  }

  /** A column's share of a limit for the whole table. */
  perColumn(total: number, most: number): number {
    return Math.max(1, Math.min(most, Math.floor(total / this.width)));
  }

  /** Only the first check gets a listener that does anything, and that one serves them all. */
  add(check: ValueCheck): Listener {
    for (const form of check.keeps ?? []) this.isKept[form] = 1;
    if (check.errorValue) this.onErrorValue.push(check.errorValue);
    if (check.nonAscii) this.onNonAscii.push(check.nonAscii);
    if (check.text) this.onText.push(check.text);
    if (check.record) this.onRecord.push(check.record);
    if (this.checks.push(check) > 1) return {};
    return { start: () => this.start(), values: (record) => this.read(record), end: () => this.end() };
  }

  /** Counts a cell in a group, and keeps it if the group is new or rare. */
  count(group: CellGroup, record: RawRecord, field: number): void {
    if (this.isRareSoFar(++group.count)) this.keep(group, record, field);
  }

  keep(group: CellGroup, record: RawRecord, field: number): void {
    group.offered++;
    if (this.context.isReported(record, field)) return;
    const span = record.fieldSpan(field);
    group.kept.push({
      place: this.context.hold(record, span),
      recordNumber: record.number,
      field,
      text: shortValue(record, field),
      isCut: span.end - span.start > LONGEST_KEPT_VALUE,
      start: record.origin + span.start,
      end: record.origin + span.end,
      isEnclosed: record.openingQuote(field) >= 0,
    });
  }

  /** Reports the kept cells of these groups that have no finding yet. `judge` may pass over some. */
  reportCells(
    { reportAt }: RuleContext,
    groups: readonly CellGroup[],
    judge: (cell: KeptCell) => CellReport | undefined,
  ): void {
    const cells = groups.flatMap(({ kept }) => kept).sort((a, b) => a.recordNumber - b.recordNumber);
    const reports = cells.flatMap((cell) => {
      const report = judge(cell);
      return report && this.claim(cell.recordNumber, cell.field) ? { cell, ...report } : [];
    });
    const total = groups.reduce((sum, { count }) => sum + count, 0);
    const isIncomplete = groups.some(({ offered, count }) => offered < count);
    const more = isIncomplete ? ` The column has ${withSeparators(total)} like it, and not all are listed.` : '';
    for (const { cell, describe, fix } of reports) {
      reportAt(cell.place, {
        describe(column) {
          const { message, help } = describe(inColumn(column, cell.field));
          return { message, help: help + more };
        },
        fix,
      });
    }
  }

  /** Reports a whole record, unless it has a finding. None of its cells is reported after that. */
  reportRecord({ reportAt }: RuleContext, recordNumber: number, place: HeldPlace, report: Report): void {
    if (this.claim(recordNumber, -1)) reportAt(place, report);
  }

  /** Notes that a field is reported. Returns false if it, or its record, was before. */
  claim(recordNumber: number, field: number): boolean {
    const fields = this.reported.get(recordNumber) ?? new Set();
    if (fields.has(field) || fields.has(-1)) return false;
    this.reported.set(recordNumber, fields.add(field));
    return true;
  }

  /** Whether a group of this size may still turn out to be the exception, and is small enough to keep. */
  isRareSoFar(count: number): boolean {
    return count <= this.mostKept && (count <= this.firstKept || count * RECORDS_PER_RARE_CELL <= this.recordCount);
  }

  private start(): void {
    for (let field = 0; field < this.width; field++)
      this.columns.push(new Column(field, columnNameOf(this.context.table, field)));
  }

  private read(record: RawRecord): void {
    if (!record.isSkimmed && !this.fitsColumns(record)) return;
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
      if (group !== undefined && group.count > mostKept) group.count++;
      else this.countForm(columns[field], form, record);
    }
    for (const handle of this.onRecord) handle(record, forms);
  }

  /** A record that was read by a guess, or has another width, comes here if the rule for that is not an error. */
  private fitsColumns(record: RawRecord): boolean {
    const hasWidth = record.fieldCount === this.context.table.layout.width || record.has('trailing-delimiter');
    return hasWidth && !record.isGuess && !record.has('empty-record');
  }

  private readCell(cell: Cell): Form {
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
    if (this.isRareSoFar(++group.count) && this.isKept[form]) this.keep(group, record, field);
  }

  private end(): void {
    for (const check of this.checks) {
      check.end?.();
      if (check.column) this.columns.forEach(check.column);
    }
  }
}

function locate(cell: Cell, field: number): Cell {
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
